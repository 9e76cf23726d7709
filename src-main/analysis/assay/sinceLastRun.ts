import type { Steps } from '../../collection/querying/tally.ts';
import { VERDICTS, type Role, type Verdict, type VerdictCounts } from '../../common/assays.ts';
import { changeNames } from '../../common/changes.ts';
import { byName, turnover, type Namesakes, type Turnover } from '../records/roster.ts';
import { evidence } from './evidence.ts';
import { countsOf } from './overview.ts';
import type { Study } from './study.ts';
import type { OligoEvidence } from './types.ts';

const MOST_NAMED = 20;

/** The sites of an oligo that have the same changes, whatever letters they leave uncertain. */
export interface RunVariant {
  role: Role;
  alternative: number;
  oligo: string;
  changes: string;
  /** Those that can be judged. */
  samples: number;
  flagged: boolean;
}

/** What is kept of a run. It is stored, so later versions must read it. */
export interface AssayRun {
  names: string[];
  /** `verdicts` has a digit for each sample: its place in `VERDICTS`. */
  assays: { name: string; verdicts: string; variants: RunVariant[] }[];
}

/** Samples that went from one verdict to another. New ones come from null, and removed ones go to it. */
export interface Move {
  from: Verdict | null;
  to: Verdict | null;
  samples: number;
  /** The first few. */
  names: string[];
}

export interface AssayChange {
  name: string;
  before: VerdictCounts;
  now: VerdictCounts;
  moves: Move[];
  /** Those that are new or newly flagged, the flagged first. */
  variants: (RunVariant & { isNew: boolean })[];
}

export interface AssayChanges extends Turnover {
  kind: 'assays';
  assays: AssayChange[];
}

export function* recordAssays(study: Study): Steps<AssayRun> {
  const { cohort } = study;
  const names = Array.from({ length: cohort.size }, (_, sample) => cohort.nameOf(sample));
  const assays: AssayRun['assays'] = [];
  for (const [number, { name }] of study.assays.entries()) {
    const verdicts = (yield* study.verdicts(number)).join('');
    const { oligos } = yield* evidence(study, number);
    assays.push({ name, verdicts, variants: oligos.flatMap(variantsOf) });
  }
  return { names, assays };
}

function variantsOf({ role, alternative, name, variants }: OligoEvidence): RunVariant[] {
  const found = new Map<string, RunVariant>();
  for (const variant of variants) {
    if (variant.changes.length === 0 || variant.judged === 0) continue;
    const changes = changeNames(variant.changes);
    const { samples = 0, flagged = false } = found.get(changes) ?? {};
    found.set(changes, {
      role,
      alternative,
      oligo: name,
      changes,
      samples: samples + variant.judged,
      flagged: flagged || variant.flagged,
    });
  }
  return [...found.values()];
}

/** Both runs are of the same assays and options. */
export function assaysSince(before: AssayRun, now: AssayRun): AssayChanges {
  const roster = byName(before.names, now.names);
  const keyOf = ({ role, alternative, changes }: RunVariant): string =>
    `${role} ${alternative} ${changes}`;
  const assays = now.assays.map(({ name, verdicts, variants }, number) => {
    const earlier = before.assays[number];
    const wasFlagged = new Map(earlier.variants.map((one) => [keyOf(one), one.flagged]));
    return {
      name,
      before: countsOf(Array.from(earlier.verdicts, Number)),
      now: countsOf(Array.from(verdicts, Number)),
      moves: movesOf(roster, earlier.verdicts, verdicts),
      variants: variants
        .map((variant) => ({ ...variant, isNew: !wasFlagged.has(keyOf(variant)) }))
        .filter((variant) => variant.isNew || (variant.flagged && !wasFlagged.get(keyOf(variant))))
        .sort((one, other) => +other.flagged - +one.flagged || other.samples - one.samples),
    };
  });
  return { kind: 'assays', ...turnover(roster), assays };
}

/** Among samples of one name, equal verdicts are paired first, so their order makes no change. */
function movesOf(roster: Namesakes[], earlier: string, present: string): Move[] {
  const moves = new Map<string, Move>();
  for (const { name, before, now } of roster) {
    const [left, entered]: Verdict[][] = [[], []];
    const surplus = VERDICTS.map(() => 0);
    for (const sample of before) surplus[Number(earlier[sample])]--;
    for (const sample of now) surplus[Number(present[sample])]++;
    surplus.forEach((count, verdict) => {
      for (let i = Math.abs(count); i > 0; i--)
        (count < 0 ? left : entered).push(VERDICTS[verdict]);
    });
    for (let i = 0; i < Math.max(left.length, entered.length); i++) {
      const [from, to] = [left.at(i) ?? null, entered.at(i) ?? null];
      const move = moves.get(`${from} ${to}`) ?? { from, to, samples: 0, names: [] };
      moves.set(`${from} ${to}`, move);
      if (++move.samples <= MOST_NAMED) move.names.push(name);
    }
  }
  return [...moves.values()].sort((one, other) => other.samples - one.samples);
}
