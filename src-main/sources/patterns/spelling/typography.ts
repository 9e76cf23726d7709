const DASHES = /[\u2010-\u2015\u2212\ufe58\ufe63]/g;
const PRIMES = /[`´ʹʼ΄׳‘’‛′\uf0a2]/g;
const QUOTES = /[“”„″]/g;
const FULL_WIDTH = /[\uff01-\uff5e]/g;
const FULL_WIDTH_OFFSET = 0xfee0;

/** What word processors leave inside a word, unseen. */
export const INVISIBLE = /[\u00ad\u200b-\u200f\u2060\ufeff]/g;

/** Keyboard characters for typeset ones, one for one, so that positions hold. */
export function plainTypography(text: string): string {
  return text
    .replace(FULL_WIDTH, (wide) => String.fromCharCode(wide.charCodeAt(0) - FULL_WIDTH_OFFSET))
    .replace(DASHES, '-')
    .replace(PRIMES, "'")
    .replace(QUOTES, '"')
    .replace(/[^\S\t\n]/g, ' ');
}
