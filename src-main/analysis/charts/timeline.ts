import { UsageError } from '../../common/errors.ts';
import type { Exploration } from '../exploration/exploration.ts';
import { Tally, type Steps } from '../../collection/querying/tally.ts';
import type { Figures } from '../../collection/querying/types.ts';
import { labelled, topRows, type Labelled } from './label.ts';

const MOST_SERIES = 7;
const MOST_WORDINGS = 40;
const DAY_MS = 86_400_000;
/** The finest unit that gives a readable number of bars; `letters` of an ISO date name a period. */
const UNITS = [
  { unit: 'day', letters: 10, mostDays: 100 },
  { unit: 'month', letters: 7, mostDays: 3660 },
  { unit: 'year', letters: 4, mostDays: Infinity },
] as const;

export interface Timeline {
  unit: (typeof UNITS)[number]['unit'];
  series: Labelled[];
  /** Occurrences in each period that has any: of each series, and of all contexts. */
  periods: { period: string; counts: number[]; total: number }[];
  /** Occurrences in records whose date is missing, or vaguer than the unit. */
  undated: number;
}

export interface Lifespans {
  wordings: (Labelled & Pick<Figures, 'firstDate' | 'lastDate' | 'current' | 'records'>)[];
  /** The date of the collection's latest version. */
  latest: string;
}

function dateField({ collection }: Exploration): string {
  if (collection.info.date_field === null) throw new UsageError('This collection has no dates.');
  return collection.info.date_field;
}

export function* timeline(exploration: Exploration): Steps<Timeline> {
  const { collection, result } = exploration;
  const tally = new Tally(collection, dateField(exploration));
  const all = yield* tally.count(result.allOccurrences());
  const { unit, letters } = chooseUnit(all.filter(({ group }) => !Number.isNaN(Date.parse(group))));
  const series = topRows(exploration, MOST_SERIES).map((row) => labelled(exploration, row));
  const periods = new Map<string, Timeline['periods'][number]>();
  let undated = 0;
  for (const { group, count } of all) {
    const period = group.slice(0, letters);
    if (period.length < letters || Number.isNaN(Date.parse(period))) undated += count;
    else {
      const known = periods.get(period) ?? { period, counts: series.map(() => 0), total: 0 };
      periods.set(period, { ...known, total: known.total + count });
    }
  }
  for (const { row } of series) {
    for (const { group, count } of yield* tally.count(result.occurrencesOf(row))) {
      const period = periods.get(group.slice(0, letters));
      if (period) period.counts[row] += count;
    }
  }
  return {
    unit,
    series,
    periods: [...periods.values()].sort((one, other) => (one.period < other.period ? -1 : 1)),
    undated,
  };
}

function chooseUnit(dated: Figures[]): (typeof UNITS)[number] {
  const times = dated.map(({ group }) => Date.parse(group)).sort((one, other) => one - other);
  const days = ((times.at(-1) ?? 0) - (times[0] ?? 0)) / DAY_MS;
  const share = (letters: number): number =>
    dated.reduce((sum, { group, count }) => sum + (group.length >= letters ? count : -count), 0);
  return UNITS.find(({ letters, mostDays }) => days <= mostDays && share(letters) >= 0) ?? UNITS[2];
}

export function* lifespans(exploration: Exploration): Steps<Lifespans> {
  const { collection, result } = exploration;
  const tally = new Tally(collection);
  const wordings: Lifespans['wordings'] = [];
  for (const row of topRows(exploration, MOST_WORDINGS)) {
    const [{ firstDate, lastDate, current, records }] = yield* tally.count(
      result.occurrencesOf(row),
    );
    if (firstDate)
      wordings.push({ ...labelled(exploration, row), firstDate, lastDate, current, records });
  }
  const latest = collection
    .column(dateField(exploration))
    .values.reduce((most, date) => (date > most ? date : most));
  return {
    wordings: wordings.sort(
      (one, other) => Date.parse(one.firstDate) - Date.parse(other.firstDate),
    ),
    latest,
  };
}
