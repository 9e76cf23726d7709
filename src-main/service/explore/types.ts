import type { ContextRow } from '../../analysis/exploration/types.ts';
import type { RecordData } from '../../analysis/records/recordData.ts';
import type { Occurrence } from '../../collection/querying/types.ts';

export interface Page {
  total: number;
  size: number;
  rows: ContextRow[];
}

export interface Summary {
  pattern: string;
  patternLength: number;
  contexts: number;
  occurrences: number;
  complete: boolean;
  /** Why there may be no contexts although the pattern occurs. */
  emptiedBy: 'filter' | 'hiding' | null;
  notices: string[];
  milliseconds: number;
  top: ContextRow | null;
  page: Page;
}

export interface RowFigures {
  row: number;
  records: number;
  firstDate: string;
  lastDate: string;
  current: boolean;
}

export type OccurrenceData = Occurrence & RecordData;

export interface Listing<Item> {
  total: number;
  size: number;
  items: Item[];
}
