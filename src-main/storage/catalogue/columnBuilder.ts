import { grown } from '../../engine/growth.ts';
import { allocateSymbols } from '../../engine/symbols.ts';
import type { Column } from './schema.ts';

/** Gathers one field's values, each distinct one once. A record that is never set is empty. */
export class ColumnBuilder {
  private readonly codeOf = new Map<string, number>([['', 0]]);
  private codes = new Int32Array(64);

  /** The distinct values so far, with the empty one. */
  get size(): number {
    return this.codeOf.size;
  }

  has(record: number): boolean {
    return record < this.codes.length && this.codes[record] !== 0;
  }

  /** Gives whether it replaced another value. */
  set(record: number, value: string): boolean {
    if (value === '') return false;
    let code = this.codeOf.get(value);
    if (code === undefined) this.codeOf.set(value, (code = this.codeOf.size));
    if (record >= this.codes.length) this.codes = grown(this.codes, record + 1);
    const replaces = this.has(record) && this.codes[record] !== code;
    this.codes[record] = code;
    return replaces;
  }

  /** Without the values that were replaced everywhere, which would tell what kind of column it is not. */
  finish(records: number): Column {
    const given = this.codes.subarray(0, records);
    const renumbered = new Int32Array(this.codeOf.size);
    for (const code of given) renumbered[code] = 1;
    const values: string[] = [];
    for (const [value, code] of this.codeOf)
      if (code === 0 || renumbered[code]) renumbered[code] = values.push(value) - 1;
    const codes = allocateSymbols(values.length, records);
    for (let record = 0; record < given.length; record++) codes[record] = renumbered[given[record]];
    return { values, codes };
  }
}
