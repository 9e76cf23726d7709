/** Grouped by hand, because loading the locale data takes longer than a query. */
export function grouped(value: number): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(value: number, noun: string): string {
  return `${grouped(value)} ${noun}${value === 1 ? '' : 's'}`;
}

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

/** A name as it is written, or else in another case. */
export function findName(names: readonly string[], name: string): string | undefined {
  return names.includes(name)
    ? name
    : names.find((known) => known.toLowerCase() === name.toLowerCase());
}

/** Short enough for a message. */
export const abridged = (text: string): string =>
  text.length > 60 ? `${text.slice(0, 57)}...` : text;

const FEW = 3;

/** The first names, and how many more there are. */
export function aFew(names: readonly string[]): string {
  const more = names.length > FEW ? ` and ${grouped(names.length - FEW)} more` : '';
  return names.slice(0, FEW).join(', ') + more;
}

const MOST_NAMED = 200;

export function unmatchedNotice(names: string[]): string {
  const shown = names.slice(0, MOST_NAMED).map((name) => `"${abridged(name)}"`);
  const more = names.length > MOST_NAMED ? ` and ${grouped(names.length - MOST_NAMED)} more` : '';
  return `No match for ${counted(names.length, 'pattern')}: ${shown.join(', ')}${more}.`;
}
