import { findName } from '../../common/words.ts';
import { quoted } from '../../sources/files/notices.ts';
import { changeColumns } from './changeColumns.ts';
import type { Request } from './request.ts';

/** Also where a table lacks them, so that a heading never depends on other options. */
const OWN_COLUMNS = 'pattern record start end left match right strand line column mismatches name';

export interface FieldColumns {
  fields: string[];
  /** A field's name, unless `locate` has a column of that name. */
  headings: string[];
}

/** The metadata columns that `--fields` adds. Each entry may list several. */
export function fieldColumns(
  { collection, options, notices }: Request,
  wanted: readonly string[],
): FieldColumns {
  const names = wanted.flatMap((entry) =>
    findName(collection.info.fields, entry) ? [entry] : entry.split(','),
  );
  const per = options.per === undefined ? undefined : collection.field(options.per);
  const fields = [...new Set(names.map((name) => collection.field(name.trim())))].filter(
    (field) => field !== per || field !== 'sample',
  );
  const columns = [
    ...OWN_COLUMNS.split(' '),
    ...(per === undefined ? [] : ['sample']),
    ...changeColumns(options).columns,
  ];
  const headings = fields.map((field) => {
    if (!columns.includes(field)) return field;
    let heading = `field_${field}`;
    while (fields.includes(heading)) heading += '_';
    notices.add(
      `The field ${quoted(field)} is written as ${quoted(heading)}, since a column has its name.`,
    );
    return heading;
  });
  return { fields, headings };
}
