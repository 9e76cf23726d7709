import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LetterDecoder } from '../../../src-main/sources/history/letterDecoder.ts';
import { decodeText, textLetters } from '../../../src-main/sources/history/textLetters.ts';

describe('textLetters', () => {
  it('drops a byte-order mark and unifies line ends', () => {
    expect(textLetters('\ufeffé\r\n\r\n\r')).toEqual(Uint8Array.of(0xe9, 10, 10, 10));
  });

  it('gives one letter for each code point', () => {
    expect(textLetters('a😀\ufeff')).toEqual(Uint32Array.of(0x61, 0x1f600, 0xfeff));
  });
});

describe('decodeText', () => {
  it('reads UTF-8 and both orders of UTF-16', () => {
    const text = '\ufeffé😀';
    const utf16 = () => Buffer.from(text, 'utf16le');
    for (const bytes of [Buffer.from(text), utf16(), utf16().swap16()]) {
      expect(decodeText(bytes)).toEqual({ text, guessed: false });
    }
  });

  it('guesses Windows-1252 for other text', () => {
    const bytes = Uint8Array.of(0x80, 0x93, 0xe9, 0x94, 0x9f);
    expect(decodeText(bytes)).toEqual({ text: '€“é”Ÿ', guessed: true });
  });

  it.each([
    ['a zero byte', [0x61, 0]],
    ['control characters', [0x89, 1, 2, 0x61]],
    ['half a UTF-16 unit', [0xff, 0xfe, 0x61]],
    ['half a surrogate pair', [0xff, 0xfe, 0x00, 0xd8]],
  ])('takes %s for binary', (_, bytes) => {
    expect(decodeText(Uint8Array.from(bytes))).toBeUndefined();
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
