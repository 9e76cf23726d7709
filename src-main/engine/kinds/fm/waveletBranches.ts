import type { SymbolVisitor, WaveletTree } from '../../succinct/waveletTree.ts';
import type { Branches } from '../segmentIndex.ts';

export function waveletBranches(bwt: WaveletTree, alphabetSize: number): Branches {
  const symbols = new Int32Array(alphabetSize);
  const counts = new Int32Array(alphabetSize);
  const firstRows = new Int32Array(alphabetSize);
  let found = 0;
  const note: SymbolVisitor = (symbol, start, end) => {
    symbols[found] = symbol;
    counts[found] = end - start;
    firstRows[found++] = start;
  };
  return {
    symbols,
    counts,
    split(firstRow, count): number {
      found = 0;
      bwt.visitSymbols(firstRow, firstRow + count, note);
      return found;
    },
    firstRowOf: (branch) => firstRows[branch],
  };
}
