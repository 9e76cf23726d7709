import { TERMINATOR } from '../symbols.ts';
import { WINDOW, type Parse } from './parse.ts';
import { RunCollector, type Runs, type RunSamples } from './runCollector.ts';
import { sortPhrases, type SortedPhrases } from './sortedPhrases.ts';
import { suffixSort } from './suffixSort.ts';

const LOOKUP_SHIFT = 5;

/**
 * The run-length BWT of a parsed text, without any array of the text's size. Text suffixes sort by
 * the phrase suffix that they start with, and then by the rank of that phrase's occurrence.
 * Without `sampled`, the samples are empty. Takes over `parse.sequence`.
 */
export function bwtRuns(parse: Parse, sampled: boolean): { runs: Runs; samples: RunSamples } {
  const phrases = sortPhrases(parse);
  const { text, starts, sharedSuffix } = phrases;
  const collector = new RunCollector(parse, phrases, sampled);
  const merger = new ListMerger(phrases, collector);
  const suffixes = suffixSort(text, parse.alphabetSize + 1);
  const phraseNear = phraseLookup(starts);
  for (let i = 1; i < suffixes.length; i++) {
    const at = suffixes[i];
    let phrase = phraseNear[at >>> LOOKUP_SHIFT];
    while (starts[phrase + 1] <= at) phrase++;
    const length = starts[phrase + 1] - at;
    // The first of the phrases that share a suffix stands for them all.
    if (length <= WINDOW || sharedSuffix[phrase] >= length || text[at] - 1 === TERMINATOR) continue;
    if (at === starts[phrase]) addWholePhrase(phrases, collector, phrase, length);
    else addSuffix(phrases, collector, merger, phrase, length);
  }
  return collector.finish();
}

function phraseLookup(starts: Int32Array): Int32Array {
  const lookup = new Int32Array((starts[starts.length - 1] >>> LOOKUP_SHIFT) + 1);
  for (let i = 0, phrase = 0; i < lookup.length; i++) {
    while (starts[phrase + 1] <= i << LOOKUP_SHIFT) phrase++;
    lookup[i] = phrase;
  }
  return lookup;
}

/** The symbol before a whole phrase belongs to the phrase before each occurrence. */
function addWholePhrase(
  phrases: SortedPhrases,
  collector: RunCollector,
  phrase: number,
  length: number,
): void {
  const { text, starts, sequence, placeOfRank, ranks, listStarts } = phrases;
  for (let i = listStarts[phrase]; i < listStarts[phrase + 1]; i++) {
    const place = placeOfRank[ranks[i]];
    collector.markPhraseRow(place);
    collector.add(
      text[starts[sequence[place - 1] + 1] - WINDOW - 1] - 1,
      1,
      ranks[i],
      ranks[i],
      length,
    );
  }
}

function addSuffix(
  phrases: SortedPhrases,
  collector: RunCollector,
  merger: ListMerger,
  first: number,
  length: number,
): void {
  const { text, starts, sharedSuffix, ranks, listStarts } = phrases;
  let firstRank = ranks[listStarts[first]];
  let lastRank = ranks[listStarts[first + 1] - 1];
  let oneSymbol = true;
  let end = first + 1;
  for (; sharedSuffix[end] >= length; end++) {
    if (sharedSuffix[end] === length) oneSymbol = false;
    firstRank = Math.min(firstRank, ranks[listStarts[end]]);
    lastRank = Math.max(lastRank, ranks[listStarts[end + 1] - 1]);
  }
  if (!oneSymbol) return merger.merge(first, end, length);
  const symbol = text[starts[first + 1] - length - 1] - 1;
  collector.add(symbol, listStarts[end] - listStarts[first], firstRank, lastRank, length);
}

/** Merges the occurrence lists of phrases that share a suffix but not the symbol before it. */
class ListMerger {
  private readonly phrases: SortedPhrases;
  private readonly collector: RunCollector;
  /** A binary heap of phrases by the next rank in each one's list. */
  private readonly heap: Int32Array;
  private readonly heads: Int32Array;
  private readonly cursors: Int32Array;

  constructor(phrases: SortedPhrases, collector: RunCollector) {
    this.phrases = phrases;
    this.collector = collector;
    this.heap = new Int32Array(phrases.starts.length);
    this.heads = new Int32Array(phrases.starts.length);
    this.cursors = new Int32Array(phrases.starts.length);
  }

  merge(first: number, end: number, length: number): void {
    const { text, starts, ranks, listStarts } = this.phrases;
    const { heap, heads, cursors } = this;
    let size = end - first;
    for (let slot = size - 1; slot >= 0; slot--) {
      cursors[first + slot] = listStarts[first + slot];
      this.sink(slot, size, first + slot, ranks[listStarts[first + slot]]);
    }
    while (size > 0) {
      const phrase = heap[0];
      const from = cursors[phrase];
      const listEnd = listStarts[phrase + 1];
      const rival = size > 2 ? Math.min(heads[1], heads[2]) : heads[1];
      const to = size === 1 ? listEnd : gallop(ranks, from, listEnd, rival);
      const symbol = text[starts[phrase + 1] - length - 1] - 1;
      this.collector.add(symbol, to - from, ranks[from], ranks[to - 1], length);
      cursors[phrase] = to;
      if (to < listEnd) this.sink(0, size, phrase, ranks[to]);
      else if (--size > 0) this.sink(0, size, heap[size], heads[size]);
    }
  }

  private sink(from: number, size: number, phrase: number, head: number): void {
    const { heap, heads } = this;
    let slot = from;
    for (let child = 2 * slot + 1; child < size; child = 2 * slot + 1) {
      if (child + 1 < size && heads[child + 1] < heads[child]) child++;
      if (heads[child] > head) break;
      heap[slot] = heap[child];
      heads[slot] = heads[child];
      slot = child;
    }
    heap[slot] = phrase;
    heads[slot] = head;
  }
}

/** The first index after `from` whose rank passes `limit`, in time logarithmic in the distance. */
function gallop(ranks: Int32Array, from: number, end: number, limit: number): number {
  let low = from;
  let stride = 1;
  for (; low + stride < end && ranks[low + stride] < limit; stride *= 2) low += stride;
  for (stride >>>= 1; stride > 0; stride >>>= 1) {
    if (low + stride < end && ranks[low + stride] < limit) low += stride;
  }
  return low + 1;
}
