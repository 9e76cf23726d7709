import { nest, within, type Parts, type StoredParts } from '../../section.ts';
import { backwardSearch } from '../fiveSteps/backwardSearch.ts';
import { invertInPlace, lcpChunks } from '../fiveSteps/derivedArrays.ts';
import type { SuffixOrder } from '../fiveSteps/structures.ts';
import type { KindDesign, SortedText } from '../fiveSteps/textKind.ts';
import { buildGrammar } from './buildGrammar.ts';
import { GrammarArray } from './grammarArray.ts';
import { GrammarMinima } from './grammarMinima.ts';
import { buildRunLengthBwt, RunLengthBwt } from './runLengthBwt.ts';

/**
 * The paper's main theorem, on the structures of Gagie, Navarro and Prezza. The differences of SA,
 * inverse SA and LCP repeat as the text does, so grammars hold them in about r log(n/r) words.
 *
 * each side   grammars for `suffixes` and `lcp`
 * forward     also grammars for `inverse` and `text`
 * reverse     also `bwt` (a RunLengthBwt), for the search
 */
export const GRAMMAR: KindDesign = {
  // Twice the usual memory: segments share no rules, so small ones would undo the compression.
  bwtSides: ['reverse'],
  segmentLetters: 128_000_000,
  memory: { bytesForLetter: 18, bytesForNewLetter: 70 },
  maxSymbols: 2_000_000_000,

  buildForward(sorted) {
    const order = buildOrder(sorted);
    const text = buildGrammar([sorted.text], false);
    const inverse = buildGrammar([invertInPlace(sorted.suffixes)], false);
    return { parts: nest({ ...order, text, inverse }), scratch: {} };
  },

  buildReverse(sorted) {
    return { parts: nest({ ...buildOrder(sorted), bwt: buildRunLengthBwt(sorted) }), scratch: {} };
  },

  link: (forward, reverse) => nest({ forward: forward.parts, reverse: reverse.parts }),

  open(stored) {
    const forward = new GrammarOrder(within(stored, 'forward'));
    const inverse = new GrammarArray(within(stored, 'forward.inverse'));
    const text = new GrammarArray(within(stored, 'forward.text'));
    return {
      finder: backwardSearch(new RunLengthBwt(within(stored, 'reverse.bwt'))),
      forward,
      reverse: new GrammarOrder(within(stored, 'reverse')),
      rowOf: (position) => inverse.get(position),
      mapping: forward.lcps,
      readSuffixes: (start, into) => forward.suffixes.read(start, into),
      readText: (start, into) => text.read(start, into),
    };
  },
};

function buildOrder({ text, suffixes }: SortedText): Record<string, Parts> {
  return {
    suffixes: buildGrammar([suffixes], false),
    lcp: buildGrammar(lcpChunks(text, suffixes), true),
  };
}

class GrammarOrder implements SuffixOrder {
  readonly suffixes: GrammarArray;
  readonly lcps: GrammarMinima;

  constructor(side: StoredParts) {
    this.suffixes = new GrammarArray(within(side, 'suffixes'));
    this.lcps = new GrammarMinima(within(side, 'lcp'));
  }

  suffix(row: number): number {
    return this.suffixes.get(row);
  }

  lcp(row: number): number {
    return this.lcps.get(row);
  }

  leastLcpRow(start: number, end: number): number {
    return this.lcps.argMin(start, end);
  }
}
