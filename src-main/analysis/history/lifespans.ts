import type { Steps } from '../../collection/querying/tally.ts';
import { labelled, topRows, type Labelled } from '../charts/label.ts';
import type { Exploration } from '../exploration/exploration.ts';
import { timeOf } from '../../common/periods.ts';
import { wordingReader, type Wording } from './wordings.ts';

const MOST_WORDINGS = 40;

export interface Lifespans {
  /** Those that have a date, by their introduction. */
  wordings: (Labelled & Wording)[];
  /** The date of the history's latest commit. */
  latest: string;
  /** Left out for want of a date. */
  undated: number;
}

export function* lifespans(exploration: Exploration): Steps<Lifespans> {
  const read = wordingReader(exploration);
  const wordings: Lifespans['wordings'] = [];
  const began = ({ introduced }: Wording): number => timeOf(introduced?.date ?? '');
  const rows = topRows(exploration, MOST_WORDINGS);
  for (const context of labelled(exploration, rows)) {
    const wording = yield* read(context.row);
    if (!Number.isNaN(began(wording))) wordings.push({ ...context, ...wording });
  }
  const { graph } = exploration.collection;
  const { authored } = graph.tables;
  const newest = authored.reduce(
    (best, time, commit) => (time > authored[best] || Number.isNaN(authored[best]) ? commit : best),
    0,
  );
  return {
    wordings: wordings.sort((one, other) => began(one) - began(other)),
    undated: rows.length - wordings.length,
    latest: graph.describe(newest).date,
  };
}
