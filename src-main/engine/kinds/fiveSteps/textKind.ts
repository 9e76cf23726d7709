import { suffixSort } from '../../construction/suffixSort.ts';
import { DoesNotFit } from '../../doesNotFit.ts';
import { nest, within, type Parts, type StoredParts } from '../../section.ts';
import { allocateSymbols, type Symbols } from '../../symbols.ts';
import type { BuiltSide, Direction, OpenIndex, TextKindBuilder } from '../segmentIndex.ts';
import { buildOutline, FiveStepIndex } from './fiveStepIndex.ts';
import type { Structures } from './structures.ts';

const MAX_ARRAY_BYTES = 2 ** 31;
/** Leaves room for a segment file's header and checksums. */
const MAX_SEGMENT_BYTES = 2 ** 32 - 2 ** 25;

export interface SortedText {
  text: Symbols;
  alphabetSize: number;
  /** The suffix array, which a side may keep or overwrite. */
  suffixes: Int32Array;
  /** Empty unless the kind asks for it. */
  bwt: Symbols;
}

/** What sets one kind apart from the others that run the five steps. */
export interface KindDesign extends Pick<TextKindBuilder, 'segmentLetters' | 'memory'> {
  /** A longer text is refused before any work, as it cannot fit. */
  maxSymbols: number;
  /** The sides that store their BWT. */
  bwtSides?: Direction[];
  buildForward(sorted: SortedText): BuiltSide;
  buildReverse(sorted: SortedText): BuiltSide;
  /** Keeps the sides' parts under `forward` and `reverse`. */
  link(forward: BuiltSide, reverse: BuiltSide): Parts;
  open(stored: StoredParts): Structures;
}

export interface TextKind {
  builder: TextKindBuilder;
  open: OpenIndex;
}

export function textKind(design: KindDesign): TextKind {
  const builder: TextKindBuilder = {
    segmentLetters: design.segmentLetters,
    memory: design.memory,
    buildSide(text, alphabetSize, direction) {
      if (text.length > design.maxSymbols) throw new DoesNotFit('segment');
      const wantsBwt = design.bwtSides?.includes(direction);
      const bwt = allocateSymbols(alphabetSize, wantsBwt ? text.length : 0);
      const suffixes = suffixSort(text, alphabetSize, wantsBwt ? bwt : undefined);
      const sorted = { text, alphabetSize, suffixes, bwt };
      if (direction === 'reverse') return design.buildReverse(sorted);
      const { parts, scratch } = design.buildForward(sorted);
      return { parts: nest({ outline: buildOutline(text, alphabetSize) }, parts), scratch };
    },
    link(forward, reverse) {
      const parts = design.link(forward, reverse);
      const sizes = Object.values(parts.arrays).map((array) => array.byteLength);
      const total = sizes.reduce((sum, size) => sum + size, 0);
      if (total > MAX_SEGMENT_BYTES || sizes.some((size) => size >= MAX_ARRAY_BYTES))
        throw new DoesNotFit('segment');
      return parts;
    },
  };
  return {
    builder,
    open: (stored) => new FiveStepIndex(within(stored, 'forward.outline'), design.open(stored)),
  };
}
