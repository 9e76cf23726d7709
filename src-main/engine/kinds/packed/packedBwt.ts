import type { Section, StoredParts } from '../../section.ts';

/** Multiplying by this repeats a byte through a word, or sums a word's bytes into its highest. */
const EACH_BYTE = 0x01010101;
const ROW_MASK = 0x7fffffff;
const MOST_TO_INSERT = 24;
export const WIDTH_BITS = 3;
export const MOST_BLOCK_SYMBOLS = 128;

/** The strings that are one symbol longer than a range's, in the order of those symbols. */
export class Split {
  readonly symbols: Int32Array;
  readonly firsts: Int32Array;
  readonly counts: Int32Array;

  constructor(alphabetSize: number) {
    this.symbols = new Int32Array(alphabetSize);
    this.firsts = new Int32Array(alphabetSize);
    this.counts = new Int32Array(alphabetSize);
  }
}

/**
 * A run-length BWT in about two bytes a run. Each block holds 2^shift rows and numbers its own
 * symbols, so a step reads one block, four runs at a time, whatever the alphabet.
 *
 * blocks        each block's runs, a byte each: the symbol's number in the high `width` bits, and
 *               up to 2^(8 - width) - 1 rows in the low ones. Then, from its last word backwards,
 *               where each symbol's first row goes under LF; the sign marks the last of those.
 *               The symbol itself is the one that this target starts with.
 * directory     for each block, and one more: its first word, above three bits of its width
 * milestones    for every 2^milestoneShift blocks, and one more: the next target of each symbol
 * symbolStarts  the first row that starts with each symbol, and the number of rows
 */
export class PackedBwt {
  readonly rows: number;
  readonly alphabetSize: number;
  /** How many rows, from the one that `step` took last, are known to go the same way. */
  reach = 0;
  private readonly blocks: Section;
  private readonly directory: Section;
  private readonly milestones: Section;
  private readonly symbolStarts: Int32Array;
  private readonly shift: number;
  private readonly milestoneShift: number;
  /** A range of more blocks is split by the targets at its ends, not by reading its runs. */
  private readonly blocksWorthReading: number;
  private readonly before = new Int32Array(MOST_BLOCK_SYMBOLS);
  private readonly inside = new Int32Array(MOST_BLOCK_SYMBOLS);
  private readonly firstOf: Int32Array;
  private readonly countOf: Int32Array;

  constructor(stored: StoredParts) {
    this.blocks = stored.section('blocks');
    this.directory = stored.section('directory');
    this.milestones = stored.section('milestones');
    this.symbolStarts = stored.section('symbolStarts').all();
    this.shift = stored.number('shift');
    this.milestoneShift = stored.number('milestoneShift');
    this.alphabetSize = this.symbolStarts.length - 1;
    this.rows = this.symbolStarts[this.alphabetSize];
    this.blocksWorthReading = Math.max(2, (1 << this.milestoneShift) >>> 3);
    this.firstOf = new Int32Array(this.alphabetSize);
    this.countOf = new Int32Array(this.alphabetSize);
  }

  /** The symbol that a row's suffix starts with. */
  symbolOf(row: number): number {
    const { symbolStarts } = this;
    let symbol = 0;
    for (let size = this.alphabetSize; size > 1;) {
      const half = size >>> 1;
      symbol += half & ((symbolStarts[symbol + half] - 1 - row) >> 31);
      size -= half;
    }
    return symbol;
  }

  /** LF: the row of the suffix that is one symbol longer. Looks no further than `wanted` for `reach`. */
  step(row: number, wanted: number): number {
    const { blocks, directory } = this;
    const { words } = blocks;
    const block = row >>> this.shift;
    const head = directory.word(block);
    const start = head >>> WIDTH_BITS;
    const last = (directory.words[block + 1] >>> WIDTH_BITS) - 1;
    blocks.ensure(start << 2);
    blocks.ensure(last << 2);
    const lengthMask = 0xff >>> (head & 7);
    const lengths = Math.imul(lengthMask, EACH_BYTE);

    let rest = row - (block << this.shift);
    let at = start;
    let sums = Math.imul(words[at] & lengths, EACH_BYTE);
    while (sums >>> 24 <= rest) {
      rest -= sums >>> 24;
      sums = Math.imul(words[++at] & lengths, EACH_BYTE);
    }
    const ahead =
      ((rest - (sums & 0xff)) >>> 31) +
      ((rest - ((sums >>> 8) & 0xff)) >>> 31) +
      ((rest - ((sums >>> 16) & 0xff)) >>> 31);
    const lane = (3 - ahead) << 3;
    const run = (words[at] >>> lane) & 0xff;
    const offset = rest - (((sums << 8) >>> lane) & 0xff);
    const code = run & ~lengthMask;
    const codes = Math.imul(code, EACH_BYTE);

    let rank = offset + rowsWith(words[at] & ~(-1 << lane), codes, lengths);
    for (let word = start; word < at; word++) rank += rowsWith(words[word], codes, lengths);
    this.reach = (run & lengthMask) - offset;
    if (this.reach < wanted) this.reachOn(row, wanted, at * 4 + (lane >>> 3), code, lengthMask);
    return (words[last - (run >>> (8 - (head & 7)))] & ROW_MASK) + rank;
  }

  /** Reads what `step` will for every other one of `rows`: unchecked, since no answer depends on it. */
  prefetch(rows: Int32Array, from: number, to: number): number {
    const { shift } = this;
    const directory = this.directory.words;
    const { words } = this.blocks;
    let read = 0;
    for (let i = from; i < to; i += 2) read ^= directory[rows[i] >>> shift];
    for (let i = from; i < to; i += 2) {
      const block = rows[i] >>> shift;
      read ^=
        words[directory[block] >>> WIDTH_BITS] ^
        words[Math.max(0, (directory[block + 1] >>> WIDTH_BITS) - 1)];
    }
    return read;
  }

  /** One step of backward search by every symbol that the rows hold; gives how many there are. */
  split(first: number, count: number, into: Split): number {
    const end = first + count;
    const [firstBlock, lastBlock] = [first >>> this.shift, (end - 1) >>> this.shift];
    const { symbols, firsts, counts } = into;
    let found = 0;
    if (lastBlock - firstBlock < this.blocksWorthReading) {
      for (let block = firstBlock; block <= lastBlock; block++)
        found = this.tally(block, first, end, symbols, found);
    } else found = this.tallyByTargets(first, end, symbols);

    if (found > MOST_TO_INSERT) symbols.subarray(0, found).sort();
    for (let i = 1; i < found; i++) {
      const symbol = symbols[i];
      let to = i;
      for (; to > 0 && symbols[to - 1] > symbol; to--) symbols[to] = symbols[to - 1];
      symbols[to] = symbol;
    }
    for (let i = 0; i < found; i++) {
      firsts[i] = this.firstOf[symbols[i]];
      counts[i] = this.countOf[symbols[i]];
      this.countOf[symbols[i]] = 0;
    }
    return found;
  }

  /** A long run takes several bytes. */
  private reachOn(row: number, wanted: number, byte: number, code: number, mask: number): void {
    const { words } = this.blocks;
    const blockEnd = Math.min(this.rows, ((row >>> this.shift) + 1) << this.shift);
    const most = Math.min(wanted, blockEnd - row);
    for (let at = byte + 1; this.reach < most; at++) {
      const run = (words[at >>> 2] >>> (at << 3)) & 0xff;
      if ((run & ~mask) !== code) return;
      this.reach += run & mask;
    }
  }

  /** Adds one block's share of the rows from `first` up to `end`, and lists symbols that are new. */
  private tally(
    block: number,
    first: number,
    end: number,
    symbols: Int32Array,
    listed: number,
  ): number {
    const { before, inside, firstOf, countOf } = this;
    const { words } = this.blocks;
    const last = this.lastWord(block);
    const head = this.directory.words[block];
    const lengthBits = 8 - (head & 7);
    const size = 1 << (head & 7);
    for (let number = 0; number < size; number++) before[number] = inside[number] = 0;
    const stop = Math.min(end, (block + 1) << this.shift);
    for (let at = (head >>> WIDTH_BITS) * 4, row = block << this.shift; row < stop; at++) {
      const run = (words[at >>> 2] >>> (at << 3)) & 0xff;
      const number = run >>> lengthBits;
      const next = Math.min(stop, row + run - (number << lengthBits));
      const entry = Math.min(next, Math.max(row, first));
      before[number] += entry - row;
      inside[number] += next - entry;
      row = next;
    }
    let found = listed;
    for (let number = 0; number < size; number++) {
      if (inside[number] === 0) continue;
      const target = words[last - number] & ROW_MASK;
      const symbol = this.symbolOf(target);
      if (countOf[symbol] === 0) {
        symbols[found++] = symbol;
        firstOf[symbol] = target + before[number];
      }
      countOf[symbol] += inside[number];
    }
    return found;
  }

  private tallyByTargets(first: number, end: number, symbols: Int32Array): number {
    const { firstOf, countOf } = this;
    this.nextTargets(first, firstOf);
    this.nextTargets(end, countOf);
    let found = 0;
    for (let symbol = 0; symbol < this.alphabetSize; symbol++) {
      countOf[symbol] -= firstOf[symbol];
      if (countOf[symbol] > 0) symbols[found++] = symbol;
    }
    return found;
  }

  /** For each symbol, where the first row with it from `row` on goes, or would. */
  private nextTargets(row: number, into: Int32Array): void {
    const { words } = this.blocks;
    const { shift, milestoneShift, alphabetSize } = this;
    const milestone = ((row - 1) >> (shift + milestoneShift)) + 1;
    for (let symbol = 0; symbol < alphabetSize; symbol++)
      into[symbol] = this.milestones.word(milestone * alphabetSize + symbol);
    const end = Math.min(milestone << milestoneShift, this.directory.words.length - 1);
    for (let block = end - 1; block >= row >>> shift; block--) {
      const last = this.lastWord(block);
      const rows = row - (block << shift);
      for (let number = 0; number === 0 || words[last - number + 1] >= 0; number++) {
        const target = words[last - number] & ROW_MASK;
        into[this.symbolOf(target)] = rows > 0 ? target + this.rankIn(block, number, rows) : target;
      }
    }
  }

  /** How many of a block's first `rows` rows hold its symbol `number`. */
  private rankIn(block: number, number: number, rows: number): number {
    const { words } = this.blocks;
    const head = this.directory.words[block];
    const lengthMask = 0xff >>> (head & 7);
    const lengths = Math.imul(lengthMask, EACH_BYTE);
    const code = number << (8 - (head & 7));
    const codes = Math.imul(code, EACH_BYTE);
    let rank = 0;
    let rest = rows;
    let at = head >>> WIDTH_BITS;
    for (let sum; (sum = Math.imul(words[at] & lengths, EACH_BYTE) >>> 24) < rest; at++) {
      rank += rowsWith(words[at], codes, lengths);
      rest -= sum;
    }
    for (let word = words[at]; rest > 0; word >>>= 8) {
      const length = Math.min(rest, word & lengthMask);
      if ((word & 0xff & ~lengthMask) === code) rank += length;
      rest -= length;
    }
    return rank;
  }

  /** Checks the block. It is shorter than what one checksum covers, so its ends tell. */
  private lastWord(block: number): number {
    const start = this.directory.word(block) >>> WIDTH_BITS;
    const last = (this.directory.words[block + 1] >>> WIDTH_BITS) - 1;
    this.blocks.ensure(start << 2);
    this.blocks.ensure(last << 2);
    return last;
  }
}

/** The rows in those of four runs whose high bits are those of `codes`. */
function rowsWith(runs: number, codes: number, lengths: number): number {
  const differs = ((((runs ^ codes) & ~lengths) >>> 1) + 0x7f7f7f7f) & 0x80808080;
  return Math.imul(runs & lengths & ~(differs - (differs >>> 7)), EACH_BYTE) >>> 24;
}
