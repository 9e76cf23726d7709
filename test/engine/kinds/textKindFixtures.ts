import type { TextKind } from '../../../src-main/engine/kinds/fiveSteps/textKind.ts';
import type { SymbolSearch } from '../../../src-main/engine/kinds/segmentIndex.ts';
import type { Parts } from '../../../src-main/engine/section.ts';
import {
  allocateSymbols,
  FIRST_LETTER,
  SEPARATOR,
  TERMINATOR,
  type Symbols,
} from '../../../src-main/engine/symbols.ts';
import { seededRandom } from '../succinct/simulatedArrays.ts';

function segmentText(records: number[][]): { text: Symbols; alphabetSize: number } {
  const symbols = [SEPARATOR, ...records.flatMap((record) => [...record, SEPARATOR]), TERMINATOR];
  // The last letter never occurs, as one that a pattern names need not.
  const alphabetSize = symbols.reduce((a, b) => Math.max(a, b), FIRST_LETTER + 3) + 2;
  const text = allocateSymbols(alphabetSize, symbols.length);
  text.set(symbols);
  return { text, alphabetSize };
}

export function buildParts({ builder }: TextKind, records: number[][]): Parts {
  const { text, alphabetSize } = segmentText(records);
  const reverse = text.slice();
  reverse.subarray(0, -1).reverse();
  return builder.link(
    builder.buildSide(text, alphabetSize, 'forward'),
    builder.buildSide(reverse, alphabetSize, 'reverse'),
  );
}

export function exactSearch(pattern: number[], left: number, right = left): SymbolSearch {
  const letterSets = pattern.map((letter) => [letter]);
  return { letterSets, mismatches: 0, left, right, checkpoint: () => {} };
}

export function randomLetters(length: number, letters: number, seed: number): number[] {
  const random = seededRandom(seed);
  return Array.from({ length }, () => FIRST_LETTER + Math.floor(random() * letters));
}

/** Simulated relatives of one ancestor, each with a letter changed and its start cut. */
export function family(members: number, length: number): number[][] {
  const ancestor = randomLetters(length, 4, 1);
  return Array.from({ length: members }, (_, i) =>
    ancestor.with((i * 7919) % length, 2 + (i % 4)).slice(i % 3),
  );
}
