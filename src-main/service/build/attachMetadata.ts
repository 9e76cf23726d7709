import type { CatalogueWriter } from '../../storage/catalogue/catalogueWriter.ts';
import { editCollection } from '../../storage/collectionEdit.ts';
import type { Catalogue } from '../../storage/catalogue/catalogue.ts';

/** Joins a table to the records so far. Its values replace earlier ones; its blanks do not. */
export async function joinMetadata(
  catalogue: CatalogueWriter,
  table: string,
  key: string | undefined,
): Promise<string[]> {
  const { readMetadata } = await import('../../sources/tables/metadata.ts');
  const { fields, notices } = await readMetadata(table, catalogue.allNames(), key);
  for (const { name, values } of fields) {
    const column = catalogue.column(name);
    values.forEach((value, record) => column.set(record, value));
  }
  const dates = fields.filter(({ isDate }) => isDate).map(({ name }) => name);
  const preferred =
    dates.find((name) => /^date$/i.test(name)) ?? dates.find((name) => /collect|sampl/i.test(name));
  catalogue.dateField ??= preferred ?? dates[0] ?? null;
  return notices;
}

/** Changes the catalogue alone. Gives the notices. */
export function attachMetadata(collection: string, table: string, key?: string): Promise<string[]> {
  return editCollection(collection, 'change', async (edit) => {
    const previous = edit.previous as Catalogue;
    edit.catalogue.addAll(previous);
    edit.catalogue.segments = previous.segments;
    const notices = await joinMetadata(edit.catalogue, table, key);
    edit.commit(previous.type);
    return notices;
  });
}
