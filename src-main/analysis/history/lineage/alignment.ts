import { diffArrays } from 'diff';
import { lastAtMost } from '../../../engine/lastAtMost.ts';

const LINE_FEED = 10;
/** Past this many moved lines, all between the first change and the last is one place. */
const MOST_EDITS = 1500;

const isWordy = (letter: number): boolean =>
  letter > 127 || (letter >= 48 && letter <= 57) || ((letter | 32) >= 97 && (letter | 32) <= 122);

/** One version's letters, cut into lines. */
export class Lines {
  readonly letters: Uint32Array;
  readonly hashes: number[] = [];
  /** The lines with a letter or digit. A blank line or a brace is alike by chance. */
  readonly wordy: number[] = [];
  private readonly starts: number[] = [0];

  constructor(letters: Uint32Array) {
    this.letters = letters;
    let hash = 0;
    let wordy = false;
    for (let at = 0; at <= letters.length; at++) {
      if (at < letters.length && letters[at] !== LINE_FEED) {
        hash = (Math.imul(hash, 0x01000193) + letters[at]) | 0;
        wordy ||= isWordy(letters[at]);
        continue;
      }
      if (wordy) this.wordy.push(this.hashes.length);
      this.hashes.push(hash);
      this.starts.push(at + 1);
      hash = 0;
      wordy = false;
    }
  }

  lineAt(offset: number): number {
    return lastAtMost(this.hashes.length, (line) => this.starts[line], offset);
  }

  /** Without its line break. */
  boundsOf(line: number): [start: number, end: number] {
    return [this.starts[line], this.starts[line + 1] - 1];
  }

  wordyBetween(after: number, before: number): number[] {
    const { wordy } = this;
    const count = (most: number): number => lastAtMost(wordy.length, (i) => wordy[i], most) + 1;
    return wordy.slice(count(after), count(before - 1));
  }
}

export type Side = 0 | 1;

/**
 * Which lines of two versions stand at the same place. Places are numbered down the text: an odd
 * one is a line that both have, and an even one the changed stretch between two such lines.
 */
export class Alignment {
  readonly sides: [Lines, Lines];
  /** The lines in common, by their numbers on each side, between two that lie outside the text. */
  private readonly common: [number[], number[]] = [[-1], [-1]];

  constructor(before: Lines, after: Lines) {
    this.sides = [before, after];
    // Leaving out what the other side lacks altogether keeps the comparison short.
    const [old, changed] = this.sides.map(({ wordy, hashes }, side) => {
      const other = new Set(this.sides[1 - side].hashes);
      return wordy.filter((line) => other.has(hashes[line]));
    });
    const same = (one: number, other: number): boolean =>
      before.hashes[one] === after.hashes[other];
    const shorter = Math.min(old.length, changed.length);
    let [head, tail] = [0, 0];
    while (head < shorter && same(old[head], changed[head])) head++;
    while (
      head + tail < shorter &&
      same(old[old.length - 1 - tail], changed[changed.length - 1 - tail])
    )
      tail++;
    const keep = (i: number, j: number, count: number): void => {
      for (let k = 0; k < count; k++) {
        this.common[0].push(old[i + k]);
        this.common[1].push(changed[j + k]);
      }
    };
    keep(0, 0, head);
    const [one, other] = [old, changed].map((lines, side) =>
      lines.slice(head, lines.length - tail).map((line) => this.sides[side].hashes[line]),
    );
    let [i, j] = [head, head];
    for (const { count, added, removed } of diffArrays(one, other, { maxEditLength: MOST_EDITS }) ??
      []) {
      if (!added && !removed) keep(i, j, count);
      if (!added) i += count;
      if (!removed) j += count;
    }
    keep(old.length - tail, changed.length - tail, tail);
    this.sides.forEach(({ hashes }, side) => this.common[side].push(hashes.length));
  }

  placeOf(side: Side, offset: number): number {
    const line = this.sides[side].lineAt(offset);
    const common = this.common[side];
    const above = lastAtMost(common.length, (i) => common[i], line);
    return 2 * above - Number(common[above] === line);
  }

  /** The wordy lines of a changed place. */
  linesAt(side: Side, place: number): number[] {
    const common = this.common[side];
    return this.sides[side].wordyBetween(common[place / 2], common[place / 2 + 1]);
  }
}

export const isUnchanged = (place: number): boolean => place % 2 === 1;
