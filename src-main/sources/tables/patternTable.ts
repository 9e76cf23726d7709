import { counted } from '../../common/words.ts';
import { AmbitError } from '../../common/errors.ts';
import type { TextType } from '../../engine/letters.ts';
import { type Notices, quoted, type Wording } from '../files/notices.ts';
import { NAME_HEADING, PATTERN_HEADING, TABLE_NAME } from './headings.ts';
import {
  detectLayout,
  firstFullRow,
  isComment,
  type Layout,
  type Row,
  RowSplitter,
} from './rows.ts';

export interface ListedPattern {
  pattern: string;
  name?: string;
  line: number;
}

const NO_PATTERN: Wording = (n) => `Skipped ${counted(n, 'row')} without a pattern`;
const TITLE: Wording = (n) => `Skipped ${counted(n, 'line')} above the table`;
const GUESSED_HEADER: Wording = () => 'Took the first row of the table as its header';

const NUCLEOTIDES = /^(5['′’]?-?)?[ACGTURYSWKMBDHVNX\s-]+(3['′’]?)?$/i;
const AMINO_ACIDS = /^([A-Z*\s-]+|[a-z*]+)$/;
/** Shorter values, like a strand's `R` or a gene's `N`, do not make a column one of primers. */
const SHORTEST_PRIMER = 10;

/** For text, a table must say that it is one: by its header, or by the file's name. */
export function textTable(
  text: string,
  path: string,
  notices: Notices,
): ListedPattern[] | undefined {
  const layout = detectLayout(text);
  const first = firstFullRow(layout);
  if (!first) return undefined;
  const named = TABLE_NAME.test(path);
  const column = first.cells.findIndex((cell) => PATTERN_HEADING.test(cell));
  if (column >= 0 && (named || first.cells.some((cell) => NAME_HEADING.test(cell)))) {
    return collect(bodyOf(text, layout, first, notices).slice(1), first.cells, [column], notices);
  }
  if (!named || !layout.sample.every(({ cells }) => cells.length === 2)) return undefined;
  return collect([...new RowSplitter(layout.delimiter).split(text, true)], undefined, [1], notices);
}

/** Finds the patterns by what the cells hold, so that a header is welcome but not needed. */
export function sequenceTable(
  text: string,
  path: string,
  notices: Notices,
  type: TextType,
): ListedPattern[] {
  const layout = detectLayout(text);
  const isPattern = (cell = ''): boolean => (type === 'dna' ? NUCLEOTIDES : AMINO_ACIDS).test(cell);
  const full = firstFullRow(layout);
  // A pattern without a name is no title.
  const first = layout.sample.find(
    (row) => row === full || (row.cells.length === 1 && NUCLEOTIDES.test(row.cells[0])),
  );
  if (!first) return [];
  const rows = bodyOf(text, layout, first, notices).filter((row) => !isComment(row));
  const below = rows.length > 1 ? rows.slice(1, 200) : rows;
  const columns = Array.from({ length: Math.max(layout.width, first.cells.length) }, (_, index) => {
    const cells = below.map((row) => row.cells[index] ?? '').filter((cell) => cell !== '');
    const valid = cells.filter(isPattern);
    // Names can be valid codes too, so plain bases weigh most; a typo must not hide the column.
    const weight = (type === 'dna' ? cells.join('').replace(/[^ACGTU]/gi, '') : valid.join(''))
      .length;
    const primers = valid.filter((cell) => cell.length >= SHORTEST_PRIMER).length;
    const score = (weight * (valid.length + 0.5)) / (cells.length + 1);
    return {
      index,
      score,
      valid: valid.length,
      isPrimers: type === 'dna' && 2 * primers > cells.length,
    };
  });
  const titled = columns.filter(
    ({ index, valid }) => valid > 0 && PATTERN_HEADING.test(first.cells[index] ?? ''),
  );
  const best = (titled.length > 0 ? titled : columns).reduce((a, b) => (b.score > a.score ? b : a));
  if (best.score === 0) throw new AmbitError(`${path}: no column holds ${type} patterns.`);

  const top = first.cells[best.index] ?? '';
  const labelled =
    PATTERN_HEADING.test(top) || first.cells.some((cell) => /^(name|id)$/i.test(cell));
  const wordy =
    top !== '' && !isPattern(top) && 2 * top.replace(/[^ACGTU]/gi, '').length <= top.length;
  const hasHeader = labelled || (wordy && rows.length > 1);
  if (hasHeader && !labelled) notices.add(GUESSED_HEADER, quoted(top));
  const chosen = columns
    .filter((column) => column === best || column.isPrimers)
    .map(({ index }) => index);
  return collect(
    rows.slice(hasHeader ? 1 : 0),
    hasHeader ? first.cells : undefined,
    chosen,
    notices,
  );
}

/** The rows from `first` on. */
function bodyOf(text: string, layout: Layout, first: Row, notices: Notices): Row[] {
  for (const row of layout.sample) {
    if (row.line < first.line && !isComment(row)) notices.add(TITLE, quoted(row.cells[0]));
  }
  return [...new RowSplitter(layout.delimiter).split(text, true)].filter(
    ({ line }) => line >= first.line,
  );
}

/** Where a row has several patterns, such as two primers and a probe, each adds its heading to the name. */
function collect(
  rows: Row[],
  header: string[] | undefined,
  columns: number[],
  notices: Notices,
): ListedPattern[] {
  const widest = header ?? rows.reduce((a, b) => (b.cells.length > a.cells.length ? b : a)).cells;
  const others = [...widest.keys()].filter((index) => !columns.includes(index));
  const nameColumn =
    others.find((index) => NAME_HEADING.test(header?.[index] ?? '')) ??
    others.find((index) => rows.some(({ cells }) => cells[index]));
  return rows.flatMap(({ cells, line }) => {
    // A row of a single cell is a pattern that was given no name.
    if (cells.length === 1 && !header) return [{ pattern: cells[0], line }];
    const filled = columns.filter((column) => cells[column]);
    if (filled.length === 0) notices.add(NO_PATTERN, `line ${line}`);
    return filled.map((column) => {
      const role = columns.length > 1 ? (header?.[column] ?? `${columns.indexOf(column) + 1}`) : '';
      const name = [cells[nameColumn ?? -1], role].filter(Boolean).join(' ');
      return { pattern: cells[column], ...(name && { name }), line };
    });
  });
}
