import { DoesNotFit } from '../../doesNotFit.ts';
import { grown } from '../../growth.ts';
import type { Parts } from '../../section.ts';
import { bitsFor } from '../../succinct/packedArray.ts';
import { MOST_BLOCK_SYMBOLS, WIDTH_BITS } from './packedBwt.ts';
import { RunLogReader, type RunLog } from './runLog.ts';

/** A block of so many rows, with its targets, is still shorter than what one checksum covers. */
const MOST_SHIFT = 11;
/** With at least two bits for the symbol, the lengths of four runs add up within a byte. */
const LEAST_WIDTH = 2;
const LONGEST_RUN = 0xff >>> LEAST_WIDTH;
/** So many runs for each target keep the targets a small part of a block. */
const RUNS_FOR_TARGET = 12;
const MOST_WORDS = 2 ** 29 - 2 ** 12;

/** Writes what PackedBwt reads, from the stretches of a BWT in order. */
export function buildPackedBwt(logs: readonly RunLog[]): Parts {
  const symbolStarts = new Int32Array(logs[0].frequencies.length + 1);
  for (let symbol = 0; symbol + 1 < symbolStarts.length; symbol++) {
    const rows = logs.reduce((sum, { frequencies }) => sum + frequencies[symbol], 0);
    symbolStarts[symbol + 1] = symbolStarts[symbol] + rows;
  }
  const rows = symbolStarts[symbolStarts.length - 1];
  const bytes = logs.reduce((sum, { runs }) => sum + runs, rows / LONGEST_RUN);
  const blockBytes = RUNS_FOR_TARGET * Math.max(4, commonSymbols(symbolStarts));
  const ideal = Math.round(Math.log2((blockBytes * rows) / bytes));
  for (let shift = Math.min(MOST_SHIFT, ideal); ; shift--) {
    const parts = new BlockWriter(symbolStarts, shift, bytes).write(new RunLogReader(logs));
    if (parts) return parts;
  }
}

/** How many equally frequent symbols would be as hard to guess, up to those of a language's letters. */
function commonSymbols(symbolStarts: Int32Array): number {
  const rows = symbolStarts[symbolStarts.length - 1];
  let entropy = 0;
  for (let symbol = 1; symbol < symbolStarts.length; symbol++) {
    const share = (symbolStarts[symbol] - symbolStarts[symbol - 1]) / rows;
    if (share > 0) entropy -= share * Math.log2(share);
  }
  return Math.min(20, 2 ** entropy);
}

class BlockWriter {
  private readonly symbolStarts: Int32Array;
  private readonly shift: number;
  private words: Int32Array;
  private end = 0;
  private runs = 0;
  /** Where the next row with each symbol goes. */
  private readonly targets: Int32Array;
  /** The block in hand: each symbol's number plus one, its symbols, and its runs. */
  private readonly numberOf: Int32Array;
  private readonly symbols: Int32Array;
  private readonly firstTargets: Int32Array;
  private symbolCount = 0;
  private readonly runNumbers: Int32Array;
  private readonly runLengths: Int32Array;
  private runCount = 0;

  constructor(symbolStarts: Int32Array, shift: number, expectedBytes: number) {
    this.symbolStarts = symbolStarts;
    this.shift = shift;
    this.words = new Int32Array(Math.min(MOST_WORDS, Math.ceil(expectedBytes / 2)));
    this.targets = symbolStarts.slice(0, -1);
    this.numberOf = new Int32Array(this.targets.length);
    this.symbols = new Int32Array(1 << shift);
    this.firstTargets = new Int32Array(1 << shift);
    this.runNumbers = new Int32Array(1 << shift);
    this.runLengths = new Int32Array(1 << shift);
  }

  /** Undefined where a block has too many symbols. */
  write(reader: RunLogReader): Parts | undefined {
    const { symbolStarts, shift, targets } = this;
    const rows = symbolStarts[targets.length];
    const blockCount = ((rows - 1) >>> shift) + 1;
    const directory = new Int32Array(blockCount + 1);
    // The milestones then take a word for each block at most.
    const milestoneShift = Math.min(bitsFor(targets.length), 30 - shift);
    const milestones = new Int32Array((((blockCount - 1) >>> milestoneShift) + 2) * targets.length);
    for (let block = 0; block < blockCount; block++) {
      if (block % 2 ** milestoneShift === 0)
        milestones.set(targets, (block >>> milestoneShift) * targets.length);
      this.gather(reader, Math.min(1 << shift, rows - (block << shift)));
      if (this.symbolCount > MOST_BLOCK_SYMBOLS) return undefined;
      const width = Math.max(LEAST_WIDTH, bitsFor(this.symbolCount - 1));
      directory[block] = (this.end << WIDTH_BITS) | width;
      this.pack(8 - width);
    }
    directory[blockCount] = this.end << WIDTH_BITS;
    milestones.set(targets, milestones.length - targets.length);
    return {
      arrays: { blocks: this.words.subarray(0, this.end), directory, milestones, symbolStarts },
      numbers: { shift, milestoneShift, runs: this.runs },
    };
  }

  private gather(reader: RunLogReader, rows: number): void {
    const { numberOf, symbols, targets } = this;
    for (let i = 0; i < this.symbolCount; i++) numberOf[symbols[i]] = 0;
    this.symbolCount = this.runCount = 0;
    for (let missing = rows; missing > 0;) {
      const previous = reader.symbol;
      if (reader.length === 0) reader.next();
      const { symbol } = reader;
      if (symbol !== previous) this.runs++;
      const length = Math.min(missing, reader.length);
      if (numberOf[symbol] === 0) {
        symbols[this.symbolCount] = symbol;
        this.firstTargets[this.symbolCount] = targets[symbol];
        numberOf[symbol] = ++this.symbolCount;
      }
      // A run may lie in two logs, and the result must not depend on where they part.
      if (symbol !== previous || this.runCount === 0) this.runLengths[this.runCount++] = 0;
      this.runNumbers[this.runCount - 1] = numberOf[symbol] - 1;
      this.runLengths[this.runCount - 1] += length;
      targets[symbol] += length;
      reader.length -= length;
      missing -= length;
    }
  }

  private pack(lengthBits: number): void {
    const mostEnd = this.end + (1 << this.shift) / 4 + this.symbolCount;
    if (mostEnd > MOST_WORDS) throw new DoesNotFit('segment');
    if (mostEnd > this.words.length) this.words = grown(this.words, mostEnd);
    const { words, runNumbers, runLengths } = this;
    const longest = (1 << lengthBits) - 1;
    let at = this.end * 4;
    for (let run = 0; run < this.runCount; run++) {
      for (let rest = runLengths[run]; rest > 0; rest -= longest, at++)
        words[at >>> 2] |= ((runNumbers[run] << lengthBits) | Math.min(rest, longest)) << (at << 3);
    }
    const targetsStart = (at + 3) >>> 2;
    this.end = targetsStart + this.symbolCount;
    for (let i = 0; i < this.symbolCount; i++) words[this.end - 1 - i] = this.firstTargets[i];
    words[targetsStart] |= 1 << 31;
  }
}
