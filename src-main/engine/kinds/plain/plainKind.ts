import { nest, within, type Parts, type StoredParts } from '../../section.ts';
import { buildRangeMin, RangeMin } from '../../succinct/rangeMin.ts';
import { lcpChunks, toForwardRows } from '../fiveSteps/derivedArrays.ts';
import { PackedText, packText } from '../fiveSteps/packedText.ts';
import type { SuffixOrder } from '../fiveSteps/structures.ts';
import type { KindDesign, SortedText } from '../fiveSteps/textKind.ts';

/**
 * The paper's index in O(n) words: every array as it is, so a context costs a few reads.
 *
 * each side     `suffixes` (SA) and `lcp` (a RangeMin)
 * forward       also `inverse` (inverse SA) and the packed `text`
 * forwardRows   the array C, as a RangeMin
 */
export const PLAIN: KindDesign = {
  segmentLetters: 120_000_000,
  memory: { bytesForLetter: 29 },
  maxSymbols: 150_000_000,

  buildForward(sorted) {
    const { text, alphabetSize, suffixes } = sorted;
    const inverse = new Int32Array(suffixes.length);
    for (let row = 0; row < suffixes.length; row++) inverse[suffixes[row]] = row;
    const children = { lcp: buildLcp(sorted), text: packText(text, alphabetSize) };
    return { parts: nest(children, { arrays: { suffixes, inverse } }), scratch: {} };
  },

  buildReverse(sorted) {
    const { suffixes } = sorted;
    return { parts: nest({ lcp: buildLcp(sorted) }, { arrays: { suffixes } }), scratch: {} };
  },

  link({ parts: forward }, { parts: reverse }) {
    const forwardRows = toForwardRows(reverse.arrays.suffixes.slice(), forward.arrays.inverse);
    return nest({ forward, reverse, forwardRows: buildRangeMin(forwardRows) });
  },

  open(stored) {
    const reverse = openOrder(within(stored, 'reverse'));
    const text = new PackedText(within(stored, 'forward.text'), reverse);
    const suffixes = stored.section('forward.suffixes');
    const inverse = stored.section('forward.inverse');
    const forwardRows = new RangeMin(within(stored, 'forwardRows'));
    return {
      finder: text,
      forward: openOrder(within(stored, 'forward')),
      reverse,
      rowOf: (position) => inverse.word(position),
      mapping: { leastForwardRow: (start, end) => forwardRows.argMin(start, end) },
      readSuffixes(start, into) {
        for (let i = 0; i < into.length; i++) into[i] = suffixes.word(start + i);
      },
      readText: (start, into) => text.read(start, into),
    };
  },
};

function buildLcp({ text, suffixes }: SortedText): Parts {
  const lcps = new Int32Array(text.length);
  let row = 0;
  for (const chunk of lcpChunks(text, suffixes)) {
    lcps.set(chunk, row);
    row += chunk.length;
  }
  return buildRangeMin(lcps);
}

function openOrder(side: StoredParts): SuffixOrder {
  const suffixes = side.section('suffixes');
  const lcps = new RangeMin(within(side, 'lcp'));
  return {
    suffix: (row) => suffixes.word(row),
    lcp: (row) => lcps.get(row),
    leastLcpRow: (start, end) => lcps.argMin(start, end),
  };
}
