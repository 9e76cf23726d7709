import type { Branches } from '../segmentIndex.ts';
import { Split, type PackedBwt } from './packedBwt.ts';

export function packedBranches(bwt: PackedBwt): Branches {
  const found = new Split(bwt.alphabetSize);
  const { symbols, firsts, counts } = found;
  return {
    symbols,
    counts,
    split(firstRow, count): number {
      firsts[0] = bwt.step(firstRow, count);
      if (bwt.reach < count) return bwt.split(firstRow, count, found);
      symbols[0] = bwt.symbolOf(firsts[0]);
      counts[0] = count;
      return 1;
    },
    firstRowOf: (branch) => firsts[branch],
  };
}
