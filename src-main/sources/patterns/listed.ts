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
