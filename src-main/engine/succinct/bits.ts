/** Room for `length` bits, counted from the low bit of the first word, and a spare word. */
export function allocateBits(length: number): Int32Array {
  return new Int32Array((length >>> 5) + 2);
}

export function setBit(bits: Int32Array, index: number): void {
  bits[index >>> 5] |= 1 << index;
}

/** Each group of four bits replaced by how many of them are set. */
function nibbleCounts(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  return (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
}

/** Each byte replaced by the sum of its halves. */
function byteCounts(nibbles: number): number {
  return (nibbles & 0x0f0f0f0f) + ((nibbles >>> 4) & 0x0f0f0f0f);
}

function sumBytes(bytes: number): number {
  return Math.imul(bytes, 0x01010101) >>> 24;
}

export function popcount(word: number): number {
  return sumBytes(byteCounts(nibbleCounts(word)));
}

/** Spelled out: it is the core of every rank, and calls would use up the compiler's inlining. */
export function popcountPair(a: number, b: number): number {
  a = (a - ((a >>> 1) & 0x55555555)) | 0;
  b = (b - ((b >>> 1) & 0x55555555)) | 0;
  a = (a & 0x33333333) + ((a >>> 2) & 0x33333333);
  a = (a + (b & 0x33333333) + ((b >>> 2) & 0x33333333)) | 0;
  return Math.imul((a & 0x0f0f0f0f) + ((a >>> 4) & 0x0f0f0f0f), 0x01010101) >>> 24;
}

export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

/** Where the set bit lies that has `rank` set bits below it. */
export function selectInWord(word: number, rank: number): number {
  const upToByte = Math.imul(byteCounts(nibbleCounts(word)), 0x01010101);
  const passed = ((Math.imul(rank, 0x01010101) | 0x80808080) - upToByte) & 0x80808080;
  const shift = sumBytes(passed >>> 7) << 3;
  let rest = word >> shift;
  for (let skip = rank - (((upToByte << 8) >>> shift) & 0xff); skip > 0; skip--) rest &= rest - 1;
  return shift + lowestBit(rest);
}
