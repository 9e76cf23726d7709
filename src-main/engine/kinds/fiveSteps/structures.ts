import type { Symbols } from '../../symbols.ts';
import type { SegmentIndex } from '../segmentIndex.ts';

/** The rows of a suffix array from `start` up to `end`. */
export interface Rows {
  start: number;
  end: number;
}

/** Rows, and where the suffix in the first of them starts. */
export interface LocatedRows extends Rows {
  suffix: number;
}

/** The sorted suffixes of the text, or of its reverse. */
export interface SuffixOrder {
  /** SA */
  suffix(row: number): number;
  /** LCP: how many symbols a row shares with the one before, separators included. */
  lcp(row: number): number;
  /** RMQ: a row from `start` up to `end` with the least LCP. */
  leastLcpRow(start: number, end: number): number;
}

/** Narrows rows of the reverse text that match `matched` letters of the pattern by further ones. */
export interface RowFinder {
  /** Whether the pattern is taken from its last letter to its first. */
  readonly lastLetterFirst: boolean;
  /** The rows that go on with all of `letters`; there may be none. */
  follow(rows: Rows, matched: number, letters: Int32Array): Rows;
  /** Visits each symbol that some of the rows go on with. */
  branch(
    rows: Rows,
    matched: number,
    visit: (symbol: number, start: number, end: number) => void,
  ): void;
}

/** All that the five steps ask of a kind. */
export interface Structures {
  finder: RowFinder;
  branches?: SegmentIndex['branches'];
  forward: SuffixOrder;
  reverse: SuffixOrder;
  /** Inverse SA of the forward text. */
  rowOf(position: number): number;
  /** One of the paper's two ways to find where a range of the reverse text starts in the forward. */
  mapping:
    | {
        /** RMQ on the array C: of these reverse rows, the one that comes first in forward order. */
        leastForwardRow(start: number, end: number): number;
      }
    | {
        /** PSV: the last forward row up to `row` whose LCP is below `length`. */
        previousSmaller(row: number, length: number): number;
      };
  /** Fills `into` with the forward SA from row `start` on, in any order. */
  readSuffixes(start: number, into: Int32Array): void;
  /** Fills `into` with the text from `start` on. */
  readText(start: number, into: Symbols): void;
}
