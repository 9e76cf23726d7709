import { PRESENCE } from '../../collection/querying/presence.ts';
import type { Steps } from '../../collection/querying/tally.ts';
import type { OccurrenceBatch } from '../../collection/querying/types.ts';
import type { Column } from '../../storage/catalogue/schema.ts';
import type { Exploration } from '../exploration/exploration.ts';

/** One group's records, or samples: each holds a context, holds only hidden ones, or lacks the pattern. */
export interface Shares {
  total: number;
  /** Those that hold each of the chosen contexts, and last any other. */
  holders: number[];
  /** The same with each divided by its occurrences, so that these, `hidden` and `lacking` make `total`. */
  parts: number[];
  /** Those that count in more than one of `holders`. */
  several: number;
  hidden: number;
  lacking: number;
}

export interface GroupShares {
  byValue: Map<string, Shares>;
  /** Whether a sample has records in several groups. It then counts in each, by its records there. */
  straddling: boolean;
}

export function noShares(contexts: number): Shares {
  const zeros = (): number[] => new Array<number>(contexts + 1).fill(0);
  return { total: 0, holders: zeros(), parts: zeros(), several: 0, hidden: 0, lacking: 0 };
}

/** How the records that meet the conditions fall to `rows`, in each group that has any. */
export function* groupShares(
  exploration: Exploration,
  groups: Column,
  rows: number[],
): Steps<GroupShares> {
  const { collection, result } = exploration;
  const samples = collection.samples(result.options.per);
  const units = samples?.within(groups);
  const size = groups.codes.length;
  function* occurrences(batches: Iterable<OccurrenceBatch>): Steps<Int32Array> {
    const counts = new Int32Array(size);
    for (const { records } of batches) {
      for (const record of records) counts[units?.[record] ?? record]++;
      yield;
    }
    return counts;
  }
  const all = yield* occurrences(result.allOccurrences());
  const chosen: Int32Array[] = [];
  for (const row of rows) chosen.push(yield* occurrences(result.occurrencesOf(row)));

  // Only where the result leaves contexts out can a record without one still hold the pattern.
  const isWhole =
    result.complete && !result.leading && result.hidden === 0 && result.options.minCount <= 1;
  const levels = isWhole ? undefined : yield* exploration.recordPresence();
  const members = new Map<number, { record: number; level: number }>();
  for (let record = 0; record < size; record++) {
    if (result.selected?.[record] === 0) continue;
    const unit = units?.[record] ?? record;
    const level = Math.max(members.get(unit)?.level ?? 0, levels?.[record] ?? PRESENCE.absent);
    members.set(unit, { record, level });
  }

  const byValue = new Map<string, Shares>();
  for (const [unit, { record, level }] of members) {
    const value = groups.values[groups.codes[record]];
    const shares = byValue.get(value) ?? noShares(rows.length);
    byValue.set(value, shares);
    shares.total++;
    const held = all[unit] || Number(level > PRESENCE.hidden);
    if (held > 0)
      addHolder(
        shares,
        chosen.map((counts) => counts[unit]),
        held,
      );
    else if (level === PRESENCE.hidden) shares.hidden++;
    else shares.lacking++;
    if (unit % 1024 === 0) yield;
  }
  const distinct =
    samples && new Set([...members.values()].map((one) => samples.ofRecord[one.record]));
  return { byValue, straddling: (distinct?.size ?? members.size) < members.size };
}

function addHolder(shares: Shares, chosen: number[], occurrences: number): void {
  const counts = [...chosen, chosen.reduce((rest, count) => rest - count, occurrences)];
  counts.forEach((count, column) => {
    shares.holders[column] += Math.sign(count);
    shares.parts[column] += count / occurrences;
  });
  if (!counts.includes(occurrences)) shares.several++;
}
