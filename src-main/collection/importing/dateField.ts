import { isPeriod } from '../../common/periods.ts';
import { counted } from '../../common/words.ts';
import { quoted } from '../../sources/files/notices.ts';
import type { CatalogueWriter } from '../../storage/catalogue/catalogueWriter.ts';
import type { FolderVersions } from './folderVersions.ts';
import type { FieldOrigin } from './types.ts';

export const HEADER_DATE = 'header_date';

const SAMPLING = /collect|sampl(?!e\W?(submi|publi|last))|isolation|specimen/i;
const HANDLING =
  /releas|submi|publi|updat|creat|deposit|modif|receiv|upload|sequenc|annotat|analys|status|complet|insert|birth|\bdob\b|\brun/i;
const [PLAIN, SAMPLED, OTHER, FROM_HEADER, HANDLED] = [0, 1, 2, 3, 4];

/** How little a field's name promises the day on which the sample was taken. */
function rankOf(field: string): number {
  // Of a nested key the last part speaks, unless it says no more than `Collection.date` does.
  const last = /[^.]*(\.(date|when|year|time))?$/i.exec(field)?.[0] ?? field;
  if (/^date$/i.test(field)) return PLAIN;
  if (field === HEADER_DATE) return FROM_HEADER;
  if (HANDLING.test(last)) return HANDLED;
  return SAMPLING.test(last) || /^isolat/i.test(last) ? SAMPLED : OTHER;
}

const isCoarse = (field: string): boolean => /year|season/i.test(field) && !/date/i.test(field);

function holdsDates(catalogue: CatalogueWriter, field: string): boolean {
  const { values } = catalogue.column(field).finish(catalogue.records);
  return values.length > 1 && values.every((value) => value === '' || isPeriod(value));
}

/** The new fields of dates, best first, and the field that the user asked for. */
function dateFieldsOf(
  catalogue: CatalogueWriter,
  written: FieldOrigin[],
  wanted: string | undefined,
): { added: string[]; asked: string | undefined; notices: string[] } {
  // The user's own table comes before what the files say, unless it has only dates of handling.
  const added = [
    ...new Set(
      written
        .flatMap(({ name, isDate, origin }) =>
          name !== null && isDate && holdsDates(catalogue, name) ? [{ name, origin }] : [],
        )
        .map(({ name, origin }) => ({
          name,
          rank: rankOf(name) - (origin === 'table' && rankOf(name) <= SAMPLED ? 2 : 0),
        }))
        .sort(
          (one, other) =>
            one.rank - other.rank || Number(isCoarse(one.name)) - Number(isCoarse(other.name)),
        )
        .map(({ name }) => name),
    ),
  ];
  const notices: string[] = [];
  const asked = catalogue.fields.find(
    (field) => field.toLowerCase() === wanted?.toLowerCase() && holdsDates(catalogue, field),
  );
  if (wanted !== undefined && !asked)
    notices.push(`There is no field of dates named ${quoted(wanted)}.`);
  return { added, asked, notices };
}

/** The dates of a folder's versions are always in `date`, so a table's best column is copied there. */
export function settleVersionDates(
  catalogue: CatalogueWriter,
  written: FieldOrigin[],
  wanted: string | undefined,
  versions: FolderVersions,
): string[] {
  const { added, asked, notices } = dateFieldsOf(catalogue, written, wanted);
  const [top] = added as (string | undefined)[];
  // An earlier table has settled them.
  const isSettled = catalogue.fields.some(
    (field) => !['date', 'file', 'path', ...added].includes(field) && holdsDates(catalogue, field),
  );
  const chosen = asked ?? (isSettled && top !== 'date' ? undefined : top);
  if (chosen) notices.push(...versions.dateBy(chosen));
  else if (top)
    notices.push(
      `The versions keep their dates; to use ${quoted(top)}, give it with --date-field.`,
    );
  catalogue.dateField = catalogue.fields.includes('date') ? 'date' : null;
  return notices;
}

/** Settles which field first and last dates come from, and gives the notices. */
export function settleDateField(
  catalogue: CatalogueWriter,
  written: FieldOrigin[],
  wanted: string | undefined,
): string[] {
  const earlier = catalogue.dateField;
  const { added, asked, notices } = dateFieldsOf(catalogue, written, wanted);
  const datedOnlyBy = (field: string, other: string): number => {
    const [one, two] = [catalogue.column(field), catalogue.column(other)];
    let count = 0;
    for (let record = 0; record < catalogue.records; record++)
      count += Number(one.has(record) && !two.has(record));
    return count;
  };
  const [top] = added as (string | undefined)[];
  const givesWay =
    earlier === null ||
    (top !== undefined &&
      rankOf(top) < rankOf(earlier) &&
      (rankOf(earlier) === HANDLED ||
        (earlier === HEADER_DATE && 2 * datedOnlyBy(earlier, top) < catalogue.records)));
  const chosen = (catalogue.dateField = asked ?? (givesWay ? (top ?? null) : earlier));
  if (chosen === null) return notices;

  const others = [...new Set([...added, earlier ?? chosen])].filter((field) => field !== chosen);
  if (others.length > 0 && !asked) {
    notices.push(
      `First and last dates come from ${quoted(chosen)}, so ${others.slice(0, 3).map(quoted).join(' and ')} ${others.length > 1 ? 'play' : 'plays'} no part in them. --date-field changes that.`,
    );
  }
  if (rankOf(chosen) === HANDLED && chosen !== earlier && !asked)
    notices.push(
      `Dates are those of ${quoted(chosen)}, which may be long after a sample was taken.`,
    );
  for (const field of others.filter((other) => rankOf(other) < HANDLED)) {
    const undated = datedOnlyBy(field, chosen);
    if (undated > 0)
      notices.push(
        `${counted(undated, 'record')} with a ${quoted(field)} but no ${quoted(chosen)} will count as undated.`,
      );
  }
  return notices;
}
