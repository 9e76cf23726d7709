import type { RecordKeys } from './recordKeys.ts';
import { firstFullRow, isComment, type Layout, type Row } from './rows.ts';

/** No heading is a number or a date. */
const DATUM = /^[-+]?\d[\d\s.,/:%-]*$/;

/** A metadata table's row of headings, or failing one its first row. Where a key was named, it has one. */
export function findHeader(
  layout: Layout,
  keys: RecordKeys,
  keyIsNamed: boolean,
): { header: Row; headerless: boolean } | undefined {
  const first = firstFullRow(layout);
  if (!first) return undefined;
  const { sample, width } = layout;
  const at = sample.indexOf(first);
  const [above, next] = [sample[at - 1], sample[at + 1]] as (Row | undefined)[];
  const rulesIn = ({ cells }: Row): number[] =>
    cells.map((cell) => keys.inCell(cell).reduce((rules, key) => rules | keys.rulesOf(key), 0));
  const below = sample.slice(at + 1).map(rulesIn);
  // A heading such as "sample" may be a file's name, so the rows below must match by the same rule.
  const namesRecord = rulesIn(first).some(
    (rules, i) => rules !== 0 && (below.length === 0 || below.some((row) => row[i] & rules)),
  );
  const hasData = ({ cells }: Row): boolean => cells.some((cell) => DATUM.test(cell));

  // `#` may head a column of row numbers, and NCBI's summaries start their header with `# `.
  if (
    above &&
    isComment(above) &&
    width > 1 &&
    above.cells.length === width &&
    (namesRecord || hasData(first))
  ) {
    const cells = above.cells.with(0, above.cells[0].replace(/^#+\s+/, ''));
    if (cells.slice(1).every(Boolean)) return { header: { ...above, cells }, headerless: false };
  }
  if (namesRecord && !keyIsNamed) return { header: first, headerless: true };

  // Titles that span several columns leave gaps, above the true headings.
  const spans =
    next !== undefined &&
    first.cells.slice(1, first.cells.findLastIndex(Boolean)).includes('') &&
    first.cells.every((cell, i) => cell === '' || next.cells[i]) &&
    next.cells.filter(Boolean).length > first.cells.filter(Boolean).length &&
    !hasData(next) &&
    !below[0].some(Boolean) &&
    sample.slice(at + 2).some(hasData);
  return { header: spans ? next : first, headerless: false };
}
