import { grown } from '../growth.ts';
import { allocateSymbols, SEPARATOR, type Symbols } from '../symbols.ts';
import type { BwtSink } from './bwtSink.ts';
import { WINDOW, type Parse } from './parse.ts';
import { phrasePositions, type SortedPhrases } from './sortedPhrases.ts';

/** A run-length BWT. */
export interface Runs {
  symbols: Symbols;
  /** The first row of each run, and the text's length. */
  starts: Int32Array;
  alphabetSize: number;
}

/** Text positions of some rows. */
export interface RunSamples {
  /** Of each run's first and last row. */
  first: Int32Array;
  last: Int32Array;
  /** For each place in the parse: where its phrase starts in the text, and the row of that suffix. */
  phrasePositions: Int32Array;
  phraseRows: Int32Array;
}

/**
 * Joins stretches of the BWT, given in order, into runs. A row is named by the rank of a phrase
 * occurrence and a suffix length, which become a text position only at the ends of a run.
 */
export class RunCollector implements BwtSink {
  private symbols: Symbols;
  private starts: Int32Array;
  private first: Int32Array;
  private last: Int32Array;
  private readonly phrasePositions: Int32Array;
  private readonly phraseRows: Int32Array;
  private readonly placeOfRank: Int32Array;
  private readonly sampled: boolean;
  private readonly alphabetSize: number;
  private count = 1;
  private rows = 1;
  private lastRank = 0;
  private lastLength = WINDOW;

  constructor(parse: Parse, phrases: SortedPhrases, sampled: boolean) {
    // Runs seldom outnumber the dictionary's symbols, and pages never written take no memory.
    const capacity = phrases.text.length;
    this.symbols = allocateSymbols(parse.alphabetSize, capacity);
    this.starts = new Int32Array(capacity);
    this.first = new Int32Array(sampled ? capacity : 0);
    this.last = new Int32Array(sampled ? capacity : 0);
    this.phrasePositions = sampled ? phrasePositions(phrases) : new Int32Array(0);
    this.phraseRows = new Int32Array(this.phrasePositions.length);
    this.placeOfRank = phrases.placeOfRank;
    this.sampled = sampled;
    this.alphabetSize = parse.alphabetSize;
    // Row 0 is the terminator alone: the last window of the last phrase, whose rank is 0.
    this.symbols[0] = SEPARATOR;
    if (sampled) this.first[0] = parse.textLength - 1;
  }

  add(symbol: number, rows: number, firstRank: number, lastRank: number, length: number): void {
    if (symbol !== this.symbols[this.count - 1]) {
      if (this.count + 1 === this.starts.length) this.grow();
      if (this.sampled) {
        this.last[this.count - 1] = this.position(this.lastRank, this.lastLength);
        this.first[this.count] = this.position(firstRank, length);
      }
      this.symbols[this.count] = symbol;
      this.starts[this.count++] = this.rows;
    }
    this.rows += rows;
    this.lastRank = lastRank;
    this.lastLength = length;
  }

  /** Only the ends of runs are sampled. */
  beginSuffix(): void {}

  markPhraseRow(place: number): void {
    if (this.sampled) this.phraseRows[place] = this.rows;
  }

  finish(): { runs: Runs; samples: RunSamples } {
    const { count, alphabetSize, phrasePositions, phraseRows } = this;
    this.starts[count] = this.rows;
    if (this.sampled) this.last[count - 1] = this.position(this.lastRank, this.lastLength);
    return {
      runs: {
        symbols: this.symbols.subarray(0, count),
        starts: this.starts.subarray(0, count + 1),
        alphabetSize,
      },
      samples: {
        first: this.first.subarray(0, count),
        last: this.last.subarray(0, count),
        phrasePositions,
        phraseRows,
      },
    };
  }

  private position(rank: number, suffixLength: number): number {
    return this.phrasePositions[this.placeOfRank[rank] + 1] + WINDOW - suffixLength;
  }

  private grow(): void {
    this.symbols = grown(this.symbols, 0);
    this.starts = grown(this.starts, 0);
    this.first = grown(this.first, 0);
    this.last = grown(this.last, 0);
  }
}
