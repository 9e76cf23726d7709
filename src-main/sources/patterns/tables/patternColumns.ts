import { bareHeading, NAME_HEADING, PATTERN_HEADING, ROLE } from '../headings.ts';
import type { LinePart } from '../lines/linePart.ts';
import type { SequenceType } from '../listed.ts';
import { plainBases, resemblesBases } from '../spelling/oligoTokens.ts';
import { splitLine } from '../lines/splitLine.ts';

export interface Cell {
  text: string;
  parts: LinePart[];
  /** Whether it is one pattern and no more. */
  isPattern: boolean;
  /** Whether it holds DNA too long to be anything else. */
  hasPrimer: boolean;
}

const NO_VALUE = /^(?:[-–—.?/\s]*|#?n[/.]?a\.?|nan|n\.?d\.?|none|null|nil|tb[ad])$/i;
const PEPTIDE = /^(?:[A-Z*\s-]+|[a-z*]+|\S*[[({x]\S*[A-Z\])}]\.?|\S+-[A-Z]{4,}\S*|[A-Z]{4,}-\S+)$/;
const SHORTEST_SITE = 4;

/** Whether a cell says that there is nothing here. */
export const isBlank = (cell?: Cell): boolean => !cell || NO_VALUE.test(cell.text);

export function readCell(text: string, type: SequenceType): Cell {
  if (!/[a-z]/i.test(text)) return { text, parts: [], isPattern: false, hasPrimer: false };
  if (type === 'protein') {
    const isPattern = PEPTIDE.test(text) && !/[A-Z][a-wyz]{2}(?!.*-[A-Z]{4})/.test(text);
    return { text, parts: [], isPattern, hasPrimer: false };
  }
  const parts = splitLine(text, type);
  return {
    text,
    parts,
    isPattern: parts.length === 1 && parts[0].letters > 0,
    hasPrimer: parts.some(({ isPrimer }) => isPrimer),
  };
}

export const isHeading = (text: string): boolean =>
  PATTERN_HEADING.test(text) || PATTERN_HEADING.test(bareHeading(text));

/**
 * The columns of patterns, found by what the cells hold, so that a header is welcome but not
 * needed; and the `doubtful` ones, whose short cells could be patterns too.
 */
export function patternColumns(
  rows: Cell[][],
  header: string[],
  type: SequenceType,
): { chosen: number[]; doubtful: number[] } {
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  const columns = Array.from({ length: width }, (_, index) => {
    const cells = rows.map((row) => row[index]).filter((cell) => !isBlank(cell));
    const valid = cells.filter(({ isPattern, hasPrimer }) => isPattern || hasPrimer);
    const textOf = (some: Cell[]): string => some.map(({ text }) => text).join('');
    const isMost = (test: (cell: Cell) => boolean): boolean =>
      2 * valid.filter(test).length > cells.length;
    // Names can be valid codes too, so plain bases weigh most; a typo must not hide the column.
    const weight =
      type === 'dna'
        ? plainBases(
            textOf(
              cells.filter((cell) => cell.isPattern || cell.hasPrimer || resemblesBases(cell.text)),
            ),
          )
        : textOf(valid).length;
    const heading = header[index] ?? '';
    return {
      index,
      score:
        valid.length > 0 && weight === 0
          ? 0.01
          : (weight * (valid.length + 0.5)) / (cells.length + 1),
      isTitled: valid.length > 0 && isHeading(heading),
      isMeant: isHeading(heading) || ROLE.test(bareHeading(heading)),
      // An oligo in a remark or two does not make a column of them.
      isPrimers: isMost(
        (cell) => cell.hasPrimer && (cell.isPattern || 2 * valid.length > rows.length),
      ),
      hasLeftovers:
        type === 'dna'
          ? cells.some(
              ({ text, hasPrimer }) => !hasPrimer && /[ACGT]{6}|([ACGT]{3} ){2}/.test(text),
            )
          : isMost(({ text }) => /^[A-Z]{5,}$/.test(text)),
      hasPrimer: cells.some(({ hasPrimer }) => hasPrimer),
      isSites:
        !NAME_HEADING.test(heading) &&
        isMost(({ text }) =>
          type === 'dna'
            ? plainBases(text) >= SHORTEST_SITE && plainBases(text) >= 0.7 * text.length
            : text.length > 7 && !/[a-wyz]/.test(text),
        ),
    };
  });
  const titled = columns.filter(({ isTitled }) => isTitled);
  const hasPrimers = columns.some(({ isPrimers }) => isPrimers);
  const candidates = hasPrimers
    ? columns.filter(({ isPrimers }) => isPrimers)
    : titled.length > 0
      ? titled
      : columns;
  const best = candidates.toSorted((a, b) => b.score - a.score)[0];
  if (!best?.score) return { chosen: [], doubtful: [] };
  const isChosen = (column: typeof best): boolean =>
    column === best || column.isPrimers || ((column.isSites || column.hasPrimer) && column.isMeant);
  return {
    chosen: columns.filter(isChosen).map(({ index }) => index),
    doubtful: columns
      .filter((column) => (column.isSites || column.hasLeftovers) && !isChosen(column))
      .map(({ index }) => index),
  };
}
