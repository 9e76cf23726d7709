import { MONTH_NAME, monthNumber } from './months.ts';

/** They would put `v1.txt` after `v1.1.txt`. `.v2`, `.rc1` and `.final` are none. */
const EXTENSIONS = /(\.(?!final|draft|old|new|beta|alpha)[a-z]{1,5}|\.bz2)+$/;
const VERSION_WORD = /(?<!\p{L})(v|ver|version|rev|revision)[-_. ]*(?=\d)/gu;
const EARLY_WORD = /^(alpha|beta|draft|old|orig|original|pre|rc)$/;
const LATE_WORD = /^(current|final|latest)$/;

const YEAR = String.raw`(?<year>(?:1[6-9]|20)\d\d)`;
const DAY = String.raw`(?<day>\d\d?)(?:st|nd|rd|th)?`;
const MONTH = `(?<month>${MONTH_NAME})`;
const GAP = '[-_., ]{0,2}';
/** The spellings of dates that would not sort by their numbers, or not among the others. */
const DATES = [
  String.raw`(?<!(?:v|version|rev|draft) ?|\d\.)${DAY}${GAP}${MONTH}${GAP}${YEAR}`,
  `${MONTH}${GAP}(?:${DAY}[-_., ]{1,2})?${YEAR}`,
  `${YEAR}${GAP}${MONTH}`,
  String.raw`(?<!\d\.)(?<day>\d\d)\.(?<month>\d\d)\.${YEAR}`,
  String.raw`${YEAR}(?<month>0[1-9]|1[0-2])(?<day>[0-3]\d)`,
].map((form) => new RegExp(String.raw`(?<!\d)${form}(?!\d)`, 'g'));

const [EARLY, END, NUMBER_AFTER_WORD, WORD, LATE, NUMBER_AFTER_NUMBER] = [0, 1, 2, 3, 4, 5];

type Part = [rank: number, value: string | bigint];

function withYearFirst(name: string, form: RegExp): string {
  return name.replace(form, (...match) => {
    const { year, month, day = '' } = match.at(-1) as Record<string, string>;
    return ` ${year} ${Number(month) || monthNumber(month)} ${day} `;
  });
}

/** Words and numbers, without what separates them, since that varies within a folder. */
function partsOf(name: string): Part[] {
  const stem = name.normalize('NFKC').toLowerCase().replace(EXTENSIONS, '');
  const plain = DATES.reduce(withYearFirst, stem).replace(VERSION_WORD, ' ');
  const words = plain.match(/\d+|[\p{L}\p{M}]+/gu) ?? [];
  const parts = words.map((word, i): Part => {
    if (!/^\d/.test(word))
      return [EARLY_WORD.test(word) ? EARLY : LATE_WORD.test(word) ? LATE : WORD, word];
    return [/^\d/.test(words[i - 1] ?? '') ? NUMBER_AFTER_NUMBER : NUMBER_AFTER_WORD, BigInt(word)];
  });
  return [...parts, [END, '']];
}

const compare = <T>(one: T, other: T): number => Number(one > other) - Number(one < other);

/**
 * As people number things, in any case and the same in every locale: `v2` before `v10`,
 * `March 2019` before `April 2019`, and `v1 draft`, `v1`, `v1 final`, `v1.1` in that order.
 */
export function compareNaturally(one: string, other: string): number {
  const [a, b] = [partsOf(one), partsOf(other)];
  for (let i = 0; i < Math.min(a.length, b.length); i++) {
    const order = a[i][0] - b[i][0] || compare(a[i][1], b[i][1]);
    if (order !== 0) return order;
  }
  return compare(one, other);
}
