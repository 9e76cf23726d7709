import { counted } from '../../common/words.ts';
import type { Notices, Wording } from '../files/notices.ts';

export type SequenceType = 'dna' | 'protein';

/** A pattern as written in a list or table. */
export interface ListedPattern {
  pattern: string;
  name?: string;
  line: number;
  /** The file and the sheet, for messages. */
  source?: string;
  /** Other names for it, best first, should another pattern have the same. */
  fullerNames?: (string | undefined)[];
  setting?: Setting;
}

/** What stands around a pattern, and may tell which oligos belong together. */
export interface Setting {
  /** The words for this pattern alone: its column's heading, its caption or its description. */
  label: string;
  /** The name that the patterns of its row share. */
  row?: string;
  /** The title above its row. */
  section?: string;
  sheet?: string;
  /** Its whole row. */
  text?: string;
  header?: string[];
  /** Its row, blank where there are patterns. */
  cells?: string[];
}

/** The text of one file or sheet, and where its notices go. */
export interface Source {
  text: string;
  shown: string;
  sheet?: string;
  notices: Notices;
}

export interface Line {
  text: string;
  line: number;
}

export const NO_PATTERN: Wording = (n) => `Skipped ${counted(n, 'row')} without a pattern`;
export const TITLE: Wording = (n) => `Skipped ${counted(n, 'line')} above the table`;

export function linesOf(text: string): Line[] {
  return text
    .split('\n')
    .map((text, index) => ({ text, line: index + 1 }))
    .filter(({ text }) => text.trim() !== '');
}

export const joined = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join(' ');

/** A row's number, a length or a temperature. */
export const isNumeric = (text: string): boolean =>
  /^[-+\d\s.,%°–()]*\d[-\d\s.,%°–()]*(bp|nt|[nuµμ]m|°C)?$/i.test(text);
