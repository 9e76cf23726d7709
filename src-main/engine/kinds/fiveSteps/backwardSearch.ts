import type { WaveletTree } from '../../succinct/waveletTree.ts';
import type { RowFinder, Rows } from './structures.ts';

/** Finds rows through the BWT of the reverse text, in one step a letter. */
export function backwardSearch(bwt: Pick<WaveletTree, 'visitSymbols'>): RowFinder {
  return {
    lastLetterFirst: false,
    follow({ start, end }, _matched, letters): Rows {
      const rows = { start, end };
      const narrow = (_symbol: number, from: number, to: number): void => {
        rows.start = from;
        rows.end = to;
      };
      for (let i = 0; i < letters.length && rows.start < rows.end; i++) {
        const to = rows.end;
        rows.end = rows.start;
        bwt.visitSymbols(rows.start, to, narrow, letters[i]);
      }
      return rows;
    },
    branch: ({ start, end }, _matched, visit) => bwt.visitSymbols(start, end, visit),
  };
}
