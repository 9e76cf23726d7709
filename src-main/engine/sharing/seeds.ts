/** `length` equal letters, from `at` in a flank and from `source` in the reference. */
export interface Anchor {
  at: number;
  source: number;
  length: number;
}

/** A commoner seed says nothing of its place, and would make the work quadratic. */
const MOST_COPIES = 24;
const MULTIPLIER = 0x01000193;
const MIXER = 0x9e3779b1;

/** A hash table of a reference's words of one length. */
export class Seeds {
  private readonly reference: Int32Array;
  private readonly length: number;
  private readonly bits: number;
  private readonly copies: Int32Array;
  /** For each bucket its last word, and for each word the one before it, or -1. */
  private readonly last: Int32Array;
  private readonly earlier: Int32Array;

  constructor(reference: Int32Array, length: number) {
    this.reference = reference;
    this.length = length;
    this.bits = 32 - Math.clz32(2 * reference.length + 1);
    this.copies = new Int32Array(2 ** this.bits);
    this.last = new Int32Array(this.copies.length).fill(-1);
    this.earlier = hashWords(reference, length, this.bits);
    this.earlier.forEach((bucket, start) => {
      if (bucket < 0) return;
      this.earlier[start] = this.last[bucket];
      this.last[bucket] = start;
      this.copies[bucket]++;
    });
  }

  /** The maximal exact matches that hold a seed, by their start in the flank. */
  anchorsOf(flank: Int32Array): Anchor[] {
    const { reference, copies, last, earlier } = this;
    const anchors: Anchor[] = [];
    const reachedOnDiagonal = new Int32Array(flank.length + reference.length);
    const buckets = hashWords(flank, this.length, this.bits);
    for (let at = 0; at < buckets.length; at++) {
      if (buckets[at] < 0 || copies[buckets[at]] > MOST_COPIES) continue;
      for (let source = last[buckets[at]]; source >= 0; source = earlier[source]) {
        const diagonal = source - at + flank.length;
        if (reachedOnDiagonal[diagonal] > at) continue;
        const ahead = equalRun(flank, at, reference, source, 1);
        if (ahead < this.length) continue;
        const behind = equalRun(flank, at - 1, reference, source - 1, -1);
        reachedOnDiagonal[diagonal] = at + ahead;
        anchors.push({ at: at - behind, source: source - behind, length: behind + ahead });
      }
    }
    return anchors.sort((one, other) => one.at - other.at);
  }
}

/** For the word at each place; -1 where it holds an ambiguous letter or passes the end. */
export function hashWords(letters: Int32Array, length: number, bits: number): Int32Array {
  const hashes = new Int32Array(letters.length).fill(-1);
  let leaving = 1;
  for (let i = 0; i < length; i++) leaving = Math.imul(leaving, MULTIPLIER);
  for (let end = 0, hash = 0, known = 0; end < letters.length; end++) {
    hash = (Math.imul(hash, MULTIPLIER) + letters[end]) | 0;
    if (end >= length) hash = (hash - Math.imul(letters[end - length], leaving)) | 0;
    known = letters[end] < 0 ? 0 : known + 1;
    if (known >= length) hashes[end + 1 - length] = Math.imul(hash, MIXER) >>> (32 - bits);
  }
  return hashes;
}

function equalRun(one: Int32Array, i: number, other: Int32Array, j: number, step: 1 | -1): number {
  const most = step > 0 ? Math.min(one.length - i, other.length - j) : Math.min(i, j) + 1;
  let run = 0;
  for (; run < most && one[i] >= 0 && one[i] === other[j]; i += step, j += step) run++;
  return run;
}
