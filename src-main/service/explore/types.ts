import type { Arrangement, ContextRow } from '../../analysis/exploration/types.ts';
import type { Wording } from '../../analysis/history/wordings.ts';
import type { RecordData } from '../../analysis/records/recordData.ts';
import type { Nearness } from '../../common/nearness.ts';
import type { ContextResult, Occurrence } from '../../collection/querying/types.ts';

export interface Page {
  total: number;
  size: number;
  rows: ContextRow[];
}

/** What changes as the rest of a large result is counted. */
export interface Totals {
  /**
   * Which contexts there are rows for: all; the first, while the rest are counted; or, where they do
   * not fit in memory, the largest or else some, whose counts may be too low.
   */
  extent: 'all' | 'first' | 'largest' | 'some';
  /** Of those rows. */
  contexts: number;
  occurrences: number;
  longest: ContextResult['longest'];
  /** The occurrences that a row's share is of; null while that is unknown. */
  whole: number | null;
  notices: string[];
  milliseconds: number;
}

export interface Summary extends Totals {
  pattern: string;
  patternLength: number;
  /** What the pattern has at each place. */
  patternLetters: readonly string[];
  /** What was allowed, which a short pattern makes less than what was asked. */
  nearness: Nearness;
  /** Why there may be no contexts although the pattern occurs. */
  emptiedBy: 'filter' | 'hiding' | null;
  top: ContextRow | null;
  /** That of `page`: by count where a history's order would take too long. */
  arrangement: Arrangement;
  page: Page;
}

export interface RowFigures extends Partial<Wording> {
  row: number;
  records: number;
  samples: number;
  firstDate: string;
  lastDate: string;
  current: boolean;
}

/** How many records hold the pattern, of those that meet the conditions. */
export interface Coverage {
  records: number;
  total: number;
  bySample?: { samples: number; total: number };
  /** The further records, or samples, that hold it only in hidden contexts. */
  hidden?: number;
}

export type OccurrenceData = Occurrence & RecordData;

export interface Listing<Item> {
  total: number;
  size: number;
  items: Item[];
}
