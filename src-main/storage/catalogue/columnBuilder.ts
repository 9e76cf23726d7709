import { grown } from '../../engine/growth.ts';
import { allocateSymbols } from '../../engine/symbols.ts';
import type { Column } from './schema.ts';

/** Gathers one field's values, each distinct one once. A record that is never set is empty. */
export class ColumnBuilder {
  private readonly codeOf = new Map<string, number>([['', 0]]);
  private codes = new Int32Array(64);

  set(record: number, value: string): void {
    if (value === '') return;
    let code = this.codeOf.get(value);
    if (code === undefined) this.codeOf.set(value, (code = this.codeOf.size));
    if (record >= this.codes.length) this.codes = grown(this.codes, record + 1);
    this.codes[record] = code;
  }

  finish(records: number): Column {
    const codes = allocateSymbols(this.codeOf.size, records);
    codes.set(this.codes.subarray(0, records));
    return { values: [...this.codeOf.keys()], codes };
  }
}
