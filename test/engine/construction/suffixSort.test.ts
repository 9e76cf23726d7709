import fc from 'fast-check';
import { expect, test } from 'vitest';
import { suffixSort } from '../../../src-main/engine/construction/suffixSort.ts';

// The size of the alphabet decides how stretches are named.
test.each([4, 256])(
  'suffixes over %d symbols come in the order of a comparison sort',
  (alphabetSize) => {
    const piece = fc.array(fc.integer({ min: 1, max: 3 }), { maxLength: 12 });
    const repeats = fc.array(fc.tuple(piece, fc.integer({ min: 1, max: 6 })), { maxLength: 8 });
    fc.assert(
      fc.property(repeats, (pieces) => {
        const text =
          pieces.map(([letters, times]) => letters.join('').repeat(times)).join('') + '0';
        const expected = [...text]
          .map((_, i) => i)
          .sort((a, b) => (text.slice(a) < text.slice(b) ? -1 : 1));
        const bwt = new Uint8Array(text.length);
        expect([...suffixSort(Uint8Array.from(text, Number), alphabetSize, bwt)]).toEqual(expected);
        expect(bwt.join('')).toBe(expected.map((at) => text.at(at - 1)).join(''));
      }),
      { seed: 1, numRuns: 1000 },
    );
  },
);
