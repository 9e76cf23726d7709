import { counted } from '../../../common/words.ts';
import { type Notices, quoted, type Wording } from '../../files/notices.ts';
import type { Row } from '../../tables/rows.ts';
import { type Captioned, captioned } from '../lines/captions.ts';
import { bareHeading, FOOTNOTE, inDirectionOf, NAME_HEADING, ROLE } from '../headings.ts';
import {
  isNumeric,
  joined,
  type ListedPattern,
  NO_PATTERN,
  type SequenceType,
  type Source,
  TITLE,
} from '../listed.ts';
import { type Cell, isBlank, isHeading, patternColumns, readCell } from './patternColumns.ts';
import { rowNames } from './rowNames.ts';
import { baseOfCode } from '../spelling/labels.ts';
import { plainBases, resemblesBases, WHOLE_PRIMER } from '../spelling/oligoTokens.ts';

const GUESSED_HEADER: Wording = () => 'Took the first row of the table as its header';
const SKIPPED_CELL: Wording = (n) => `Skipped ${counted(n, 'cell')} without a pattern`;
const BORROWED_NAME: Wording = (n) =>
  `Named ${counted(n, 'row')} with a blank name after the row above`;
const SKIPPED_COLUMN: Wording = (n) =>
  `Did not search ${counted(n, 'column')} whose cells could be patterns too`;

/** Words in place of an oligo, such as "see text", or a heading's second line. */
const REMARK =
  /\b(see|provided|supplied|proprietary|commercial|unpublished|same as|as above|not (available|applicable|given|disclosed|published|used))\b|^\W*5\W+3\W*$/i;
const PROSE = /^(?!.*[ACGT]{5}).*\p{Ll}{2}/u;

interface TableRow {
  cells: Cell[];
  line: number;
}

const filled = ({ cells }: TableRow): Cell[] => cells.filter(({ text }) => text !== '');
const textsOf = ({ cells }: TableRow): string[] => cells.map(({ text }) => text);
const hasPrimer = ({ cells }: TableRow): boolean => cells.some((cell) => cell.hasPrimer);
const isLabelled = (row: TableRow): boolean =>
  !hasPrimer(row) &&
  !row.cells.some(({ text }) => /^[ACGT]{4,}$/.test(text)) &&
  row.cells.some(({ text }) => isHeading(text) || /^(name|id)$/i.test(text));

/** The patterns of a table; none if no column holds any. */
export function sequenceTable(
  written: Row[],
  { notices }: Source,
  type: SequenceType,
  knownHeader?: string[],
): ListedPattern[] {
  const rows = written
    .filter(
      ({ cells }) => !/^#(\s|#|$)/.test(cells[0]) || (cells[0] === '#' && cells.some(isHeading)),
    )
    .map(({ cells, line }) => ({ cells: cells.map((text) => readCell(text, type)), line }));
  const headerAt = knownHeader ? -1 : findHeader(rows, type);
  let header = knownHeader ?? (headerAt < 0 ? [] : textsOf(rows[headerAt]));
  const body = rows.slice(headerAt + 1);
  const { chosen, doubtful } = patternColumns(
    body.map(({ cells }) => cells),
    header,
    type,
  );
  if (chosen.length === 0) return [];
  for (const row of rows.slice(0, Math.max(0, headerAt)))
    notices.add(TITLE, quoted(filled(row)[0]?.text ?? ''));
  if (headerAt >= 0 && !isLabelled(rows[headerAt]))
    notices.add(GUESSED_HEADER, quoted(header[chosen[0]] ?? header[0]));
  header = header.map((heading) => heading.replace(/\s+/g, ' '));

  // Beside `F GACC…`, the first letter of `R TCTG…` is no base.
  const withRoles = chosen.filter((column) =>
    body.some(({ cells }) => /^F\s/.test(cells[column]?.text ?? '')),
  );

  /** The patterns of a cell. What should be one but is not is kept, for the query to refuse. */
  function patternsIn(row: TableRow, column: number): Captioned[] {
    const cell = row.cells[column];
    if (
      chosen.includes(column) &&
      !withRoles.includes(column) &&
      filled(row).length > 1 &&
      isOneOligo(cell)
    )
      return [{ pattern: cell.text, caption: '', remark: '' }];
    if (cell.hasPrimer) return oligosIn(cell, row.line, notices);
    const isAlone = row.cells.every((other) => other === cell || other.text === '');
    // A row of a single cell is a pattern that was given no name, a title or a footnote.
    const isMeant = chosen.includes(column) || (row.cells.length === 1 && header.length === 0);
    if (!isMeant || cell.text === '') return [];
    const isTitle = isAlone && column === 0 && !looksLikePattern(cell, type);
    // A footnote's commas spill it over the columns.
    const [{ text: start }] = row.cells;
    const isFootnote =
      (FOOTNOTE.test(start) || start.split(' ').length > 3) && PROSE.test(cell.text);
    if (
      !isBlank(cell) &&
      !isTitle &&
      !isFootnote &&
      !REMARK.test(cell.text) &&
      !isNumeric(cell.text)
    )
      return [{ pattern: cell.text, caption: '', remark: '' }];
    if (!isAlone && chosen.length > 1)
      notices.add(SKIPPED_CELL, `line ${row.line}: ${quoted(cell.text)}`);
    return [];
  }

  let section = '';
  const found = body.flatMap((row) => {
    const repeatsHeader =
      !hasPrimer(row) &&
      chosen.some(
        (column) =>
          isHeading(row.cells[column]?.text ?? '') ||
          (header[column] && row.cells[column]?.text === header[column]),
      );
    const cells = repeatsHeader ? [] : row.cells.map((_, column) => patternsIn(row, column));
    if (cells.some((some) => some.length > 0)) return [{ row, cells, section }];
    if (filled(row).length === 1) section = filled(row)[0].text;
    notices.add(NO_PATTERN, `line ${row.line}: ${quoted(joined(...textsOf(row)))}`);
    return [];
  });
  const words = found.map(({ row, cells }) =>
    textsOf(row).map((text, column) =>
      cells[column].length > 0 ? '' : text.replace(/\s+/g, ' ').replace(/:$/, ''),
    ),
  );
  const names = rowNames(words, header, chosen);
  for (const column of doubtful)
    if (column !== names[0]?.column)
      notices.add(SKIPPED_COLUMN, quoted(header[column] || `column ${column + 1}`));

  // As in "Forward name, Forward sequence, Reverse name, Reverse sequence".
  const haveOwnNames =
    chosen.length > 1 &&
    chosen.every(
      (column) =>
        !chosen.includes(column - 1) && /name|\bid\b|primer|probe/i.test(header[column - 1] ?? ''),
    );
  return found.flatMap(({ row, cells, section }, index) => {
    const { line } = row;
    const text = joined(...textsOf(row));
    const { name, fullerNames, isBorrowed } = names[index];
    if (isBorrowed) notices.add(BORROWED_NAME, `line ${line}`);
    const isCrowded = cells.filter((some) => some.length > 0).length > 1;
    return cells.flatMap((some, column) =>
      some.map(({ pattern, caption }, place) => {
        const hasRole = chosen.includes(column) ? chosen.length > 1 : isCrowded;
        const heading =
          header[column] ||
          (caption ? '' : `${chosen.indexOf(column) + 1 || `column ${column + 1}`}`);
        const role = joined(
          hasRole ? heading : '',
          caption || (some.length > 1 ? `${place + 1}` : ''),
        );
        const fuller = [name, joined(section, name), ...fullerNames, name ? '' : `line ${line}`];
        return {
          pattern: inDirectionOf(header[column], pattern),
          name:
            (haveOwnNames && chosen.includes(column) && row.cells[column - 1].text) ||
            joined(name, role),
          line,
          fullerNames: fuller.map((start) => start && joined(start, role)),
          setting: {
            label: joined(hasRole ? header[column] : '', caption),
            row: name,
            section,
            text,
            header,
            cells: words[index],
          },
        };
      }),
    );
  });
}

/** Nothing but codes and spaces, and not two whole primers. */
function isOneOligo({ text, hasPrimer }: Cell): boolean {
  const primers = text.split(/\s+/).filter((word) => word.length >= WHOLE_PRIMER);
  return (
    hasPrimer &&
    /^[ACGTURYSWKMBDHVNI\s]+$/.test(text) &&
    primers.length < 2 &&
    !/\s\s/.test(text) &&
    text.length < 4 * WHOLE_PRIMER
  );
}

/** A label or a reference beside a cell's one oligo is no name: it stays, to be dropped with a notice. */
function oligosIn({ text, parts }: Cell, line: number, notices: Notices): Captioned[] {
  const words = parts.filter(({ letters }) => letters === 0);
  const areLabels = words.every(
    (word) => baseOfCode(word.text) === '' || /^\[[\d, –-]+\]$/.test(word.text),
  );
  const isOne = parts.length - words.length === 1 && areLabels && !/[,;:=|]|^P\b/.test(text);
  return isOne ? [{ pattern: text, caption: '', remark: '' }] : captioned(parts, line, notices);
}

/** Also with a typo. */
function looksLikePattern({ text, isPattern }: Cell, type: SequenceType): boolean {
  if (isHeading(text) || ROLE.test(bareHeading(text))) return false;
  return type === 'dna'
    ? resemblesBases(text) && plainBases(text) >= 2 && !/[A-Z][a-z]/.test(text)
    : isPattern;
}

/** The row that heads the first pattern; -1 if there is none. Titles above it fill fewer cells. */
function findHeader(rows: TableRow[], type: SequenceType): number {
  const isData = (row: TableRow, index: number): boolean => {
    if (hasPrimer(row)) return true;
    if (
      isLabelled(row) ||
      row.cells.some(
        ({ text }) => NAME_HEADING.test(text) && /^\w+$/.test(text) && !/\d/.test(text),
      )
    )
      return false;
    const { chosen } = (guess ??= patternColumns(
      rows.slice(0, 200).map(({ cells }) => cells),
      [],
      type,
    ));
    const cells =
      filled(row).length === 1 && type === 'dna'
        ? filled(row)
        : chosen.map((column) => row.cells[column]);
    const isMotif = (cell: Cell): boolean =>
      cell.isPattern && !/[a-z]/.test(cell.text) && !rows.slice(index, 200).some(hasPrimer);
    return cells.some((cell) => cell && (looksLikePattern(cell, type) || isMotif(cell)));
  };
  let guess: ReturnType<typeof patternColumns> | undefined;
  const firstData = rows.findIndex(isData);
  const above = rows.slice(0, firstData < 0 ? 1 : firstData);
  const widest = above.reduce((most, row) => Math.max(most, filled(row).length), 0);
  const labelled = above.findLastIndex((row) => isLabelled(row) && 2 * filled(row).length > widest);
  if (labelled >= 0) return labelled;
  const [column = 0] = guess?.chosen ?? [];
  const isOnlyTitles = widest < 2 && !above.at(-1)?.cells[column]?.text;
  return isOnlyTitles ? -1 : above.findLastIndex((row) => filled(row).length === widest);
}
