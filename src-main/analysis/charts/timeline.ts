import { UsageError } from '../../common/errors.ts';
import { enclosing, isPeriod, sortKey, startOf } from '../../common/periods.ts';
import { ColumnBuilder } from '../../storage/catalogue/columnBuilder.ts';
import type { Exploration } from '../exploration/exploration.ts';
import type { Steps } from '../../collection/querying/tally.ts';
import { valueCounts, type FieldValue } from '../records/fieldValues.ts';
import { labelled, topRows, type Labelled } from './label.ts';
import { groupShares, noShares, type Shares } from './shares.ts';

const MOST_SERIES = 7;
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
  /** Each period that has a record, whether or not any holds the pattern. */
  periods: (Shares & { period: string })[];
  /** Those whose date is missing, or vaguer than the unit. */
  undated: Shares;
  straddling: boolean;
}

function dateField({ collection }: Exploration): string {
  if (collection.info.date_field === null) throw new UsageError('This collection has no dates.');
  return collection.info.date_field;
}

export function* timeline(
  exploration: Exploration,
  { pinned }: { pinned?: number },
): Steps<Timeline> {
  const { collection, result } = exploration;
  const field = dateField(exploration);
  const dated = valueCounts(collection, field, result.selected, result.options.per).filter(
    ({ value }) => isPeriod(value),
  );
  const { unit, letters } = chooseUnit(dated);

  const dates = collection.column(field);
  const builder = new ColumnBuilder();
  const ofDate = dates.values.map((date) => (isPeriod(date) ? enclosing(date, letters) : ''));
  dates.codes.forEach((code, record) => builder.set(record, ofDate[code]));

  const rows = topRows(exploration, MOST_SERIES);
  const periods = builder.finish(dates.codes.length);
  const { byValue, straddling } = yield* groupShares(exploration, periods, rows);
  return {
    unit,
    series: labelled(exploration, rows, pinned),
    periods: [...byValue]
      .filter(([period]) => period !== '')
      .map(([period, shares]) => ({ period, ...shares }))
      .sort((one, other) => (sortKey(one.period) < sortKey(other.period) ? -1 : 1)),
    undated: byValue.get('') ?? noShares(rows.length),
    straddling,
  };
}

function chooseUnit(dated: FieldValue[]): (typeof UNITS)[number] {
  const times = dated
    .map(({ value }) => Date.parse(startOf(value)))
    .sort((one, other) => one - other);
  const days = ((times.at(-1) ?? 0) - (times[0] ?? 0)) / DAY_MS;
  const share = (letters: number): number =>
    dated.reduce(
      (sum, { value, records }) => sum + (enclosing(value, letters) ? 1 : -1) * records,
      0,
    );
  return UNITS.find(({ letters, mostDays }) => days <= mostDays && share(letters) >= 0) ?? UNITS[2];
}
