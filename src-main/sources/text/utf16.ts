import { isUtf8 } from 'node:buffer';
import { isUtf16 } from './encodings.ts';

type Utf16 = 'utf-16le' | 'utf-16be';

const ORDERS: Utf16[] = ['utf-16le', 'utf-16be'];
export const UTF16_SAMPLE_BYTES = 512;
const LEAST_LATIN_SHARE = 0.7;
/** Any but white space and the end-of-file mark. */
const CONTROL = /[^\P{Cc}\t-\r\cZ\x7f-\x9f]/u;

/** Which UTF-16 a text starts in, if any: by its mark, by its looks, or as `given`. */
export function utf16Of(bytes: Buffer, given?: string): Utf16 | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, UTF16_SAMPLE_BYTES);
  const latin = head.includes(0) && ORDERS.find((order) => isMostlyLatin(unitsOf(head, order)));
  if (latin) return latin;
  if (!isUtf16(given) || !isWellFormed(head, given as Utf16)) return undefined;
  // Cyrillic or kana in UTF-16 is valid ASCII too, but for its control characters.
  const hasControls = CONTROL.test(head.toString('latin1'));
  // In UTF-16 a line break would come with a zero byte.
  const isNarrow = !hasControls && (head.includes('\n') || startsAsUtf8(head));
  return isNarrow ? undefined : (given as Utf16);
}

/** Whether it could be UTF-16 text in some script. */
export function mayBeUtf16(head: Buffer): boolean {
  return utf16Of(head) !== undefined || ORDERS.some((order) => isWellFormed(head, order));
}

/** With its mark. Undefined for what no text has. */
export function decodeUtf16(bytes: Buffer, order: Utf16): string | undefined {
  const text = unitsOf(bytes, order);
  return bytes.length % 2 !== 0 || /[\0\p{Surrogate}]/u.test(text) ? undefined : text;
}

function unitsOf(bytes: Buffer, order: Utf16): string {
  const whole = bytes.subarray(0, bytes.length & ~1);
  return (order === 'utf-16be' ? Buffer.from(whole).swap16() : whole).toString('utf16le');
}

/** Such text has a zero in every other byte. */
function isMostlyLatin(text: string): boolean {
  const latin = text.replace(/[^\t-\r -\xff]+/g, '').length;
  return text.length >= 2 && latin >= LEAST_LATIN_SHARE * text.length;
}

function isWellFormed(head: Buffer, order: Utf16): boolean {
  const text = unitsOf(head, order);
  return !CONTROL.test(text) && !/\p{Surrogate}(?!$)/u.test(text);
}

/** A sample may end in the middle of a character. */
function startsAsUtf8(head: Buffer): boolean {
  const cuts = head.length < UTF16_SAMPLE_BYTES ? [0] : [0, 1, 2, 3];
  return cuts.some((cut) => isUtf8(head.subarray(0, head.length - cut)));
}
