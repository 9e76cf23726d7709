import type { BwtSink } from '../../construction/bwtSink.ts';
import { WINDOW } from '../../construction/parse.ts';
import { SliceSorter } from '../../construction/sliceSorter.ts';
import type { SortedPhrases } from '../../construction/sortedPhrases.ts';
import type { SuffixPlan } from '../../construction/suffixPlan.ts';
import { SuffixScanner } from '../../construction/suffixScanner.ts';
import { bitsFor } from '../../succinct/packedArray.ts';
import { SEPARATOR, TERMINATOR } from '../../symbols.ts';
import { RunLogWriter, type RunLog } from './runLog.ts';
import { SampleLogWriter, type SampleLog } from './sampleLog.ts';

/** From so many letters for each symbol of the dictionary, the samples would outweigh the runs. */
const LETTERS_FOR_WIDE_SPACING = 8;

/** All that it takes to read any stretch of one side's BWT. Threads may share it. */
export interface PackedSource {
  phrases: SortedPhrases;
  plan: SuffixPlan;
  /** Where each phrase of the parse starts in the text; empty for the reverse side, which only searches. */
  positions: Int32Array;
  textLength: number;
  alphabetSize: number;
}

export interface PackedSlice {
  runs: RunLog;
  samples: SampleLog;
}

/**
 * Reads stretches of the BWT, with samples at the start of each phrase and at every `spacing`-th
 * position back from its end. Most suffixes have no sample and one symbol before all their
 * occurrences, and are described as the complement of that symbol under their number of rows.
 */
export class SliceReader implements BwtSink {
  private readonly source: PackedSource;
  private readonly slices: number;
  private readonly sorter: SliceSorter;
  private readonly scanner: SuffixScanner;
  private readonly isSampled: boolean;
  private readonly spacing: number;
  private readonly symbolBits: number;
  private runs: RunLogWriter;
  private samples = new SampleLogWriter();

  constructor(source: PackedSource, slices: number) {
    const { phrases, plan, positions, textLength, alphabetSize } = source;
    this.source = source;
    this.slices = slices;
    this.sorter = new SliceSorter(phrases, plan, slices);
    this.scanner = new SuffixScanner(phrases, this);
    this.isSampled = positions.length > 0;
    this.spacing = textLength > LETTERS_FOR_WIDE_SPACING * phrases.text.length ? 128 : 64;
    this.symbolBits = bitsFor(alphabetSize);
    this.runs = new RunLogWriter(alphabetSize, 0);
  }

  read(slice: number): PackedSlice {
    const { phrases, textLength, alphabetSize } = this.source;
    this.runs = new RunLogWriter(alphabetSize, Math.ceil(phrases.text.length / this.slices));
    this.samples = new SampleLogWriter();
    if (slice === 0) {
      if (this.isSampled) this.samples.add(0, textLength - 1);
      this.runs.add(SEPARATOR, 1);
    }
    for (const piece of this.sorter.sorted(slice, this.describe)) this.addDescribed(piece);
    return { runs: this.runs.finish(), samples: this.samples.finish(this.runs.rows) };
  }

  beginSuffix(first: number, end: number, length: number): void {
    if (!this.hasSamples(length)) return;
    const { phrases, positions } = this.source;
    const { ranks, listStarts, placeOfRank } = phrases;
    const cells = this.samples.reserve(this.runs.rows, listStarts[end] - listStarts[first]);
    for (let i = 0; i < cells.length; i++) cells[i] = ranks[listStarts[first] + i];
    if (end - first > 1) cells.sort();
    for (let i = 0; i < cells.length; i++)
      cells[i] = positions[placeOfRank[cells[i]] + 1] + WINDOW - length;
  }

  markPhraseRow(place: number): void {
    if (this.isSampled) this.samples.add(this.runs.rows, this.source.positions[place]);
  }

  add(symbol: number, rows: number): void {
    this.runs.add(symbol, rows);
  }

  private hasSamples(length: number): boolean {
    return this.isSampled && ((length - WINDOW) & (this.spacing - 1)) === 0;
  }

  private readonly describe = (
    phrase: number,
    places: Int32Array,
    count: number,
    into: Int32Array,
  ): void => {
    const { text, starts, sharedSuffix, listStarts } = this.source.phrases;
    // The shorter the suffix, the more of the phrases that follow share it.
    for (let i = count - 1, end = phrase + 1; i >= 0; i--) {
      const at = places[i];
      const length = starts[phrase + 1] - at;
      while (sharedSuffix[end] > length) end++;
      const rows = listStarts[end] - listStarts[phrase];
      const isPlain =
        at > starts[phrase] &&
        sharedSuffix[end] < length &&
        text[at] - 1 !== TERMINATOR &&
        rows >>> (31 - this.symbolBits) === 0 &&
        !this.hasSamples(length);
      into[i] = isPlain ? ~((rows << this.symbolBits) | (text[at - 1] - 1)) : at;
    }
  };

  private addDescribed(suffixes: Int32Array): void {
    const { runs, symbolBits } = this;
    const symbolMask = (1 << symbolBits) - 1;
    for (let i = 0; i < suffixes.length; i++) {
      if (suffixes[i] >= 0) this.scanner.add(suffixes[i]);
      else runs.add(~suffixes[i] & symbolMask, ~suffixes[i] >>> symbolBits);
    }
  }
}
