import { findName } from '../../common/words.ts';
import { sampleOf, wholeHeader } from '../../sources/headers/identity.ts';
import type { Catalogue } from '../../storage/catalogue/catalogue.ts';
import { ColumnBuilder } from '../../storage/catalogue/columnBuilder.ts';
import type { Column } from '../../storage/catalogue/schema.ts';

/** Every sequence record has these. They follow from its header and file, so none is stored. */
const DERIVED = ['header', 'sample'];

export function fieldNames({ type, fields }: Pick<Catalogue, 'type' | 'fields'>): string[] {
  return type === 'text'
    ? fields
    : [...fields, ...DERIVED.filter((name) => !findName(fields, name))];
}

/** The stored fields of a collection's records, and the derived ones. */
export class RecordFields {
  private readonly catalogue: Catalogue;
  private readonly derived = new Map<string, Column>();

  constructor(catalogue: Catalogue) {
    this.catalogue = catalogue;
  }

  /** `field` is one of `fieldNames`. */
  column(field: string): Column {
    if (!this.isDerived(field)) return this.catalogue.column(field);
    let column = this.derived.get(field);
    if (!column) this.derived.set(field, (column = this.derive(field)));
    return column;
  }

  /** One value, without the cost of deriving all. */
  value(field: string, record: number): string {
    const { catalogue } = this;
    if (!catalogue.fields.includes(field))
      return this.ownValue(field, record, catalogue.name(record), catalogue.description(record));
    const { values, codes } = this.column(field);
    return values[codes[record]];
  }

  private isDerived(field: string): boolean {
    return this.catalogue.type !== 'text' && DERIVED.includes(field.toLowerCase());
  }

  private ownValue(field: string, record: number, name: string, description: string): string {
    if (field.toLowerCase() === 'header') return wholeHeader(name, description);
    return sampleOf(name, this.catalogue.fields.includes('file') ? this.value('file', record) : '');
  }

  /**
   * A table's column of this name comes first. Where it names the samples of a file, the file's
   * name is no sample, so the records there that it leaves blank stay so.
   */
  private derive(field: string): Column {
    const { catalogue } = this;
    const builder = new ColumnBuilder();
    let record = 0;
    for (const [name, description] of catalogue.headers())
      builder.set(record, this.ownValue(field, record++, name, description));
    const own = builder.finish(record);
    if (!catalogue.fields.includes(field)) return own;

    const given = catalogue.column(field);
    const renamed = new Uint8Array(own.values.length);
    for (const [record, code] of given.codes.entries())
      if (code !== 0) renamed[own.codes[record]] = 1;
    const merged = new ColumnBuilder();
    for (const [record, code] of own.codes.entries()) {
      const fallback = renamed[code] ? '' : own.values[code];
      merged.set(record, given.values[given.codes[record]] || fallback);
    }
    return merged.finish(record);
  }
}
