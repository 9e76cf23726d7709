import { DoesNotFit } from '../../doesNotFit.ts';
import { bitsFor } from '../../succinct/packedArray.ts';

/** One entry in 16 has its first BWT row stored. */
export const START_SHIFT = 4;

/**
 * The bits of one move table entry, from the lowest: the target entry, the symbol, the number of
 * rows less one, and the offset in the target. Entries take whole bytes.
 */
export interface MoveLayout {
  entries: number;
  entryBytes: number;
  symbolBit: number;
  lengthBit: number;
  offsetBit: number;
  /** The directory has a line for every 2^blockShift entries, and so takes half a byte for each. */
  blockShift: number;
}

export function moveLayout(entries: number, alphabetSize: number, lengthBits: number): MoveLayout {
  const symbolBit = bitsFor(entries);
  const lengthBit = symbolBit + bitsFor(alphabetSize - 1);
  const offsetBit = lengthBit + lengthBits;
  const entryBytes = Math.ceil((offsetBit + lengthBits) / 8);
  return {
    entries,
    entryBytes,
    symbolBit,
    lengthBit,
    offsetBit,
    blockShift: bitsFor(16 * alphabetSize - 1),
  };
}

/** Room for `bytes` and a read past their end. Byte offsets must stay 32-bit. */
export function allocateBytes(bytes: number): Int32Array {
  if (bytes > 2 ** 31 - 64) throw new DoesNotFit('moveTable');
  return new Int32Array(Math.ceil(bytes / 4) + 1);
}
