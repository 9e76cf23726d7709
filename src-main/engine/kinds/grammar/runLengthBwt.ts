import { nest, within, type Parts, type Section, type StoredParts } from '../../section.ts';
import { buildSortedSet, SortedSet } from '../../succinct/sortedSet.ts';
import {
  buildWaveletTree,
  countSymbols,
  WaveletTree,
  type SymbolVisitor,
} from '../../succinct/waveletTree.ts';
import { WordList } from '../../succinct/wordList.ts';
import type { SortedText } from '../fiveSteps/textKind.ts';

/*
 * A BWT in O(r) words, for backward search. A step is two predecessor searches and a few descents
 * of a wavelet tree.
 *
 * starts         a SortedSet: the first row of each run, and then the number of rows
 * heads          a WaveletTree over the runs' symbols
 * sortedStarts   where the runs would start after a stable sort by symbol, and where the last ends
 */

export function buildRunLengthBwt({ bwt, alphabetSize }: SortedText): Parts {
  const starts = new WordList();
  const symbols = new WordList();
  for (let row = 0; row < bwt.length; row++) {
    if (row > 0 && bwt[row] === bwt[row - 1]) continue;
    starts.push(row);
    symbols.push(bwt[row]);
  }
  starts.push(bwt.length);

  const heads = new Uint32Array(symbols.words.buffer, 0, symbols.length);
  const counts = countSymbols(heads, alphabetSize);
  let total = 0;
  const cursors = counts.map((count) => (total += count) - count);
  const sortedStarts = new Int32Array(starts.length);
  for (let run = 0; run < heads.length; run++)
    sortedStarts[++cursors[heads[run]]] = starts.words[run + 1] - starts.words[run];
  for (let run = 0; run < heads.length; run++) sortedStarts[run + 1] += sortedStarts[run];

  return nest(
    { starts: buildSortedSet(starts.toArray()), heads: buildWaveletTree(counts, heads) },
    { arrays: { sortedStarts } },
  );
}

export class RunLengthBwt {
  private readonly starts: SortedSet;
  private readonly heads: WaveletTree;
  private readonly sortedStarts: Section;

  constructor(stored: StoredParts) {
    this.starts = new SortedSet(within(stored, 'starts'));
    this.heads = new WaveletTree(within(stored, 'heads'));
    this.sortedStarts = stored.section('sortedStarts');
  }

  /** As `WaveletTree.visitSymbols` would on the whole BWT. */
  visitSymbols(start: number, end: number, visit: SymbolVisitor, only?: number): void {
    const { starts, heads, sortedStarts } = this;
    const firstRun = starts.predecessor(start);
    const lastRun = starts.predecessor(end - 1);
    const sortedFirst = heads.sortedIndex(firstRun);
    const sortedLast = heads.sortedIndex(lastRun);
    const trimmed: SymbolVisitor = (symbol, from, to) =>
      visit(
        symbol,
        sortedStarts.word(from) + (from === sortedFirst ? start - starts.get(firstRun) : 0),
        sortedStarts.word(to) - (to - 1 === sortedLast ? starts.get(lastRun + 1) - end : 0),
      );
    heads.visitSymbols(firstRun, lastRun + 1, trimmed, only);
  }
}
