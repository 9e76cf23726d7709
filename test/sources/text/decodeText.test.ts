import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeText } from '../../../src-main/sources/text/decodeText.ts';
import { encodingNamed } from '../../../src-main/sources/text/encodings.ts';
import { TextDecoding } from '../../../src-main/sources/text/textDecoding.ts';
import { encoded, JAPANESE, LEGACY_TEXTS, mixed, RUSSIAN } from './samples.ts';

const textOf = (bytes: Buffer, encoding?: string) => decodeText(bytes, encoding)?.text;
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

describe('encodingNamed', () => {
  it.each([
    ['shift_jis', 'cp932 SJIS Shift-JIS windows-932'],
    ['windows-1251', 'cp1251 win1251 Windows_1251 1251'],
    ['windows-1252', 'latin1 Latin-1 ISO8859_1 cp1252'],
    ['gbk', 'cp936 GB2312'],
    ['euc-kr', 'cp949 euckr'],
    ['koi8-r', 'koi8r KOI8_R'],
    ['utf-16le', 'utf16le UTF-16'],
    ['macintosh', 'mac_roman'],
  ])('knows the spellings of %s', (name, spellings) => {
    for (const spelling of spellings.split(' ')) expect(encodingNamed(spelling)).toBe(name);
  });

  it.each(['klingon', '', 'replacement'])('refuses %j', (name) => {
    expect(() => encodingNamed(name)).toThrow(/no encoding called/);
  });
});

describe('decodeText', () => {
  it.each([undefined, 'shift_jis', 'koi8-r', 'utf-16be'])('keeps Unicode under %s', (encoding) => {
    const text = '\ufeffé😀';
    for (const bytes of [Buffer.from(text), utf16(text), utf16(text).swap16()])
      expect(decodeText(bytes, encoding)).toEqual({ text, reading: 'unicode', lossy: false });
    for (const short of ['café', '© 2020', 'à 5 μm', 'да', '東'])
      expect(textOf(Buffer.from(short), encoding)).toBe(short);
    expect(textOf(utf16('no mark'), encoding)).toBe('no mark');
  });

  it.each([undefined, 'windows-1252'])('reads the extras of Windows-1252 under %s', (encoding) => {
    expect(textOf(Buffer.of(0x80, 0x93, 0xe9, 0x94, 0x9f), encoding)).toBe('€“é”Ÿ');
    expect(textOf(mixed(0x84, 'gro', 0xdf, 0x93), encoding)).toBe('„groß“');
    expect(textOf(Buffer.from('«\xa0été\xa0»', 'latin1'), encoding)).toBe('«\xa0été\xa0»');
  });

  it.each(LEGACY_TEXTS)('reads %s when told, and takes none of it for UTF-8', (encoding, text) => {
    expect(textOf(encoded(text, encoding), encoding)).toBe(text);
    expect(decodeText(encoded(text, encoding))?.reading).toBe('legacy');
  });

  it('reads what is valid UTF-8 by accident in the given encoding', () => {
    expect(decodeText(encoded('学习', 'gbk'), 'gbk')).toMatchObject({
      text: '学习',
      reading: 'accident',
    });
    const jis = Buffer.from('\x1b$B5,Ls\x1b(B ok');
    expect(textOf(jis, 'iso-2022-jp')).toBe('規約 ok');
    expect(decodeText(jis)?.reading).toBe('escapes');
    for (const text of ['условия', JAPANESE]) {
      expect(textOf(utf16(text), 'utf-16le')).toBe(text);
      expect(textOf(utf16(text).swap16(), 'utf-16be')).toBe(text);
    }
  });

  it('garbles only the stray bytes, wherever and however many they are', () => {
    const texts = ['Jürgen', 'Müller, 東京', '東京', 'it’s 🙂', 'Zmień', RUSSIAN, JAPANESE];
    fc.assert(
      fc.property(fc.constantFrom(...texts), fc.nat(), fc.nat(50), (text, place, more) => {
        const letters = [...text];
        const after = letters.splice(place % (letters.length + 1)).join('');
        const before = letters.join('');
        const others = Buffer.from(' René'.repeat(more), 'latin1');
        expect(textOf(mixed(before, 0xe9, after, others))).toBe(
          `${before}é${after}${' René'.repeat(more)}`,
        );
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  it('keeps UTF-8 with a stray byte under a given encoding', () => {
    const bytes = mixed('Müller Ren', 0xe9, 'e\n');
    expect(textOf(bytes, 'koi8-r')).toBe('Müller RenИe\n');
    for (const encoding of ['shift_jis', 'utf-8', 'utf-16le'])
      expect(decodeText(bytes, encoding)).toMatchObject({
        text: 'Müller Ren\ufffde\n',
        lossy: true,
      });
  });

  it('reads the lines that were added to UTF-8 in the given encoding', () => {
    const old = encoded(JAPANESE.repeat(20), 'shift_jis');
    expect(textOf(mixed(JAPANESE, old), 'shift_jis')).toBe(JAPANESE.repeat(21));
  });

  it.each([
    ['a zero byte', [0x61, 0]],
    ['control characters', [0x89, 1, 2, 0x61]],
    ['half a UTF-16 unit', [0xff, 0xfe, 0x61]],
    ['half a surrogate pair', [0xff, 0xfe, 0x00, 0xd8]],
  ])('takes %s for binary', (_, bytes) => {
    expect(decodeText(Buffer.from(bytes))).toBeUndefined();
  });
});

describe('TextDecoding', () => {
  it('names a few files, the option and a confident guess, but does not follow the guess', () => {
    const decoding = new TextDecoding();
    expect(decoding.decode(encoded(JAPANESE, 'shift_jis'), 'ja')).not.toBe(JAPANESE);
    for (const path of 'abcdd') decoding.decode(mixed('caf', 0xe9), path);
    expect(decoding.notices()).toEqual([
      'Read ja, a, b and 2 more as Windows-1252, not being valid UTF-8. If letters look wrong, give --encoding: ja looks like shift_jis.',
    ]);
  });

  it('says which files the given encoding cannot read', () => {
    const decoding = new TextDecoding('sjis');
    decoding.decode(encoded(JAPANESE, 'shift_jis'), 'good');
    decoding.decode(mixed(encoded(JAPANESE, 'shift_jis'), 0xff), 'bad');
    expect(decoding.notices()[1]).toMatch(/^Some bytes of bad are not valid shift_jis/);
  });
});
