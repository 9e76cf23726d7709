import type { Change } from '../../common/changes.ts';
import type { Commit } from '../../common/commits.ts';
import type { Kind } from '../../engine/kinds/segmentIndex.ts';
import type { TextType } from '../../engine/letters.ts';

export type Strand = 'plus' | 'minus';

export interface NamedPattern {
  pattern: string;
  name?: string;
}

export interface QueryOptions {
  left: number;
  right: number;
  strand: Strand | 'both';
  mismatches: number;
  /** Substitutions, insertions and deletions, in place of `mismatches`: at most a fifth of the pattern. */
  edits?: number;
  /** From 80 to 100 percent, in place of `edits`. */
  identity?: number;
  literal: boolean;
  ignoreCase: boolean;
  /** A flank ends before a line break. */
  line?: boolean;
  /** No letter, digit or underscore touches the match. */
  word?: boolean;
  /** Any run of white space matches any other, and so do forms of a letter, and of a quote. */
  loose?: boolean;
  /** Conditions such as `country=USA` or `date>=2021-03`. */
  where: string[];
  noAmbiguous: boolean;
  minCount: number;
  /** The field whose values are samples. */
  per?: string;
  /** Counts only a history's versions in force then: `now`, a tag, a commit or a date. */
  at?: string;
}

export interface QueryControl {
  /** Called often during long work; throws to cancel. */
  checkpoint?: () => void;
  /** Kept up to date for `checkpoint` to read: the pattern in hand, from 1, and its contexts so far. */
  progress?: { pattern: number; contexts: number };
  /** Roughly how many bytes of contexts to hold. */
  memory?: number;
  /** A search for the first rows makes them all where they take at most this many bytes. */
  smallResult?: number;
  /** Past `memory`, give an incomplete result in place of an error. */
  allowPartial?: boolean;
}

export interface CollectionInfo {
  type: TextType;
  kind: Kind;
  records: number;
  letters: number;
  segments: number;
  bytes: number;
  format: number;
  runs: number | null;
  reverse_runs: number | null;
  /** The metadata fields. */
  fields: string[];
  /** The field that first and last dates come from. */
  date_field: string | null;
  history: boolean;
  /** How many genes and other features are stored. */
  features: number;
}

/** Records are numbered from 0. Positions are 1-based, inclusive and on the forward strand. */
export interface Occurrence {
  record: number;
  start: number;
  end: number;
  strand: Strand;
}

export interface Context {
  left: string;
  match: string;
  right: string;
  count: number;
  plus: number;
  minus: number;
  /** From the pattern to the match. */
  changes: Change[];
  /** The places in `match`, in letters from 0, that are substituted or inserted. */
  mismatchAt: number[];
  example: Occurrence;
}

/** What takes a visit to every occurrence of a context, for one group of records. */
export interface Figures {
  /** The group's value; empty without grouping. */
  group: string;
  count: number;
  minus: number;
  example: Omit<Occurrence, 'end'>;
  records: number;
  /** The same as `records`, unless they are counted by sample. */
  samples: number;
  /** ISO and perhaps partial; empty where no record has a date. */
  firstDate: string;
  lastDate: string;
  /** The earliest and the latest record: in a history by ancestry, then by date, then by number. */
  firstRecord: number;
  lastRecord: number;
  /** In a history, the records. */
  holders: number[];
}

export interface NumberedCommit extends Commit {
  /** Parents come first. */
  number: number;
}

/** What became of a wording, whatever is filtered out. */
export interface Fate {
  current: boolean;
  /** Null where only records that are no versions hold it. */
  introduced: NumberedCommit | null;
  /** Null while it is current, or stands on another branch alone. */
  removed: NumberedCommit | null;
}

/** Occurrences on one strand. */
export interface OccurrenceBatch {
  strand: Strand;
  records: Int32Array;
  /** 1-based. */
  starts: Int32Array;
}

/** The answer to one query: rows are numbered from 0, in the specified order. */
export interface ContextResult {
  /** As normalised. */
  readonly pattern: string;
  /** A loose match, or one with edits, may be longer or shorter. */
  readonly patternLength: number;
  /** Each place as it is written: a protein's `[ST]` is one. */
  readonly patternLetters: string[];
  /** As many as are allowed, whether by their number or by identity. */
  readonly edits: number;
  readonly options: QueryOptions;
  /** The most letters that a part has. Only where lines or matches vary is it not what was asked. */
  readonly longest: Record<'left' | 'match' | 'right', number>;
  readonly size: number;
  readonly occurrences: number;
  /** The occurrences of all rows, also past the leading ones; undefined where that takes a full search. */
  readonly total: number | undefined;
  /** False where the search stopped at its memory limit: rows are missing, and counts too low. */
  readonly complete: boolean;
  /** These are only the first rows. Each is exact, but `size` and `occurrences` are no totals, and `hidden` is 0. */
  readonly leading: boolean;
  /** Whether there is any occurrence, even in a row that is hidden or too rare. */
  readonly occurs: boolean;
  /** The occurrences that `noAmbiguous` left out. */
  readonly hidden: number;
  readonly notices: string[];
  /** 1 for each record that meets `where` and `at`; undefined without those. */
  readonly selected: Uint8Array | undefined;
  count(row: number): number;
  context(row: number): Context;
  /** Batches are small, so a caller can pause or cancel between them. */
  occurrencesOf(row: number, scope?: 'unfiltered'): Iterable<OccurrenceBatch>;
  /** Those of every row, in no order. */
  allOccurrences(): Iterable<OccurrenceBatch>;
}
