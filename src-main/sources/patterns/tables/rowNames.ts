import { bareHeading, NAME_HEADING, ROLE } from '../headings.ts';
import { isNumeric, joined } from '../listed.ts';

const OLIGO_HEADING = /name|oligo|primer|probe|designation/i;

export interface RowName {
  name: string;
  /** The name with one other column, then with several, for rows that share it. */
  fullerNames: string[];
  /** Whether it is the name of the row above. */
  isBorrowed?: boolean;
  /** The column that the name starts from. */
  column?: number;
}

/** Names rows by the columns that hold no patterns. */
export function rowNames(rows: string[][], header: string[], patternColumns: number[]): RowName[] {
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  const columns = Array.from({ length: width }, (_, index) => {
    const values = rows.map((row) => row[index] ?? '');
    const filled = values.filter(Boolean);
    return {
      index,
      values,
      heading: bareHeading(header[index]),
      isEmpty: filled.length === 0,
      isDistinct: new Set(filled).size === rows.length,
      isWords: !filled.every((value) => isNumeric(value) || value.length > 60),
      isRoles: filled.every((value) => ROLE.test(value)),
    };
  }).filter(({ index, isEmpty }) => !isEmpty && !patternColumns.includes(index));

  const titled = columns.filter(
    ({ heading }) => NAME_HEADING.test(heading) || /^oligonucleotide$/i.test(heading),
  );
  const usual =
    titled.find(({ isDistinct, heading }) => isDistinct && !/^label$/i.test(heading)) ??
    titled[0] ??
    columns[0];
  if (!usual) return rows.map(() => ({ name: '', fullerNames: [] }));
  const telling = columns.filter(
    ({ isDistinct, isWords, isRoles }) => isDistinct && isWords && !isRoles,
  );
  const better =
    telling.find(({ heading }) => OLIGO_HEADING.test(heading)) ??
    telling.find(({ index }) => titled.length === 0 && index < patternColumns[0]);
  const base = usual.isDistinct ? usual : (better ?? usual);

  const others = columns.filter((column) => column !== base && column.isWords);
  others.sort((a, b) => Number(b.isRoles) - Number(a.isRoles));
  const roles = others.find(({ isRoles }) => isRoles);
  const hasBlanks = base.values.includes('');
  const names = filledDown(base.values);
  const areOwnNames =
    new Set(base.values).size === base.values.filter(Boolean).length + Number(hasBlanks);
  const details = others.map(({ values, index }) =>
    index < patternColumns[0] ? filledDown(values) : values,
  );
  return names.map((name, row) => {
    const values = details.map((column) => column[row]);
    const inOrder = (count: number): string =>
      joined(
        name,
        ...others
          .slice(0, count)
          .map(({ index }, i) => ({ index, value: values[i] }))
          .sort((a, b) => a.index - b.index)
          .map(({ value }) => value),
      );
    return {
      name: hasBlanks && roles ? joined(name, roles.values[row]) : name,
      isBorrowed: name !== base.values[row],
      fullerNames:
        areOwnNames && base.values[row]
          ? []
          : [...values.map((value) => joined(name, value)), inOrder(2), inOrder(3)],
      column: base.index,
    };
  });
}

/** A merged cell is blank below its first row. */
function filledDown(values: string[]): string[] {
  let above = '';
  return values.map((value) => (above = value || above));
}
