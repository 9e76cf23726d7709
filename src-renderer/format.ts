const INTEGERS = new Intl.NumberFormat('en');
const COMPACT = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });
const PICTURES: Record<string, string> = { '\n': '↵', '\t': '⇥', '\x7f': '␡' };

export const integer = (value: number): string => INTEGERS.format(value);
export const compact = (value: number): string => COMPACT.format(value).replace('B', 'G');
export const counted = (value: number, noun: string): string =>
  `${integer(value)} ${noun}${value === 1 ? '' : 's'}`;
export const baseName = (path: string): string => path.split(/[/\\]/).findLast(Boolean) ?? path;
export const day = (date: string): string => date.replace(/T\d.*/, '');
export const capitalised = (word: string): string => word[0].toUpperCase() + word.slice(1);

/** Never rounds a part to none or to all. */
export function percent(part: number, whole: number): string {
  if (part === 0 || whole === 0) return '0%';
  const share = (100 * part) / whole;
  return part === whole
    ? '100%'
    : share < 0.1
      ? '<0.1%'
      : share > 99.9
        ? '>99.9%'
        : `${share.toFixed(1)}%`;
}

export function size(bytes: number): string {
  const unit = Math.max(1, Math.min(4, Math.floor(Math.log10(bytes) / 3)));
  return `${Number((bytes / 1000 ** unit).toPrecision(3))} ${' kMGT'[unit]}B`;
}

export function shortened(text: string, most: number): string {
  const letters = [...text];
  return letters.length <= most ? text : `${letters.slice(0, most - 1).join('')}…`;
}

/** Line breaks, tabs and other control characters as signs of one letter each. */
export function visible(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, (control) => {
    const code = control.charCodeAt(0);
    return PICTURES[control] ?? (code < 0x20 ? String.fromCharCode(0x2400 + code) : '\ufffd');
  });
}
