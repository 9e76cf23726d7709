import { nest, within, type Parts, type StoredParts } from '../../section.ts';
import { buildSortedSet, SortedSet } from '../../succinct/sortedSet.ts';
import { WordList } from '../../succinct/wordList.ts';
import { allocateSymbols, SEPARATOR, type Symbols } from '../../symbols.ts';
import type { ContextRange, RangeRows, SegmentIndex, SymbolSearch } from '../segmentIndex.ts';
import { matchingRows } from './matchingRows.ts';
import type { LocatedRows, Structures, SuffixOrder } from './structures.ts';

const BATCH_ROWS = 65_536;
const TICKS_PER_CHECKPOINT = 256;

/** What `FiveStepIndex` itself stores about the forward text. */
export function buildOutline(text: Symbols, alphabetSize: number): Parts {
  const separators = new WordList();
  for (let at = 0; at >= 0; at = text.indexOf(SEPARATOR, at + 1)) separators.push(at);
  return nest(
    { separators: buildSortedSet(separators.toArray()) },
    { numbers: { length: text.length, alphabetSize } },
  );
}

/**
 * The paper's five steps: find the pattern in the reverse text, split its rows by left context, map
 * each part to the forward text, split that by right context, and report.
 *
 * A context that reaches a record's edge ends with the separator there, which makes its rows one
 * range whatever lies beyond. So the length that rows must share depends on the rows, and comes
 * from where the separators are.
 */
export class FiveStepIndex implements SegmentIndex {
  readonly branches: SegmentIndex['branches'];
  private readonly structures: Structures;
  private readonly separators: SortedSet;
  private readonly length: number;
  private readonly alphabetSize: number;

  constructor(outline: StoredParts, structures: Structures) {
    this.structures = structures;
    this.branches = structures.branches;
    this.separators = new SortedSet(within(outline, 'separators'));
    this.length = outline.number('length');
    this.alphabetSize = outline.number('alphabetSize');
  }

  *contexts(search: SymbolSearch): Generator<ContextRange> {
    const { finder, forward, reverse } = this.structures;
    const { left, right } = search;
    const matchLength = search.letterSets.length;
    const tick = throttle(search.checkpoint);
    const leftSpan = (suffix: number): number =>
      Math.min(left, this.lettersBefore(this.mirror(suffix, matchLength)) + 1);
    const reverseLength = (suffix: number): number => matchLength + leftSpan(suffix);

    for (const { start, end } of matchingRows(
      finder,
      { start: 0, end: this.length },
      search,
      tick,
    )) {
      const matches = { start, end, suffix: reverse.suffix(start) };
      for (const sameLeft of partition(reverse, matches, reverseLength, tick)) {
        const lead = leftSpan(sameLeft.suffix);
        const throughMatch = lead + matchLength;
        const mapped = this.toForward(sameLeft, throughMatch);
        const leftLength = Math.min(left, this.lettersBefore(mapped.suffix + lead));
        const forwardLength = (suffix: number): number =>
          throughMatch + Math.min(right, this.lettersAfter(suffix + throughMatch - 1) + 1);
        for (const context of partition(forward, mapped, forwardLength, tick)) {
          yield {
            firstRow: context.start,
            count: context.end - context.start,
            position: context.suffix + lead,
            leftLength,
            rightLength: Math.min(right, this.lettersAfter(context.suffix + throughMatch - 1)),
          };
        }
      }
    }
  }

  *positions({ firstRow, count, position, leftLength }: RangeRows): Generator<Int32Array> {
    // Rows start at the left context, or at the separator before it: those come first of all.
    const lead = leftLength + (firstRow <= this.separators.size ? 1 : 0);
    yield new Int32Array(1).fill(position);
    let batch: Int32Array | undefined;
    for (let done = 1; done < count; done += BATCH_ROWS) {
      const length = Math.min(count - done, BATCH_ROWS);
      if (batch?.length !== length) batch = new Int32Array(length);
      this.structures.readSuffixes(firstRow + done, batch);
      for (let i = 0; i < length; i++) batch[i] += lead;
      yield batch;
    }
  }

  extract(start: number, end: number): Symbols {
    const symbols = allocateSymbols(this.alphabetSize, end - start);
    if (start < end) this.structures.readText(start, symbols);
    return symbols;
  }

  /** Step 3: from all reverse rows that share `length` symbols to those of the mirrored string. */
  private toForward({ start, end, suffix }: LocatedRows, length: number): LocatedRows {
    const { structures } = this;
    const { mapping, forward, reverse } = structures;
    const count = end - start;
    if (count > 1 && 'leastForwardRow' in mapping) {
      const least = mapping.leastForwardRow(start, end);
      if (least !== start) suffix = reverse.suffix(least);
    }
    let position = this.mirror(suffix, length);
    let row = structures.rowOf(position);
    if (count > 1 && 'previousSmaller' in mapping) {
      row = mapping.previousSmaller(row, length);
      position = forward.suffix(row);
    }
    return { start: row, end: row + count, suffix: position };
  }

  /** Where the first `length` symbols of a suffix of the reverse text start in the forward text. */
  private mirror(suffix: number, length: number): number {
    return this.length - 1 - suffix - length;
  }

  private lettersBefore(position: number): number {
    return position - this.separators.get(this.separators.predecessor(position)) - 1;
  }

  private lettersAfter(position: number): number {
    return this.separators.get(this.separators.predecessor(position) + 1) - position - 1;
  }
}

/** Steps 2 and 4: the widest ranges whose rows share as many symbols as `lengthAt` asks of one. */
function* partition(
  order: SuffixOrder,
  whole: LocatedRows,
  lengthAt: (suffix: number) => number,
  tick: () => void,
): Generator<LocatedRows> {
  const pending = [whole];
  for (let rows = pending.pop(); rows; rows = pending.pop()) {
    tick();
    const { start, end, suffix } = rows;
    const cut = end - start > 1 ? order.leastLcpRow(start + 1, end) : end;
    if (cut === end || order.lcp(cut) >= lengthAt(suffix)) {
      yield rows;
      continue;
    }
    const before = { start, end: cut, suffix };
    const after = { start: cut, end, suffix: order.suffix(cut) };
    // Taking the smaller part first leaves at most log n parts waiting.
    if (cut - start < end - cut) pending.push(after, before);
    else pending.push(before, after);
  }
}

function throttle(checkpoint: () => void): () => void {
  let ticks = 0;
  return () => {
    if (ticks++ % TICKS_PER_CHECKPOINT === 0) checkpoint();
  };
}
