import { troubledOf, type VerdictCounts, VERDICTS } from '../../../common/assays.ts';
import { counted } from '../../../common/words.ts';
import type { Breakdown } from '../types.ts';

export interface ShownGroups extends Breakdown {
  /** Says what was put together; empty if nothing was. */
  note: string;
}

const sumOf = (some: VerdictCounts[]): VerdictCounts =>
  Object.fromEntries(
    VERDICTS.map((verdict) => [verdict, some.reduce((sum, counts) => sum + counts[verdict], 0)]),
  ) as VerdictCounts;

/** At most so many groups, each with a label: those with most trouble, the largest, and the rest as one. */
export function fewerGroups({ groups, counts }: Breakdown, most: number): ShownGroups {
  const labelled = groups.map(({ value, samples }) => ({ value: value || 'No value', samples }));
  if (groups.length <= most) return { groups: labelled, counts, note: '' };
  const trouble = groups.map((_, group) =>
    counts.reduce((sum, row) => sum + troubledOf(row[group]), 0),
  );
  const places = [...groups.keys()];
  const worst = places
    .filter((group) => trouble[group] > 0)
    .sort((a, b) => trouble[b] - trouble[a]);
  const largest = places.toSorted((a, b) => groups[b].samples - groups[a].samples);
  const chosen = new Set(
    [...new Set([...worst.slice(0, most / 2), ...largest])].slice(0, most - 1),
  );
  const kept = places.filter((group) => chosen.has(group));
  const rest = places.filter((group) => !chosen.has(group));
  return {
    groups: [
      ...kept.map((group) => labelled[group]),
      {
        value: counted(rest.length, 'other'),
        samples: rest.reduce((sum, group) => sum + groups[group].samples, 0),
      },
    ],
    counts: counts.map((row) => [
      ...kept.map((group) => row[group]),
      sumOf(rest.map((group) => row[group])),
    ]),
    note: `Of ${counted(groups.length, 'group')}, the largest and those with most samples at risk or failed are shown, and the others as one.`,
  };
}

/** At most so many periods, with the earliest as one, since a row of periods must have no holes. */
export function fewerPeriods({ groups, counts }: Breakdown, most: number): ShownGroups {
  const labelled = groups.map(({ value, samples }) => ({ value: value || 'No date', samples }));
  if (groups.length <= most) return { groups: labelled, counts, note: '' };
  const early = groups.slice(0, groups.length - most + 1);
  const { value: last } = early[early.length - 1];
  const samples = early.reduce((sum, group) => sum + group.samples, 0);
  return {
    groups: [{ value: `Up to ${last}`, samples }, ...labelled.slice(early.length)],
    counts: counts.map((row) => [sumOf(row.slice(0, early.length)), ...row.slice(early.length)]),
    note: `The periods up to ${last} are shown as one.`,
  };
}
