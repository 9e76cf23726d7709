import { describe, expect, test } from 'vitest';
import { COMPACT } from '../../../../src-main/engine/kinds/compact/compactKind.ts';
import { textKind } from '../../../../src-main/engine/kinds/fiveSteps/textKind.ts';
import { FM } from '../../../../src-main/engine/kinds/fm/fmKind.ts';
import { GRAMMAR } from '../../../../src-main/engine/kinds/grammar/grammarKind.ts';
import { PLAIN } from '../../../../src-main/engine/kinds/plain/plainKind.ts';
import { inMemory } from '../../../../src-main/engine/section.ts';
import { buildParts, exactSearch } from '../textKindFixtures.ts';

/*
 * The example of Navarro's "Contextual Pattern Matching": `$alabaralalabarda$`, rows from 1. Ours
 * is `#alabaralalabarda#$`, with the same positions, and two rows that the paper lacks: 0 for the
 * terminator and 2 for the opening separator.
 */
const LETTERS = '$#abdlr';
const RECORD = [...'alabaralalabarda'].map((letter) => LETTERS.indexOf(letter));
const ROWS = Array.from({ length: 17 }, (_, i) => (i === 0 ? 1 : i + 2));
const paperRow = (row: number): number => ROWS.indexOf(row) + 1;

describe.each([GRAMMAR, PLAIN, FM, COMPACT])('$name', (design) => {
  const stored = inMemory(buildParts(textKind(design), [RECORD]));
  const structures = design.open(stored);
  const { forward, reverse } = structures;

  test("SA, LCP, SA' and LCP' are those of the paper's figure", () => {
    expect(ROWS.map((row) => forward.suffix(row))).toEqual([
      17, 16, 3, 11, 1, 9, 7, 5, 13, 4, 12, 15, 2, 10, 8, 6, 14,
    ]);
    expect(ROWS.map((row) => forward.lcp(row))).toEqual([
      0, 0, 1, 4, 1, 6, 3, 1, 2, 0, 3, 0, 0, 5, 2, 0, 1,
    ]);
    expect(ROWS.map((row) => reverse.suffix(row))).toEqual([
      17, 16, 12, 4, 1, 14, 6, 8, 10, 13, 5, 2, 15, 7, 9, 11, 3,
    ]);
    expect(ROWS.map((row) => reverse.lcp(row))).toEqual([
      0, 0, 1, 5, 1, 1, 3, 3, 1, 0, 4, 0, 0, 2, 2, 0, 6,
    ]);
  });

  test("C is that of the paper's figure", () => {
    const forwardRows = ROWS.slice(1).map((row) => structures.rowOf(17 - reverse.suffix(row)));
    expect(forwardRows.map(paperRow)).toEqual([
      5, 8, 9, 2, 3, 4, 6, 7, 10, 11, 12, 13, 14, 15, 16, 17,
    ]);
    if (design === PLAIN)
      expect([...stored.section('forwardRows.values').all().subarray(3)]).toEqual(forwardRows);
  });

  test("the contexts of a are the paper's six ranges", () => {
    const index = textKind(design).open(stored);
    const found = Array.from(index.contexts(exactSearch([LETTERS.indexOf('a')], 1)), (range) => {
      const { position, leftLength, rightLength, count } = range;
      const symbols = index.extract(position - leftLength, position + 1 + rightLength);
      // Having no row for the opening separator, the paper takes that of the first letter.
      const first = paperRow(range.firstRow === 2 ? structures.rowOf(1) : range.firstRow);
      return [Array.from(symbols, (symbol) => LETTERS[symbol]).join(''), first, first + count - 1];
    });
    expect(found.sort()).toEqual([
      ['al', 5, 5],
      ['bar', 10, 11],
      ['da', 12, 12],
      ['lab', 13, 14],
      ['lal', 15, 15],
      ['ral', 16, 16],
    ]);
  });
});
