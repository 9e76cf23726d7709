import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LetterDecoder } from '../../../src-main/sources/history/letterDecoder.ts';
import { textLetters } from '../../../src-main/sources/history/textLetters.ts';

describe('textLetters', () => {
  it('drops a byte-order mark and unifies line ends', () => {
    expect(textLetters('\ufeffé\r\n\r\n\r')).toEqual(Uint8Array.of(0xe9, 10, 10, 10));
  });

  it('gives one letter for each code point', () => {
    expect(textLetters('a😀\ufeff')).toEqual(Uint32Array.of(0x61, 0x1f600, 0xfeff));
  });
});

describe('LetterDecoder', () => {
  it('agrees with the way through strings', () => {
    const decoder = new LetterDecoder();
    const pieces = ['\ufeff', '\r', '\n', 'a', 'é', 'ž', '文', '😀', 'x'.repeat(2047)];
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 8 }), (parts) => {
        const text = parts.join('');
        expect(decoder.decode(Buffer.from(text), 'a.txt')).toEqual(textLetters(text));
      }),
      { seed: 1, numRuns: 400 },
    );
  });
});
