/**
 * A segment's text is `# record # record … record # $`, written in dense symbols: `$` is
 * TERMINATOR, `#` is SEPARATOR, and letters count up from FIRST_LETTER in no particular order.
 */
export type Symbols = Uint8Array | Uint16Array | Uint32Array;

export const TERMINATOR = 0;
export const SEPARATOR = 1;
export const FIRST_LETTER = 2;

/** The narrowest array that holds every symbol below `alphabetSize`. */
export function allocateSymbols(alphabetSize: number, length: number): Symbols {
  if (alphabetSize <= 0x100) return new Uint8Array(length);
  return alphabetSize <= 0x10000 ? new Uint16Array(length) : new Uint32Array(length);
}
