import { TERMINATOR } from '../symbols.ts';
import { ListMerger } from './listMerger.ts';
import { WINDOW, type Parse } from './parse.ts';
import { RunCollector, type Runs, type RunSamples } from './runCollector.ts';
import { sortPhrases, type SortedPhrases } from './sortedPhrases.ts';
import { suffixSort } from './suffixSort.ts';

const LOOKUP_SHIFT = 6;
const CHUNK = 256;

/**
 * The run-length BWT of a parsed text, without any array of the text's size. Text suffixes sort by
 * the phrase suffix that they start with, and then by the rank of that phrase's occurrence.
 * Without `sampled`, the samples are empty. Takes over `parse.sequence`.
 */
export function bwtRuns(parse: Parse, sampled: boolean): { runs: Runs; samples: RunSamples } {
  const phrases = sortPhrases(parse);
  const { text, starts } = phrases;
  const collector = new RunCollector(parse, phrases, sampled);
  const merger = new ListMerger(phrases, collector);
  const suffixes = suffixSort(text, parse.alphabetSize + 1);
  const phraseNear = phraseLookup(starts);
  const owners = new Int32Array(CHUNK + 1);
  for (let row = 1; row < suffixes.length; row += CHUNK) {
    const chunk = suffixes.subarray(row, row + CHUNK);
    findOwners(phrases, phraseNear, chunk, owners);
    addChunk(phrases, collector, merger, chunk, owners);
  }
  return collector.finish();
}

/**
 * Finds each suffix's phrase, and reads what `addChunk` will need of it. In short loops without a
 * branch the cache misses overlap; the last cell keeps those reads from being optimised away.
 */
function findOwners(
  { text, starts, sharedSuffix, listStarts, ranks }: SortedPhrases,
  phraseNear: Int32Array,
  chunk: Int32Array,
  owners: Int32Array,
): void {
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

function addChunk(
  phrases: SortedPhrases,
  collector: RunCollector,
  merger: ListMerger,
  chunk: Int32Array,
  owners: Int32Array,
): void {
  const { text, starts, sharedSuffix } = phrases;
  for (let i = 0; i < chunk.length; i++) {
    const at = chunk[i];
    let phrase = owners[i];
    while (starts[phrase + 1] <= at) phrase++;
    const length = starts[phrase + 1] - at;
    // The first of the phrases that share a suffix stands for them all.
    if (length <= WINDOW || sharedSuffix[phrase] >= length || text[at] - 1 === TERMINATOR) continue;
    if (at === starts[phrase]) addWholePhrase(phrases, collector, phrase, length);
    else addSuffix(phrases, collector, merger, phrase, length);
  }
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
