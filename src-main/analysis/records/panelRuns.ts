import type { Collection } from '../../collection/querying/collection.ts';
import { toQuestion } from '../../collection/querying/options.ts';
import {
  countPresence,
  presence,
  Unit,
  type PresenceCounts,
} from '../../collection/querying/presence.ts';
import type { Steps } from '../../collection/querying/tally.ts';
import type { NamedPattern, QueryOptions } from '../../collection/querying/types.ts';
import { UsageError } from '../../common/errors.ts';
import { byName, turnover, type Turnover } from './roster.ts';

/** How much greater a share of the new samples must be than that of the earlier ones. */
const MARGIN = 0.05;

/** What is kept of a panel's run. It is stored, so later versions must read it. */
export interface PanelRun {
  names: string[];
  /** Null for a pattern that cannot be searched. */
  counts: (PresenceCounts | null)[];
}

export interface PanelChanges extends Turnover {
  kind: 'panel';
  before: PanelRun['counts'];
  now: PanelRun['counts'];
  /** The patterns with a greater share that is absent, or is not exact; the greatest rise first. */
  worse: number[];
  margin: number;
}

export function* recordPanel(
  collection: Collection,
  { patterns, options }: { patterns: NamedPattern[]; options: QueryOptions },
  checkpoint: () => void,
): Steps<PanelRun> {
  // A lost field fails here, and so never becomes a run in which no pattern could be searched.
  const selected = collection.select(options)?.selected;
  const samples = collection.samples(options.per);
  const names: string[] = [];
  for (let number = 0; number < (samples?.count ?? collection.info.records); number++) {
    const isKept = samples ? samples.recordsOf(number, selected).length : selected?.[number];
    if (isKept !== 0) names.push(new Unit(collection, { samples, selected }, number).name);
    yield;
  }
  const counts: PanelRun['counts'] = [];
  for (const { pattern } of patterns) {
    try {
      const question = toQuestion(collection, pattern, options, checkpoint);
      counts.push(countPresence(yield* presence(collection, question)));
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      counts.push(null);
    }
    yield;
  }
  return { names, counts };
}

export function panelSince(before: PanelRun, now: PanelRun): PanelChanges {
  const rises = now.counts.map((counts, pattern) => {
    const earlier = before.counts[pattern];
    if (!counts || !earlier) return 0;
    const rise = (part: (counts: PresenceCounts) => number): number =>
      part(counts) / now.names.length - part(earlier) / before.names.length;
    return Math.max(
      rise(({ absent }) => absent),
      rise(({ absent, inexact }) => absent + inexact),
    );
  });
  const counts = turnover(byName(before.names, now.names));
  // Scaled to the new samples' part of the whole, so that a small batch can stand out and noise does not.
  const least = (MARGIN * counts.added) / counts.samples;
  return {
    kind: 'panel',
    ...counts,
    margin: MARGIN,
    before: before.counts,
    now: now.counts,
    worse: [...rises.keys()]
      .filter((pattern) => rises[pattern] > least)
      .sort((one, other) => rises[other] - rises[one]),
  };
}
