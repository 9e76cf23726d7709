import { isMissing } from '../../common/missing.ts';
import { counted, grouped } from '../../common/words.ts';
import { quoted } from '../../sources/files/notices.ts';
import type { Column } from '../../storage/catalogue/schema.ts';

/** Records gathered by a field: each value is one sample, and a record without a value is its own. */
export class Samples {
  /** Samples are numbered by their first records. */
  readonly ofRecord: Int32Array;
  readonly count: number;
  readonly notices: string[] = [];
  private readonly column: Column;
  private members: number[][] | undefined;

  constructor(field: string, column: Column) {
    const lacking = column.values.map(isMissing);
    const values = column.values.map((value, code) => (lacking[code] ? '' : value));
    const { codes } = (this.column = { values, codes: column.codes });
    const ofValue = new Int32Array(values.length).fill(-1);
    this.ofRecord = new Int32Array(codes.length);
    let count = 0;
    let alone = 0;
    for (let record = 0; record < codes.length; record++) {
      const code = codes[record];
      if (lacking[code]) alone++;
      if (lacking[code] || ofValue[code] < 0) ofValue[code] = count++;
      this.ofRecord[record] = ofValue[code];
    }
    this.count = count;
    const word = column.values.find((value, code) => value !== '' && lacking[code]);
    if (alone > 0)
      this.notices.push(
        `Each record without a value of ${quoted(field)}${word ? `, or with one like ${quoted(word)},` : ''} is a sample of its own: ${counted(alone, 'record')}.`,
      );
    if (count === 1 && codes.length > 1)
      this.notices.push(
        `By ${quoted(field)}, all ${grouped(codes.length)} records are one sample, ${quoted(values[codes[0]])}.`,
      );
  }

  /** Empty for a record that is its own sample. */
  valueOf(record: number): string {
    return this.column.values[this.column.codes[record]];
  }

  recordsOf(sample: number, selected: Uint8Array | undefined): number[] {
    if (!this.members) {
      const members = Array.from({ length: this.count }, (): number[] => []);
      this.ofRecord.forEach((own, record) => members[own].push(record));
      this.members = members;
    }
    return this.members[sample].filter((record) => selected?.[record] ?? true);
  }

  /** A number for each record that those of one sample in one group share, and no others. */
  within(groups: Column | undefined): Int32Array {
    if (!groups) return this.ofRecord;
    const numbers = new Map<number, number>();
    return this.ofRecord.map((sample, record) => {
      const pair = sample * groups.values.length + groups.codes[record];
      if (!numbers.has(pair)) numbers.set(pair, numbers.size);
      return numbers.get(pair) ?? 0;
    });
  }
}
