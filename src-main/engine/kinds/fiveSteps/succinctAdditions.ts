import { nest, within, type Parts, type StoredParts } from '../../section.ts';
import { allocateBits, setBit } from '../../succinct/bits.ts';
import { CompressedBits, compressBits } from '../../succinct/compressedBits.ts';
import { SuccinctRangeMin, SuccinctRangeMinBuilder } from '../../succinct/succinctRangeMin.ts';
import type { Symbols } from '../../symbols.ts';
import type { BuiltSide } from '../segmentIndex.ts';
import { lcpChunks, toForwardRows } from './derivedArrays.ts';
import type { Structures, SuffixOrder } from './structures.ts';

/*
 * The O(n) bits that let any compressed suffix array run the five steps. An LCP access costs one
 * SA access and a select; the minima cost none.
 *
 * lcp.bits      for each side, Sadakane's 2n bits: a one at twice each position plus its LCP
 * lcp.minima    for each side, a SuccinctRangeMin over the LCP array
 * forwardRows   a SuccinctRangeMin over the array C, which itself is not stored
 */

export function buildSuccinctLcp(text: Symbols, suffixes: Int32Array): Parts {
  const bits = allocateBits(2 * text.length);
  const minima = new SuccinctRangeMinBuilder(text.length);
  let row = 0;
  for (const lcps of lcpChunks(text, suffixes)) {
    minima.append(lcps);
    markLcps(bits, suffixes.subarray(row, (row += lcps.length)), lcps);
  }
  return nest({ bits: compressBits(bits), minima: minima.finish() });
}

function markLcps(bits: Int32Array, suffixes: Int32Array, lcps: Int32Array): void {
  for (let i = 0; i < lcps.length; i++) setBit(bits, 2 * suffixes[i] + lcps[i]);
}

export class SuccinctOrder implements SuffixOrder {
  private readonly bits: CompressedBits;
  private readonly minima: SuccinctRangeMin;
  private readonly suffixArray: Pick<SuffixOrder, 'suffix'>;
  /** A partition asks for a row's suffix right after its LCP. */
  private lastRow = -1;
  private lastSuffix = 0;

  constructor(lcp: StoredParts, suffixArray: Pick<SuffixOrder, 'suffix'>) {
    this.bits = new CompressedBits(within(lcp, 'bits'));
    this.minima = new SuccinctRangeMin(within(lcp, 'minima'));
    this.suffixArray = suffixArray;
  }

  suffix(row: number): number {
    if (row !== this.lastRow) this.lastSuffix = this.suffixArray.suffix(row);
    this.lastRow = row;
    return this.lastSuffix;
  }

  lcp(row: number): number {
    const suffix = this.suffix(row);
    return this.bits.select(suffix) - 2 * suffix;
  }

  leastLcpRow(start: number, end: number): number {
    return this.minima.argMin(start, end);
  }
}

/** Needs the forward side's `inverse` and the reverse side's `suffixes` as scratch. */
export function linkSuccinctSides(forward: BuiltSide, reverse: BuiltSide): Parts {
  const forwardRows = toForwardRows(reverse.scratch.suffixes, forward.scratch.inverse);
  const minima = new SuccinctRangeMinBuilder(forwardRows.length);
  minima.append(forwardRows);
  return nest({ forward: forward.parts, reverse: reverse.parts, forwardRows: minima.finish() });
}

export function openSuccinctMapping(stored: StoredParts): Structures['mapping'] {
  const minima = new SuccinctRangeMin(within(stored, 'forwardRows'));
  return { leastForwardRow: (start, end) => minima.argMin(start, end) };
}
