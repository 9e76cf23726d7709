// A place on the minus strand is the negative of the forward one, so that both strands read from
// low to high. Stretches are 0-based and half-open.

import type { Collection } from '../../../collection/querying/collection.ts';
import { complement } from '../../../engine/query/alphabets.ts';

/** Stands for each letter past a linear record's end. */
export const OFF_RECORD = ' ';

export interface Stretch {
  from: number;
  to: number;
}

export interface StrandStretch extends Stretch {
  record: number;
  minus: boolean;
}

export function reverseComplement(letters: string): string {
  const other = Buffer.allocUnsafe(letters.length);
  for (let i = 0; i < letters.length; i++) {
    const letter = letters.charCodeAt(i);
    other[letters.length - 1 - i] = complement(letter) || letter;
  }
  return other.toString('latin1');
}

/** Always as many letters as were asked for. */
export function readStrand(
  collection: Collection,
  { record, minus, from, to }: StrandStretch,
): string {
  const [start, end] = minus ? [-to, -from] : [from, to];
  const letters = collection.text(record, start, end);
  const lead = letters.length < end - start ? Math.min(Math.max(0, -start), end - start) : 0;
  const padded = (OFF_RECORD.repeat(lead) + letters).padEnd(end - start, OFF_RECORD);
  return minus ? reverseComplement(padded) : padded;
}

/** 1-based and inclusive on the forward strand. It starts inside the record, and on a linear one ends there. */
export function positionsOf(
  collection: Collection,
  { record, minus, from, to }: StrandStretch,
): { start: number; end: number } {
  const { length, circular } = collection.shapeOf(record);
  const [start, end] = minus ? [-to, -from] : [from, to];
  if (!circular) {
    const first = Math.min(length, Math.max(1, start + 1));
    return { start: first, end: Math.max(first, Math.min(length, end)) };
  }
  const turns = Math.floor(start / length) * length;
  return { start: start - turns + 1, end: Math.max(start + 1, end) - turns };
}
