import { allocateSymbols, TERMINATOR, type Symbols } from '../symbols.ts';
import type { BwtSink } from './bwtSink.ts';
import { ListMerger } from './listMerger.ts';
import { WINDOW } from './parse.ts';
import type { SortedPhrases } from './sortedPhrases.ts';

const LOOKUP_SHIFT = 6;
const CHUNK = 256;

/**
 * Reads the BWT of a parsed text, without any array of the text's size. Text suffixes sort by the
 * phrase suffix that they start with, and then by the rank of that phrase's occurrence. It is given
 * the dictionary's suffixes in order. Row 0, the terminator's, belongs to none of them.
 */
export class SuffixScanner {
  private readonly phrases: SortedPhrases;
  private readonly sink: BwtSink;
  private readonly merger: ListMerger;
  private readonly phraseNear: Int32Array;
  /** The symbol before each phrase's last window, and so before the phrase that follows it. */
  private readonly lastOwn: Symbols;
  private readonly owners = new Int32Array(CHUNK + 1);
  private readonly places = new Int32Array(CHUNK);
  private readonly symbols = new Int32Array(CHUNK);

  constructor(phrases: SortedPhrases, sink: BwtSink) {
    const { text, starts } = phrases;
    this.phrases = phrases;
    this.sink = sink;
    this.merger = new ListMerger(phrases, sink);
    this.phraseNear = new Int32Array((starts[starts.length - 1] >>> LOOKUP_SHIFT) + 1);
    for (let i = 0, phrase = 0; i < this.phraseNear.length; i++) {
      while (starts[phrase + 1] <= i << LOOKUP_SHIFT) phrase++;
      this.phraseNear[i] = phrase;
    }
    this.lastOwn = allocateSymbols(2 ** (8 * text.BYTES_PER_ELEMENT), starts.length - 1);
    for (let phrase = 0; phrase < this.lastOwn.length; phrase++)
      this.lastOwn[phrase] = text[starts[phrase + 1] - WINDOW - 1] - 1;
  }

  addAll(suffixes: Int32Array): void {
    for (let row = 0; row < suffixes.length; row += CHUNK) {
      const chunk = suffixes.subarray(row, row + CHUNK);
      this.findOwners(chunk);
      for (let i = 0; i < chunk.length; i++) this.addFrom(chunk[i], this.owners[i]);
    }
  }

  add(suffix: number): void {
    this.addFrom(suffix, this.phraseNear[suffix >>> LOOKUP_SHIFT]);
  }

  /**
   * Finds each suffix's phrase, and reads what will be needed of it. In short loops without a
   * branch the cache misses overlap; the last cell keeps those reads from being optimised away.
   */
  private findOwners(chunk: Int32Array): void {
    const { text, starts, sharedSuffix, listStarts, ranks } = this.phrases;
    const { owners, phraseNear } = this;
    let read = 0;
    for (let i = 0; i < chunk.length; i++) {
      owners[i] = phraseNear[chunk[i] >>> LOOKUP_SHIFT];
      read += text[chunk[i]];
    }
    for (let i = 0; i < chunk.length; i++) {
      const phrase = (owners[i] += (starts[owners[i] + 1] - chunk[i] - 1) >>> 31);
      read ^= sharedSuffix[phrase] ^ listStarts[phrase];
    }
    for (let i = 0; i < chunk.length; i++) read ^= ranks[listStarts[owners[i]]];
    owners[CHUNK] = read;
  }

  private addFrom(at: number, nearPhrase: number): void {
    const { text, starts, sharedSuffix } = this.phrases;
    let phrase = nearPhrase;
    while (starts[phrase + 1] <= at) phrase++;
    const length = starts[phrase + 1] - at;
    // The first of the phrases that share a suffix stands for them all.
    if (length <= WINDOW || sharedSuffix[phrase] >= length || text[at] - 1 === TERMINATOR) return;
    if (at === starts[phrase]) this.addWholePhrase(phrase, length);
    else this.addSuffix(phrase, length);
  }

  /** The symbol before a whole phrase belongs to the phrase before each occurrence. */
  private addWholePhrase(phrase: number, length: number): void {
    const { sequence, placeOfRank, ranks, listStarts } = this.phrases;
    const { sink, places, symbols, lastOwn } = this;
    for (let from = listStarts[phrase]; from < listStarts[phrase + 1]; from += CHUNK) {
      const count = Math.min(CHUNK, listStarts[phrase + 1] - from);
      for (let i = 0; i < count; i++) places[i] = placeOfRank[ranks[from + i]];
      for (let i = 0; i < count; i++) symbols[i] = lastOwn[sequence[places[i] - 1]];
      for (let i = 0; i < count; i++) {
        sink.markPhraseRow(places[i]);
        sink.add(symbols[i], 1, ranks[from + i], ranks[from + i], length);
      }
    }
  }

  private addSuffix(first: number, length: number): void {
    const { text, starts, sharedSuffix, ranks, listStarts } = this.phrases;
    let firstRank = ranks[listStarts[first]];
    let lastRank = ranks[listStarts[first + 1] - 1];
    let oneSymbol = true;
    let end = first + 1;
    for (; sharedSuffix[end] >= length; end++) {
      if (sharedSuffix[end] === length) oneSymbol = false;
      firstRank = Math.min(firstRank, ranks[listStarts[end]]);
      lastRank = Math.max(lastRank, ranks[listStarts[end + 1] - 1]);
    }
    this.sink.beginSuffix(first, end, length);
    if (!oneSymbol) return this.merger.merge(first, end, length);
    const symbol = text[starts[first + 1] - length - 1] - 1;
    this.sink.add(symbol, listStarts[end] - listStarts[first], firstRank, lastRank, length);
  }
}
