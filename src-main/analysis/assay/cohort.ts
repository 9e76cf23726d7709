import type { Collection } from '../../collection/querying/collection.ts';
import type { AssayOptions } from '../../common/assays.ts';
import { endOf, sortKey, startOf } from '../../common/periods.ts';

/** The samples that meet the conditions, numbered by their first records. */
export class Cohort {
  readonly size: number;
  /** -1 for a record that is filtered out. */
  readonly ofRecord: Int32Array;
  readonly notices: string[];
  private readonly collection: Collection;
  private readonly firstRecords: number[] = [];
  private readonly valueOfRecord: (record: number) => string;
  private knownDates: string[] | undefined;

  constructor(collection: Collection, { where, per }: Pick<AssayOptions, 'where' | 'per'>) {
    const selection = collection.select({ where });
    const samples = collection.samples(per);
    const { records } = collection.info;
    const numbers = new Int32Array(records).fill(-1);
    this.ofRecord = new Int32Array(records).fill(-1);
    for (let record = 0; record < records; record++) {
      if (selection?.selected[record] === 0) continue;
      const sample = samples?.ofRecord[record] ?? record;
      if (numbers[sample] < 0) numbers[sample] = this.firstRecords.push(record) - 1;
      this.ofRecord[record] = numbers[sample];
    }
    this.collection = collection;
    this.size = this.firstRecords.length;
    this.notices = [...(selection?.notices ?? []), ...(samples?.notices ?? [])];
    this.valueOfRecord = (record) => samples?.valueOf(record) ?? '';
  }

  nameOf(sample: number): string {
    const record = this.firstRecords[sample];
    return this.valueOfRecord(record) || this.collection.catalogue.name(record);
  }

  /** For each sample. Where its records differ, each value once, so that it is still in one group. */
  valuesOf(field: string): string[] {
    return this.gather(field, (values) => values.sort().join('; '));
  }

  /** For each sample, the period that its records span; empty without a date. */
  get dates(): string[] {
    const field = this.collection.info.date_field;
    return (this.knownDates ??=
      field === null
        ? new Array<string>(this.size).fill('')
        : this.gather(field, (dates) => {
            const { firstDate, lastDate } = spanOf(dates);
            return `${firstDate}/${lastDate}`;
          }));
  }

  private gather(field: string, join: (values: string[]) => string): string[] {
    const { values, codes } = this.collection.column(field);
    const gathered = new Array<string>(this.size).fill('');
    const several = new Map<number, Set<string>>();
    this.ofRecord.forEach((sample, record) => {
      const value = values[codes[record]];
      if (sample < 0 || value === '' || value === gathered[sample]) return;
      if (gathered[sample] === '') gathered[sample] = value;
      else several.set(sample, (several.get(sample) ?? new Set([gathered[sample]])).add(value));
    });
    for (const [sample, own] of several) gathered[sample] = join([...own]);
    return gathered;
  }
}

/** The earliest and the latest of some periods; empty where none is known. */
export function spanOf(periods: Iterable<string>): { firstDate: string; lastDate: string } {
  const span = { firstDate: '', lastDate: '' };
  const keys = { first: '', last: '' };
  for (const period of new Set(periods)) {
    if (period === '') continue;
    const [start, end] = [startOf(period), endOf(period)];
    if (keys.first === '' || sortKey(start) < keys.first)
      [span.firstDate, keys.first] = [start, sortKey(start)];
    if (sortKey(end) > keys.last) [span.lastDate, keys.last] = [end, sortKey(end)];
  }
  return span;
}
