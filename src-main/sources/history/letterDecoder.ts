import { isAscii } from 'node:buffer';
import type { Letters } from '../../engine/letters.ts';
import { isPlainUtf8 } from '../text/decodeText.ts';
import { TextDecoding } from '../text/textDecoding.ts';
import { textLetters } from './textLetters.ts';

const LF = 0x0a;
const CR = 0x0d;
const BYTE_ORDER_MARK = Buffer.from('\ufeff');
/** Most text is ASCII for long stretches, and a block of that is widened by one native copy. */
const BLOCK_BYTES = 2048;

/** `TextDecoding` and then `textLetters`, but UTF-8 takes no string and no new buffer. */
export class LetterDecoder {
  readonly #decoding: TextDecoding;
  #wide = new Uint32Array(0);

  constructor(encoding?: string) {
    this.#decoding = new TextDecoding(encoding);
  }

  notices(): string[] {
    return this.#decoding.notices();
  }

  /** Overwrites `bytes`. The letters last until the next call. Undefined for binary data. */
  decode(bytes: Buffer, path: string): Letters | undefined {
    if (!isPlainUtf8(bytes, this.#decoding.encoding)) {
      const text = this.#decoding.decode(bytes, path);
      return text === undefined ? undefined : textLetters(text);
    }
    const marked = BYTE_ORDER_MARK.equals(bytes.subarray(0, BYTE_ORDER_MARK.length));
    const utf8 = unifyLineEnds(bytes.subarray(marked ? BYTE_ORDER_MARK.length : 0));
    return isAscii(utf8) ? utf8 : this.#codePoints(utf8);
  }

  #codePoints(utf8: Uint8Array): Letters {
    if (this.#wide.length < utf8.length) {
      this.#wide = new Uint32Array(Math.max(utf8.length, 2 * this.#wide.length));
    }
    const wide = this.#wide;
    let length = 0;
    let allBits = 0;
    for (let at = 0; at < utf8.length;) {
      const block = utf8.subarray(at, at + BLOCK_BYTES);
      if (isAscii(block)) {
        wide.set(block, length);
        length += block.length;
        at += block.length;
        continue;
      }
      for (const end = at + block.length; at < end;) {
        let letter = utf8[at++];
        if (letter >= 0x80) {
          let following = letter >= 0xf0 ? 3 : letter >= 0xe0 ? 2 : 1;
          letter &= 0x3f >> following;
          while (following-- > 0) letter = (letter << 6) | (utf8[at++] & 0x3f);
          allBits |= letter;
        }
        wide[length++] = letter;
      }
    }
    const letters = wide.subarray(0, length);
    if (allBits > 0xff) return letters;
    utf8.set(letters);
    return utf8.subarray(0, length);
  }
}

/** In place. The result is no Buffer, whose `slice` would not copy as that of letters must. */
function unifyLineEnds(bytes: Buffer): Uint8Array {
  let length = bytes.indexOf(CR);
  if (length < 0) return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = length; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === CR && bytes[at + 1] === LF) at++;
    bytes[length++] = byte === CR ? LF : byte;
  }
  return new Uint8Array(bytes.buffer, bytes.byteOffset, length);
}
