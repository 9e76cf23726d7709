import { nest, within } from '../../section.ts';
import { invertInPlace } from '../fiveSteps/derivedArrays.ts';
import { PackedText, packText } from '../fiveSteps/packedText.ts';
import {
  buildSuccinctLcp,
  linkSuccinctSides,
  openSuccinctMapping,
  SuccinctOrder,
} from '../fiveSteps/succinctAdditions.ts';
import type { KindDesign } from '../fiveSteps/textKind.ts';
import {
  buildLeveledSuffixArray,
  LeveledInverse,
  LeveledSuffixArray,
} from './leveledSuffixArray.ts';

/**
 * Multi-level compressed suffix arrays of the text and its reverse, with the succinct additions.
 *
 * each side   `suffixes` (a LeveledSuffixArray) and `lcp`
 * forward     also the inverse within `suffixes`, and the packed `text`
 */
export const COMPACT: KindDesign = {
  segmentLetters: 450_000_000,
  memory: { bytesForLetter: 28 },
  maxSymbols: 750_000_000,

  buildForward({ text, alphabetSize, suffixes }) {
    const parts = nest({
      suffixes: buildLeveledSuffixArray(suffixes, true),
      lcp: buildSuccinctLcp(text, suffixes),
      text: packText(text, alphabetSize),
    });
    return { parts, scratch: { inverse: invertInPlace(suffixes) } };
  },

  buildReverse({ text, suffixes }) {
    const lcp = buildSuccinctLcp(text, suffixes);
    const parts = nest({ suffixes: buildLeveledSuffixArray(suffixes, false), lcp });
    return { parts, scratch: { suffixes } };
  },

  link: linkSuccinctSides,

  open(stored) {
    const suffixes = new LeveledSuffixArray(within(stored, 'forward.suffixes'));
    const inverse = new LeveledInverse(within(stored, 'forward.suffixes'));
    const reverse = new SuccinctOrder(
      within(stored, 'reverse.lcp'),
      new LeveledSuffixArray(within(stored, 'reverse.suffixes')),
    );
    const text = new PackedText(within(stored, 'forward.text'), reverse);
    return {
      finder: text,
      forward: new SuccinctOrder(within(stored, 'forward.lcp'), suffixes),
      reverse,
      rowOf: (position) => inverse.rowOf(position),
      mapping: openSuccinctMapping(stored),
      readSuffixes(start, into) {
        for (let i = 0; i < into.length; i++) into[i] = suffixes.suffix(start + i);
      },
      readText: (start, into) => text.read(start, into),
    };
  },
};
