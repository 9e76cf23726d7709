import { textOf } from '../../../reports/rowBytes.ts';
import type { NamedPattern } from '../types.ts';

const BLOCK_PATTERNS = 64;

/** A list that threads read without each holding a copy: blocks of JSON, end to end. */
export interface SharedPatterns {
  bytes: Uint8Array;
  blockStarts: number[];
}

export function sharePatterns(patterns: readonly NamedPattern[]): SharedPatterns {
  const blocks: string[] = [];
  const blockStarts = [0];
  let size = 0;
  for (let from = 0; from < patterns.length; from += BLOCK_PATTERNS) {
    const block = JSON.stringify(patterns.slice(from, from + BLOCK_PATTERNS));
    blocks.push(block);
    blockStarts.push((size += Buffer.byteLength(block)));
  }
  const bytes = Buffer.from(new SharedArrayBuffer(size));
  blocks.forEach((block, i) => bytes.write(block, blockStarts[i]));
  return { bytes, blockStarts };
}

export function patternsBetween(
  { bytes, blockStarts }: SharedPatterns,
  from: number,
  to: number,
): NamedPattern[] {
  const patterns: NamedPattern[] = [];
  for (let block = Math.floor(from / BLOCK_PATTERNS); block * BLOCK_PATTERNS < to; block++) {
    const json = textOf(bytes.slice(blockStarts[block], blockStarts[block + 1]));
    patterns.push(...(JSON.parse(json) as NamedPattern[]));
  }
  return patterns.splice(from % BLOCK_PATTERNS, to - from);
}
