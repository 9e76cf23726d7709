import { nest, within, type Parts, type Section, type StoredParts } from '../section.ts';
import type { Symbols } from '../symbols.ts';
import { allocateBits } from './bits.ts';
import { CompressedBits, compressBits } from './compressedBits.ts';
import { WordList } from './wordList.ts';

/*
 * A Huffman-shaped wavelet tree over compressed bit vectors. It maps an index in a sequence to the
 * index after a stable sort by symbol, which on a BWT is the LF step, in one rank for each bit of
 * the symbol's code.
 *
 * levelN   the bits of all nodes at depth N, end to end
 * nodes    four words each: for a zero and for a one, the child (a leaf is its symbol,
 *          complemented); then, for each, what turns the bit's rank into an index in that child
 * leaves   for each symbol, its place among the leaves from left to right, or -1
 * splits   for each node, the first leaf under its right child
 */
const NODE_WORDS = 4;

/** The most indexes that `sortIndexes` takes. */
export const MAX_LANES = 256;
/** For each index still on its way down: where it is, in which node, and which cell it is for. */
const laneIndexes = new Int32Array(MAX_LANES);
const laneNodes = new Int32Array(MAX_LANES);
const laneCells = new Int32Array(MAX_LANES);

/** A symbol, and where its occurrences within a range lie after sorting. */
export type SymbolVisitor = (symbol: number, start: number, end: number) => void;

interface Subtree {
  weight: number;
  symbol: number;
  children?: Subtree[];
}

/** `counts` describes the sequence, which has two symbols at least. */
export function buildWaveletTree(counts: Int32Array, sequence: Symbols): Parts {
  const shape = new Shape(counts);
  const levels = shape.levelLengths.map(allocateBits);
  shape.distribute(sequence, levels);
  const { nodes, leaves, splits } = shape;
  return nest(Object.fromEntries(levels.map((bits, i) => [`level${i}`, compressBits(bits)])), {
    arrays: { nodes, leaves, splits },
    numbers: { height: levels.length },
  });
}

export function countSymbols(symbols: Symbols, alphabetSize: number): Int32Array {
  const counts = new Int32Array(alphabetSize);
  for (let i = 0; i < symbols.length; i++) counts[symbols[i]]++;
  return counts;
}

function huffmanTree(counts: Int32Array): Subtree {
  const leaves = Array.from(counts, (weight, symbol): Subtree => ({ weight, symbol }))
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => a.weight - b.weight);
  const merged: Subtree[] = [];
  let nextLeaf = 0;
  let nextMerged = 0;
  const lightest = (): Subtree =>
    (leaves[nextLeaf]?.weight ?? Infinity) <= (merged[nextMerged]?.weight ?? Infinity)
      ? leaves[nextLeaf++]
      : merged[nextMerged++];
  while (merged.length < leaves.length - 1) {
    const children = [lightest(), lightest()];
    merged.push({ weight: children[0].weight + children[1].weight, symbol: -1, children });
  }
  return merged[merged.length - 1];
}

class Shape {
  readonly nodes: Int32Array;
  readonly leaves: Int32Array;
  readonly splits: Int32Array;
  readonly levelLengths: number[] = [];
  private readonly levelOnes: number[] = [];
  private readonly sortedStarts: Int32Array;
  /** For each node, where its next bit goes. */
  private readonly cursors: Int32Array;
  private nodeCount = 0;
  private leafCount = 0;

  constructor(counts: Int32Array) {
    this.nodes = new Int32Array(NODE_WORDS * counts.length);
    this.leaves = new Int32Array(counts.length).fill(-1);
    this.splits = new Int32Array(counts.length);
    this.cursors = new Int32Array(counts.length);
    let total = 0;
    this.sortedStarts = counts.map((count) => (total += count) - count);
    this.place(huffmanTree(counts), 0);
  }

  distribute(symbols: Symbols, levels: Int32Array[]): void {
    const { nodes, leaves, splits, cursors } = this;
    for (let i = 0; i < symbols.length; i++) {
      const leaf = leaves[symbols[i]];
      for (let node = 0, depth = 0; node >= 0; depth++) {
        const bit = (splits[node] - 1 - leaf) >>> 31;
        const at = cursors[node]++;
        levels[depth][at >>> 5] |= bit << at;
        node = nodes[NODE_WORDS * node + bit];
      }
    }
  }

  private place({ weight, symbol, children }: Subtree, depth: number): number {
    if (!children) {
      this.leaves[symbol] = this.leafCount++;
      return ~symbol;
    }
    const node = this.nodeCount++;
    const start = this.levelLengths[depth] ?? 0;
    const ones = this.levelOnes[depth] ?? 0;
    this.cursors[node] = start;
    this.levelLengths[depth] = start + weight;
    this.levelOnes[depth] = ones + children[1].weight;
    children.forEach((subtree, bit) => {
      this.splits[node] = this.leafCount;
      const child = this.place(subtree, depth + 1);
      const childStart = child < 0 ? this.sortedStarts[~child] : this.cursors[child];
      this.nodes[NODE_WORDS * node + bit] = child;
      this.nodes[NODE_WORDS * node + 2 + bit] = childStart - (bit ? ones : start - ones);
    });
    return node;
  }
}

export class WaveletTree {
  private readonly ranks = new WordList();
  private readonly levels: CompressedBits[];
  private readonly nodes: Section;
  private readonly leaves: Section;
  private readonly splits: Section;

  constructor(stored: StoredParts) {
    this.levels = Array.from(
      { length: stored.number('height') },
      (_, depth) => new CompressedBits(within(stored, `level${depth}`)),
    );
    this.nodes = stored.section('nodes');
    this.leaves = stored.section('leaves');
    this.splits = stored.section('splits');
  }

  sortedIndex(index: number): number {
    const { nodes, levels } = this;
    let node = 0;
    for (let depth = 0; node >= 0; depth++) {
      const rank = levels[depth].rankOfBit(index);
      const isZero = rank >> 31;
      const branch = NODE_WORDS * node + 1 + isZero;
      node = nodes.word(branch);
      index = (rank ^ isZero) + nodes.words[branch + 2];
    }
    return index;
  }

  /**
   * Replaces the first `count` indexes by their sorted ones, and writes their symbols. Going down
   * together, their cache misses overlap.
   */
  sortIndexes(indexes: Int32Array, symbols: Int32Array, count: number): void {
    const { nodes } = this;
    for (let lane = 0; lane < count; lane++) {
      laneIndexes[lane] = indexes[lane];
      laneNodes[lane] = 0;
      laneCells[lane] = lane;
    }
    for (let depth = 0; count > 0; depth++) {
      const level = this.levels[depth];
      level.warm(laneIndexes, 0, count);
      let kept = 0;
      for (let lane = 0; lane < count; lane++) {
        const rank = level.rankOfBit(laneIndexes[lane]);
        const isZero = rank >> 31;
        const branch = NODE_WORDS * laneNodes[lane] + 1 + isZero;
        const child = nodes.word(branch);
        const cell = laneCells[lane];
        indexes[cell] = laneIndexes[kept] = (rank ^ isZero) + nodes.words[branch + 2];
        symbols[cell] = ~child;
        laneNodes[kept] = child;
        laneCells[kept] = cell;
        kept += ~child >>> 31;
      }
      count = kept;
    }
  }

  /** Adds to `sorted` what `visitSymbols` gives for each pair of bounds in `ranges`, used up. */
  sortRanges(ranges: WordList, sorted: WordList): void {
    this.splitRanges(0, 0, ranges, 0, sorted);
  }

  /** Takes the ranges from `start` on. Those of zeros stay in place, and those of ones follow. */
  private splitRanges(
    node: number,
    depth: number,
    ranges: WordList,
    start: number,
    sorted: WordList,
  ): void {
    const end = ranges.length;
    if (start === end) return;
    if (node < 0) {
      for (let i = start; i < end; i++) sorted.push(ranges.words[i]);
      return;
    }
    const bounds = ranges.reserve(2 * end - start);
    const ranks = this.ranks.reserve(end - start);
    this.levels[depth].rankRanges(bounds, start, end, ranks);
    const zeroShift = this.nodes.word(NODE_WORDS * node + 2);
    const oneShift = this.nodes.word(NODE_WORDS * node + 3);
    let zeros = start;
    let ones = end;
    for (let i = start; i < end; i += 2) {
      bounds[zeros] = bounds[i] - ranks[i - start] + zeroShift;
      bounds[zeros + 1] = bounds[i + 1] - ranks[i - start + 1] + zeroShift;
      zeros += ((bounds[zeros] - bounds[zeros + 1]) >> 31) & 2;
      bounds[ones] = ranks[i - start] + oneShift;
      bounds[ones + 1] = ranks[i - start + 1] + oneShift;
      ones += ((bounds[ones] - bounds[ones + 1]) >> 31) & 2;
    }
    ranges.length = ones;
    this.splitRanges(this.nodes.word(NODE_WORDS * node + 1), depth + 1, ranges, end, sorted);
    ranges.length = zeros;
    this.splitRanges(this.nodes.word(NODE_WORDS * node), depth + 1, ranges, start, sorted);
  }

  /** Visits each symbol that occurs from `start` up to `end`, or just `only` if it does. */
  visitSymbols(start: number, end: number, visit: SymbolVisitor, only?: number): void {
    if (only === undefined) this.descend(0, 0, start, end, visit, -1);
    else if (this.leaves.word(only) >= 0)
      this.descend(0, 0, start, end, visit, this.leaves.word(only));
  }

  private descend(
    node: number,
    depth: number,
    start: number,
    end: number,
    visit: SymbolVisitor,
    leaf: number,
  ): void {
    if (start === end) return;
    if (node < 0) return visit(~node, start, end);
    const onesToStart = this.levels[depth].rank(start);
    const onesToEnd = this.levels[depth].rank(end);
    const avoided = leaf < 0 ? -1 : Number(leaf < this.splits.word(node));
    for (let bit = 0; bit < 2; bit++) {
      if (bit === avoided) continue;
      const child = this.nodes.word(NODE_WORDS * node + bit);
      const shift = this.nodes.word(NODE_WORDS * node + 2 + bit);
      const from = shift + (bit ? onesToStart : start - onesToStart);
      const to = shift + (bit ? onesToEnd : end - onesToEnd);
      this.descend(child, depth + 1, from, to, visit, leaf);
    }
  }
}
