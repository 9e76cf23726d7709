import type { Result } from '../state/search.svelte.ts';

/** A folded match takes this share of the letters in view, within these bounds. */
const FOLDED = { share: 0.45, least: 16, most: 40 };
/** A longer match would leave the flanks no room. */
const LONGEST_UNFOLDED = 60;

/** Loose matches differ in ways that no change names. */
export function canFold({ patternLength, query }: Result): boolean {
  return patternLength >= 2 * FOLDED.least && !query.options.loose;
}

export function isFolded(result: Result, chosen: boolean | undefined): boolean {
  return canFold(result) && (chosen ?? result.patternLength > LONGEST_UNFOLDED);
}

export function foldedLetters(inView: number): number {
  return Math.max(FOLDED.least, Math.min(FOLDED.most, Math.floor(inView * FOLDED.share)));
}
