import { nest, within, type Parts, type Section, type StoredParts } from '../../section.ts';
import { bitsFor, packArray, PackedArray } from '../../succinct/packedArray.ts';
import { buildSortedSet, SortedSet } from '../../succinct/sortedSet.ts';
import type { SampleLog } from './sampleLog.ts';

/** The text is read backwards from a sample in every 2^9 positions. */
const ANCHOR_SHIFT = 9;

/**
 * The text positions of some rows. A suffix is sampled for the letters that it starts with, so the
 * copies of a place are sampled together, lie side by side, and are found by the same steps.
 *
 * spans         the first row of each stretch of sampled rows; row 0 is one
 * firstSamples  for each span, and one more: how many samples come before it
 * positions     the samples
 * anchors       for each multiple of 2^9, the row of the first sample from that position on
 */
export class RowSamples {
  /** What `seek` found: a span's rows, and the number of its first sample. */
  first = 0;
  end = 0;
  firstSample = 0;
  readonly positions: PackedArray;
  private readonly spans: SortedSet;
  private readonly lastSpanRow: number;
  private readonly firstSamples: Section;
  private readonly anchors: PackedArray;

  constructor(stored: StoredParts) {
    this.spans = new SortedSet(within(stored, 'spans'));
    this.lastSpanRow = stored.number('lastSpanRow');
    this.firstSamples = stored.section('firstSamples');
    this.positions = new PackedArray(within(stored, 'positions'));
    this.anchors = new PackedArray(within(stored, 'anchors'));
  }

  /** Finds the last span that starts at or before `row`. */
  seek(row: number): void {
    const span = this.spans.predecessor(Math.min(row, this.lastSpanRow));
    this.first = this.spans.get(span);
    this.firstSample = this.firstSamples.word(span);
    this.end = this.first + this.firstSamples.words[span + 1] - this.firstSample;
  }

  /** Reads what `seek` will for every other one of `rows`: unchecked, since no answer depends on it. */
  prefetch(rows: Int32Array, from: number, to: number): number {
    const { spans, lastSpanRow } = this;
    const firstSamples = this.firstSamples.words;
    let read = 0;
    for (let i = from; i < to; i += 2) read ^= spans.roughly(Math.min(rows[i], lastSpanRow));
    for (let i = from; i < to; i += 2) {
      const span = spans.roughly(Math.min(rows[i], lastSpanRow));
      read ^= firstSamples[span] ^ spans.peek(span);
    }
    return read;
  }

  /** -1 where the row is not sampled. */
  positionOf(row: number): number {
    this.seek(row);
    return row < this.end ? this.positions.get(this.firstSample + row - this.first) : -1;
  }

  /** A sampled row whose position is at least this one, and seldom far past it. */
  rowFrom(position: number): number {
    return this.anchors.get(((position - 1) >> ANCHOR_SHIFT) + 1);
  }
}

export function buildRowSamples(logs: readonly SampleLog[], textLength: number): Parts {
  const total = (of: 'spans' | 'positions'): number =>
    logs.reduce((sum, log) => sum + log[of].length, 0);
  const positions = new Int32Array(total('positions'));
  const spanRows = new Int32Array(total('spans') / 2);
  const firstSamples = new Int32Array(spanRows.length + 1);
  // Where no sample follows in its stretch of the text, row 0 stands: that of the text's end.
  const anchors = new Int32Array((textLength >>> ANCHOR_SHIFT) + 2);
  const anchorPositions = new Int32Array(anchors.length).fill(textLength);
  let [spans, sample, firstRow, previousEnd] = [0, 0, 0, -1];
  for (const log of logs) {
    positions.set(log.positions, sample);
    for (let i = 0; i < log.spans.length; i += 2) {
      const row = firstRow + log.spans[i];
      if (row !== previousEnd) spanRows[spans++] = row;
      previousEnd = row + log.spans[i + 1];
      for (let at = row; at < previousEnd; at++) {
        const position = positions[sample++];
        if (position >= anchorPositions[position >>> ANCHOR_SHIFT]) continue;
        anchorPositions[position >>> ANCHOR_SHIFT] = position;
        anchors[position >>> ANCHOR_SHIFT] = at;
      }
      firstSamples[spans] = sample;
    }
    firstRow += log.rows;
  }
  return nest(
    {
      spans: buildSortedSet(spanRows.slice(0, spans)),
      positions: packArray(positions, bitsFor(textLength)),
      anchors: packArray(anchors, bitsFor(textLength)),
    },
    {
      arrays: { firstSamples: firstSamples.slice(0, spans + 1) },
      numbers: { lastSpanRow: spanRows[spans - 1] },
    },
  );
}
