import type { Occurrence } from '../../../collection/querying/types.ts';
import type { Commit } from '../../../common/commits.ts';
import type { DiffPiece } from './wordDiff.ts';

export type Change = 'introduced' | 'reworded' | 'removed' | 'restored';

export interface LineageStep {
  change: Change;
  /**
   * The same for a reader. `edited in` and `edited out` keep an edit that only brought in the pattern,
   * or dropped it, from reading as a sentence's birth or end. `reformatted` changes white space alone,
   * `rewrapped` where lines break, and `edited nearby` other sentences of a paragraph.
   */
  reading:
    | Change
    | 'edited in'
    | 'edited out'
    | 'replaced'
    | 'reformatted'
    | 'rewrapped'
    | 'edited nearby';
  /** The step that this one changes, from 1: the one before it, unless branches parted. 0 for none. */
  follows: number;
  commit: Commit;
  path: string;
  /**
   * Empty where there was nothing. With whole lines, an introduction or a removal may have a line
   * here that lacks the pattern.
   */
  before: string;
  after: string;
  diff: DiffPiece[];
  /** Whether `after` stands in a current version. */
  current: boolean;
  /** In the version that this commit made; for a removal, in the one before. */
  occurrence: Occurrence;
}

/** The life of one sentence. */
export interface Chain {
  steps: LineageStep[];
  /** `elsewhere` is neither current nor removed: it stands on another branch. */
  state: 'current' | 'gone' | 'elsewhere';
  /** Every file that has had this same life. */
  paths: string[];
}
