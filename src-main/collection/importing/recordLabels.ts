import type { RecordLabels } from '../../sources/headers/identity.ts';
import type { CatalogueWriter } from '../../storage/catalogue/catalogueWriter.ts';

/** What the records so far are called. */
export function recordLabels(catalogue: CatalogueWriter): RecordLabels[] {
  const files = catalogue.fields.includes('file')
    ? catalogue.column('file').finish(catalogue.records)
    : undefined;
  return Array.from(catalogue.headers(), ([name, description], record) => ({
    name,
    description,
    file: files?.values[files.codes[record]] ?? '',
  }));
}
