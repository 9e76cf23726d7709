import type { Parts, StoredParts } from '../section.ts';
import type { Symbols } from '../symbols.ts';

export const KINDS = ['runs', 'grammar', 'plain', 'fm', 'compact', 'packed'] as const;
export type Kind = (typeof KINDS)[number];

/** A question in one segment's symbols, on the forward strand. */
export interface SymbolSearch {
  /** For each pattern position, the letters that match it; there may be none. */
  letterSets: readonly (readonly number[])[];
  /** How many positions may hold another letter. A separator never matches. */
  mismatches: number;
  left: number;
  right: number;
  /** What lies beyond this letter in a flank is not wanted, so a kind may end the flank with it. */
  stop?: number;
  /** No occurrence is wanted, so a kind that gives `symbols` may leave `position` unset. */
  lettersOnly?: boolean;
  /** Called every few thousand steps; throws to cancel. */
  checkpoint: () => void;
}

/** One distinct context: a range of suffixes. */
export interface ContextRange {
  /** With `count`, the range in the kind's own terms: only `positions` reads it. */
  firstRow: number;
  count: number;
  /** Where in the segment's text the match of one occurrence starts, from 0. */
  position: number;
  /** Shorter than asked for at a record's edge. */
  leftLength: number;
  rightLength: number;
  /** Left, match and right, from a kind that meets them anyway. Valid until the next range. */
  symbols?: Symbols;
}

export type RangeRows = Pick<ContextRange, 'firstRow' | 'count' | 'position' | 'leftLength'>;

/**
 * One step of backward search in a BWT, by every symbol at once. Rows are those of the suffix
 * array, so all of them, from 0, stand for the empty string. What `split` finds is valid until its
 * next call.
 */
export interface Branches {
  /** Finds the distinct symbols that these rows hold, separators included, and gives their number. */
  split(firstRow: number, count: number): number;
  /** For each branch, in any order: its symbol, and how many of the rows hold it. */
  readonly symbols: Int32Array;
  readonly counts: Int32Array;
  /** Where LF takes the first of a branch's rows. Asked only of the few that are followed. */
  firstRowOf(branch: number): number;
}

/** What every kind of index answers about one segment. */
export interface SegmentIndex {
  /**
   * Each distinct context exactly once, in any order. A range's `position` is in the same occurrence
   * however its letters are divided into match and flanks.
   */
  contexts(search: SymbolSearch): Iterable<ContextRange>;
  /** The match start of every occurrence, in batches that are valid until the next one. */
  positions(range: RangeRows): Iterable<Int32Array>;
  /** The symbols from `start` up to `end`, which lie inside one record. */
  extract(start: number, end: number): Symbols;
  /**
   * From a kind with both BWTs: `forward` lengthens a string to the left, and `reverse` to the
   * right. The largest contexts are then found without meeting the rest.
   */
  readonly branches?: Record<Direction, Branches>;
  /** Whether `contexts` always ends a flank with `stop`. Only then are whole lines found that way too. */
  readonly endsAtStop?: boolean;
}

export type Direction = 'forward' | 'reverse';

/** What one thread builds. `scratch` serves only `link`, and is not stored. */
export interface BuiltSide {
  parts: Parts;
  scratch: Record<string, Int32Array>;
}

/** How a kind that needs the whole text in memory is built. */
export interface TextKindBuilder {
  /** Where a segment closes, so that its file stays under 4 GiB. */
  segmentLetters: number;
  /** What a build takes for each letter, and for each symbol of the parse's dictionary. */
  memory: { bytesForLetter: number; bytesForNewLetter?: number };
  /** `text` is already turned around for the reverse side; its terminator is last in both. */
  buildSide(text: Symbols, alphabetSize: number, direction: Direction): BuiltSide;
  /** Everything that is stored, with whatever needs both sides. */
  link(forward: BuiltSide, reverse: BuiltSide): Parts;
}

/** Takes constant time: it reads no section whole. */
export type OpenIndex = (stored: StoredParts) => SegmentIndex;
