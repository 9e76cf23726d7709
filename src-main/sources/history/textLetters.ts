import type { Letters } from '../../engine/letters.ts';
import { mayBeUtf16 } from '../text/utf16.ts';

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

/** Whether a file that starts so is binary whatever follows: only UTF-16 text has zero bytes. */
export function startsAsBinary(head: Buffer): boolean {
  return head.includes(0) && !mayBeUtf16(head);
}
