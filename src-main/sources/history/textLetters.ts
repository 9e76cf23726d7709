import { isUtf8 } from 'node:buffer';
import type { Letters } from '../../engine/letters.ts';

/** Bytes 0x80 to 0x9f. TextDecoder reads them as Latin-1 in some releases of Node. */
const WINDOWS_1252_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
/** Random bytes have about twice this share of control characters; text has next to none. */
const MOST_CONTROL_SHARE = 0.05;

/** The code points of a text, without a byte-order mark and with every line ending as LF. */
export function textLetters(text: string): Letters {
  const clean = text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
  if (!/[\u0100-\uffff]/.test(clean)) {
    const bytes = Buffer.from(clean, 'latin1');
    return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  }
  const letters = new Uint32Array(clean.length);
  let length = 0;
  for (let at = 0; at < clean.length; at++) {
    const letter = clean.codePointAt(at) ?? 0;
    letters[length++] = letter;
    if (letter > 0xffff) at++;
  }
  return letters.subarray(0, length);
}

/**
 * Reads UTF-8, or UTF-16 with a byte-order mark, or else guesses Windows-1252. Binary data gives
 * undefined. A byte-order mark is kept, for `textLetters` to drop.
 */
export function decodeText(bytes: Uint8Array): { text: string; guessed: boolean } | undefined {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (startsAsBinary(buffer)) return undefined;
  if (hasUtf16Mark(buffer)) return decodeUtf16(buffer);
  if (isUtf8(buffer)) return { text: buffer.toString('utf8'), guessed: false };
  if (countControls(buffer) > buffer.length * MOST_CONTROL_SHARE) return undefined;
  const text = buffer
    .toString('latin1')
    .replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252_EXTRAS[byte.charCodeAt(0) - 0x80]);
  return { text, guessed: true };
}

/** Whether a file that starts so is binary whatever follows: only UTF-16 text has zero bytes. */
export function startsAsBinary(head: Buffer): boolean {
  return !hasUtf16Mark(head) && head.includes(0);
}

function hasUtf16Mark([first, second]: Buffer): boolean {
  return (first === 0xff && second === 0xfe) || (first === 0xfe && second === 0xff);
}

function decodeUtf16(buffer: Buffer): ReturnType<typeof decodeText> {
  if (buffer.length % 2 !== 0) return undefined;
  const littleEndian = buffer[0] === 0xfe ? Buffer.from(buffer).swap16() : buffer;
  const text = littleEndian.toString('utf16le');
  return /[\0\p{Surrogate}]/u.test(text) ? undefined : { text, guessed: false };
}

/** Control characters other than white space. */
function countControls(bytes: Uint8Array): number {
  let count = 0;
  for (const byte of bytes) if (byte < 0x09 || (byte > 0x0d && byte < 0x20)) count++;
  return count;
}
