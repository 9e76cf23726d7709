import { nest, within } from '../../section.ts';
import { backwardSearch } from '../fiveSteps/backwardSearch.ts';
import { invertInPlace } from '../fiveSteps/derivedArrays.ts';
import {
  buildSuccinctLcp,
  linkSuccinctSides,
  openSuccinctMapping,
  SuccinctOrder,
} from '../fiveSteps/succinctAdditions.ts';
import type { KindDesign } from '../fiveSteps/textKind.ts';
import { buildSampledInverse, SampledInverse } from './sampledInverse.ts';
import { buildSampledSuffixArray, SampledSuffixArray } from './sampledSuffixArray.ts';
import { waveletBranches } from './waveletBranches.ts';

/** The forward SA is read for each occurrence, the reverse one only for each context. */
const FORWARD_SAMPLE_SHIFT = 3;
const REVERSE_SAMPLE_SHIFT = 5;

/**
 * FM-indexes of the text and its reverse, with the succinct additions. The text is not stored.
 *
 * each side   `suffixes` (a SampledSuffixArray) and `lcp`
 * forward     also `inverse` (a SampledInverse)
 */
export const FM: KindDesign = {
  segmentLetters: 700_000_000,
  memory: { bytesForLetter: 20 },
  bwtSides: ['forward', 'reverse'],
  maxSymbols: 1_050_000_000,

  buildForward(sorted) {
    const suffixes = buildSampledSuffixArray(sorted, FORWARD_SAMPLE_SHIFT);
    const lcp = buildSuccinctLcp(sorted.text, sorted.suffixes);
    const inverse = invertInPlace(sorted.suffixes);
    const parts = nest({ suffixes, lcp, inverse: buildSampledInverse(inverse) });
    return { parts, scratch: { inverse } };
  },

  buildReverse(sorted) {
    const suffixes = buildSampledSuffixArray(sorted, REVERSE_SAMPLE_SHIFT);
    const lcp = buildSuccinctLcp(sorted.text, sorted.suffixes);
    return { parts: nest({ suffixes, lcp }), scratch: { suffixes: sorted.suffixes } };
  },

  link: linkSuccinctSides,

  open(stored) {
    const forward = new SampledSuffixArray(within(stored, 'forward.suffixes'));
    const reverse = new SampledSuffixArray(within(stored, 'reverse.suffixes'));
    const inverse = new SampledInverse(within(stored, 'forward.inverse'), forward.bwt);
    const alphabetSize = stored.number('forward.outline.alphabetSize');
    return {
      finder: backwardSearch(reverse.bwt),
      branches: {
        forward: waveletBranches(forward.bwt, alphabetSize),
        reverse: waveletBranches(reverse.bwt, alphabetSize),
      },
      forward: new SuccinctOrder(within(stored, 'forward.lcp'), forward),
      reverse: new SuccinctOrder(within(stored, 'reverse.lcp'), reverse),
      rowOf: (position) => inverse.rowOf(position),
      mapping: openSuccinctMapping(stored),
      readSuffixes: (start, into) => forward.read(start, into),
      readText: (start, into) => inverse.readText(start, into),
    };
  },
};
