import type { Context, ContextResult } from '../../collection/querying/types.ts';
import type { Side } from '../exploration/types.ts';

export const letterCount = (text: string): number =>
  text.length - (text.match(/[\ud800-\udbff]/g)?.length ?? 0);

/** A match's letters by place, and the places where it is not the pattern. */
export interface LaidOutMatch {
  letters: string[];
  changed: number[];
  /** Those before which it has further letters. */
  gaps: number[];
}

const DELETED = '-';

/** Turns offsets in contexts into places on the map. */
export class Ruler {
  readonly matchLength: number;

  constructor({ options, longest, patternLength }: ContextResult) {
    this.matchLength = options.loose ? longest.match : patternLength;
  }

  /** Of the point so many letters away from the match. */
  inFlank(side: Side, distance: number): number {
    return side === 'left' ? 0 - distance : this.matchLength + distance;
  }

  /** Of the point so many letters from the start of a match with `ownLength` letters. */
  fromMatchStart(offset: number, ownLength: number): number {
    return offset >= ownLength
      ? offset - ownLength + this.matchLength
      : Math.min(offset, this.matchLength);
  }

  layOut({ match, changes }: Context): LaidOutMatch {
    const own = [...match];
    const laid: LaidOutMatch = { letters: [], changed: [], gaps: [] };
    let read = 0;
    const copyUpTo = (place: number): void => {
      while (laid.letters.length < place) laid.letters.push(own[read++] ?? '');
    };
    for (const change of changes) {
      if (change.kind === 'substitution') laid.changed.push(change.place - 1);
      else if (change.kind === 'insertion') {
        copyUpTo(change.place);
        laid.gaps.push(change.place);
        read += letterCount(change.letters);
      } else {
        copyUpTo(change.place - 1);
        for (let i = 0; i < change.length; i++) laid.changed.push(laid.letters.push(DELETED) - 1);
      }
    }
    copyUpTo(this.matchLength);
    return laid;
  }
}
