import { allocateSymbols, type Symbols } from '../symbols.ts';
import { WINDOW, type Parse } from './parse.ts';
import { suffixSort } from './suffixSort.ts';

/**
 * A parse made ready for reading off the BWT. Phrases are renumbered in the order of their
 * reversals, so those that share a suffix are neighbours and no LCP array is needed.
 */
export interface SortedPhrases {
  /** Symbols are raised by one, to leave 0 for the end that suffix sorting needs. */
  text: Symbols;
  starts: Int32Array;
  /** The length of the suffix that each phrase shares with the one before it. */
  sharedSuffix: Int32Array;
  sequence: Int32Array;
  /** The places in `sequence`, sorted by the text that follows each. An index here is a *rank*. */
  placeOfRank: Int32Array;
  /** The ranks of each phrase's occurrences, ascending, from `listStarts[phrase]` on. */
  ranks: Int32Array;
  listStarts: Int32Array;
}

/** Takes over `parse.sequence`. */
export function sortPhrases(parse: Parse): SortedPhrases {
  const { dictionary, phraseStarts, sequence } = parse;
  const placeOfRank = sortPlaces(parse);
  const order = phraseOrder(parse, -1);
  // Suffixes are compared four bytes at a time.
  const text = allocateSymbols(parse.alphabetSize + 1, dictionary.length + 4).subarray(0, -3);
  const starts = new Int32Array(order.length + 1);
  const sharedSuffix = new Int32Array(order.length + 1);
  for (let phrase = 0, end = 0; phrase < order.length; phrase++) {
    const old = order[phrase];
    for (let at = phraseStarts[old]; at < phraseStarts[old + 1]; at++)
      text[end++] = dictionary[at] + 1;
    starts[phrase + 1] = end;
    if (phrase === 0) continue;
    const previousEnd = starts[phrase];
    const most = Math.min(end - previousEnd, previousEnd - starts[phrase - 1]);
    let shared = 0;
    while (shared < most && text[end - 1 - shared] === text[previousEnd - 1 - shared]) shared++;
    sharedSuffix[phrase] = shared;
  }
  const renumbered = inverse(order);
  for (let i = 0; i < sequence.length; i++) sequence[i] = renumbered[sequence[i]];
  return {
    text,
    starts,
    sharedSuffix,
    sequence,
    placeOfRank,
    ...listRanks(sequence, placeOfRank, order.length),
  };
}

/** Where each place's phrase starts in the text, and where a next one's would. */
export function phrasePositions({ sequence, starts }: SortedPhrases): Int32Array {
  const positions = new Int32Array(sequence.length + 1);
  positions[0] = -WINDOW;
  for (let place = 0; place < sequence.length; place++) {
    const phrase = sequence[place];
    positions[place + 1] = positions[place] + starts[phrase + 1] - starts[phrase] - WINDOW;
  }
  return positions;
}

/** The first phrase is the smallest and occurs once, so rotating it to the end terminates the text. */
function sortPlaces(parse: Parse): Int32Array {
  const { sequence } = parse;
  const rankOf = inverse(phraseOrder(parse, 1));
  const following = new Int32Array(sequence.length);
  for (let i = 1; i < sequence.length; i++) following[i - 1] = rankOf[sequence[i]];
  return suffixSort(following, rankOf.length);
}

/** No phrase is a prefix or a suffix of another, so a comparison ends inside both. */
function phraseOrder({ dictionary, phraseStarts }: Parse, step: 1 | -1): number[] {
  const origins =
    step === 1 ? phraseStarts.subarray(0, -1) : phraseStarts.subarray(1).map((end) => end - 1);
  return Array.from(origins.keys()).sort((one, other) => {
    let a = origins[one];
    let b = origins[other];
    for (; dictionary[a] === dictionary[b] && a !== b; a += step) b += step;
    return dictionary[a] - dictionary[b];
  });
}

function inverse(order: number[]): Int32Array {
  const places = new Int32Array(order.length);
  order.forEach((item, place) => (places[item] = place));
  return places;
}

function listRanks(
  sequence: Int32Array,
  placeOfRank: Int32Array,
  phrases: number,
): Pick<SortedPhrases, 'ranks' | 'listStarts'> {
  const listStarts = new Int32Array(phrases + 1);
  for (let i = 0; i < sequence.length; i++) listStarts[sequence[i]]++;
  for (let phrase = 0; phrase < phrases; phrase++) listStarts[phrase + 1] += listStarts[phrase];
  const ranks = new Int32Array(sequence.length);
  for (let rank = ranks.length - 1; rank >= 0; rank--) {
    ranks[--listStarts[sequence[placeOfRank[rank]]]] = rank;
  }
  return { ranks, listStarts };
}
