import { AmbitError } from '../../common/errors.ts';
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
  const earlier = catalogue.fields;
  const dates: string[] = [];
  for (const { name: heading, values, isDate } of fields) {
    const name =
      earlier.find((known) => known === heading) ??
      earlier.find((known) => known.toLowerCase() === heading.toLowerCase()) ??
      heading;
    if (isDate) dates.push(name);
    else if (name === catalogue.dateField && values.some((value) => /\d/.test(value))) {
      throw new AmbitError(
        `${table}: column "${heading}" would mix text into the collection's dates, since its own cannot be read for certain. Write them as YYYY-MM-DD.`,
      );
    } else if (name === catalogue.dateField) continue;
    const column = catalogue.column(name);
    values.forEach((value, record) => column.set(record, value));
  }
  const preferred =
    dates.find((name) => /^date$/i.test(name)) ?? dates.find((name) => /collect|sampl/i.test(name));
  const dateField = (catalogue.dateField ??= preferred ?? dates[0] ?? null);
  if (dateField !== null && dates.length > 0 && !dates.includes(dateField)) {
    notices.push(
      `First and last dates come from "${dateField}", so "${dates[0]}" plays no part in them. Rename the column to change that.`,
    );
  }
  return notices;
}

/** Changes the catalogue alone. Gives the notices. */
export function attachMetadata(collection: string, table: string, key?: string): Promise<string[]> {
  return editCollection(collection, 'change', async (edit) => {
    const previous = edit.previous as Catalogue;
    edit.catalogue.addAll(previous);
    edit.catalogue.segments = previous.segments;
    const notices = await joinMetadata(edit.catalogue, table, key);
    await edit.commit(previous.type);
    return notices;
  });
}
