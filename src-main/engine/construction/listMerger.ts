import type { BwtSink } from './bwtSink.ts';
import type { SortedPhrases } from './sortedPhrases.ts';

/** Merges the occurrence lists of phrases that share a suffix but not the symbol before it. */
export class ListMerger {
  private readonly phrases: SortedPhrases;
  private readonly rows: BwtSink;
  /** A binary heap of phrases by the next rank in each one's list. */
  private readonly heap: Int32Array;
  private readonly heads: Int32Array;
  private readonly cursors: Int32Array;

  constructor(phrases: SortedPhrases, rows: BwtSink) {
    this.phrases = phrases;
    this.rows = rows;
    this.heap = new Int32Array(phrases.starts.length);
    this.heads = new Int32Array(phrases.starts.length);
    this.cursors = new Int32Array(phrases.starts.length);
  }

  merge(first: number, end: number, length: number): void {
    const { text, starts, ranks, listStarts } = this.phrases;
    const { heap, heads, cursors } = this;
    let size = end - first;
    for (let slot = size - 1; slot >= 0; slot--) {
      cursors[first + slot] = listStarts[first + slot];
      this.sink(slot, size, first + slot, ranks[listStarts[first + slot]]);
    }
    while (size > 0) {
      const phrase = heap[0];
      const from = cursors[phrase];
      const listEnd = listStarts[phrase + 1];
      const rival = size > 2 ? Math.min(heads[1], heads[2]) : heads[1];
      const to = size === 1 ? listEnd : gallop(ranks, from, listEnd, rival);
      const symbol = text[starts[phrase + 1] - length - 1] - 1;
      this.rows.add(symbol, to - from, ranks[from], ranks[to - 1], length);
      cursors[phrase] = to;
      if (to < listEnd) this.sink(0, size, phrase, ranks[to]);
      else if (--size > 0) this.sink(0, size, heap[size], heads[size]);
    }
  }

  private sink(from: number, size: number, phrase: number, head: number): void {
    const { heap, heads } = this;
    let slot = from;
    for (let child = 2 * slot + 1; child < size; child = 2 * slot + 1) {
      if (child + 1 < size && heads[child + 1] < heads[child]) child++;
      if (heads[child] > head) break;
      heap[slot] = heap[child];
      heads[slot] = heads[child];
      slot = child;
    }
    heap[slot] = phrase;
    heads[slot] = head;
  }
}

/** The first index after `from` whose rank passes `limit`, in time logarithmic in the distance. */
function gallop(ranks: Int32Array, from: number, end: number, limit: number): number {
  let low = from;
  let stride = 1;
  for (; low + stride < end && ranks[low + stride] < limit; stride *= 2) low += stride;
  for (stride >>>= 1; stride > 0; stride >>>= 1) {
    if (low + stride < end && ranks[low + stride] < limit) low += stride;
  }
  return low + 1;
}
