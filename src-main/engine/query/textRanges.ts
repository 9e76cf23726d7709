import type { ContextRange, SymbolSearch } from '../kinds/segmentIndex.ts';
import { FIRST_LETTER, type Symbols } from '../symbols.ts';
import { looseForms, WHITE_SPACE } from './loosePattern.ts';
import type { Segment } from './segment.ts';

export const LINE_FEED = 10;
/** A combining mark is part of the letter before it. */
export const IN_WORD: RegExp = /[\p{L}\p{M}\p{Nd}_]/u;
/** Marks, and the vowels and final consonants of decomposed Hangul. */
const COMBINING = /[\p{M}\u1160-\u11ff]/u;

/** How a reader of text means a pattern. */
export interface TextRules {
  /** A flank ends before a line break. */
  line: boolean;
  /** No letter, digit or underscore touches the match. */
  word: boolean;
  /** White space, composed letters and quotes match their like. */
  loose: boolean;
  ignoreCase: boolean;
}

/** A range whose flanks are cut to what was asked. Several may now have one context. */
export interface CutRange extends ContextRange {
  matchLength: number;
  /** The left flank that the index found the range by. */
  searchedLeft: number;
}

export function* textRanges(
  segment: Segment,
  search: SymbolSearch,
  pattern: string,
  rules: TextRules,
): Generator<CutRange> {
  const { word, loose, ignoreCase } = rules;
  const { index, alphabet } = segment;
  // White space at a loose pattern's end is the whole run, or each part of that would count too.
  const [barsLeft, barsRight] = [pattern[0], pattern[pattern.length - 1]].map((end) => [
    ...(word ? [IN_WORD] : []),
    ...(loose && WHITE_SPACE.test(end) ? [WHITE_SPACE] : []),
  ]);
  // Else `cafe` would find a decomposed `café`, and not a composed one.
  if (loose && !WHITE_SPACE.test(pattern[pattern.length - 1])) barsRight.push(COMBINING);
  const isBarred = (bars: RegExp[], symbol: number | undefined): boolean =>
    symbol !== undefined && bars.some((bar) => bar.test(String.fromCodePoint(alphabet[symbol])));
  const stop = stopOf(segment, rules);
  const left = Math.max(search.left, Math.sign(barsLeft.length));
  const right = Math.max(search.right, Math.sign(barsRight.length));
  const forms = loose
    ? looseForms(segment, pattern, ignoreCase, search.checkpoint)
    : [search.letterSets];

  for (const letterSets of forms) {
    for (const range of index.contexts({ ...search, letterSets, left, right, stop })) {
      const { firstRow, count, position, leftLength: start } = range;
      const end = start + letterSets.length;
      const symbols =
        range.symbols ??
        index.extract(position - start, position - start + end + range.rightLength);
      search.checkpoint();
      if (isBarred(barsLeft, symbols[start - 1]) || isBarred(barsRight, symbols[end])) continue;
      yield {
        firstRow,
        count,
        position,
        ...cutFlanks(symbols, start, { ...search, letterSets }, stop),
        matchLength: letterSets.length,
        searchedLeft: start,
      };
    }
  }
}

/** The symbol before which a flank ends, or -1. */
export function stopOf({ alphabet }: Segment, rules: TextRules | undefined): number {
  return rules?.line ? alphabet.indexOf(LINE_FEED, FIRST_LETTER) : -1;
}

/** Of a wider context whose match is at `start`, the part that was asked for. */
export function cutFlanks(
  symbols: Symbols,
  start: number,
  { letterSets, left, right }: SymbolSearch,
  stop: number,
): Required<Pick<ContextRange, 'leftLength' | 'rightLength' | 'symbols'>> {
  const end = start + letterSets.length;
  let [from, to] = [start, end];
  while (from > Math.max(0, start - left) && symbols[from - 1] !== stop) from--;
  while (to < Math.min(symbols.length, end + right) && symbols[to] !== stop) to++;
  return { leftLength: start - from, rightLength: to - end, symbols: symbols.subarray(from, to) };
}
