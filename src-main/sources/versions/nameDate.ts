import { MONTH_NAME } from '../../common/months.ts';
import { toPeriod } from '../tables/dates.ts';

const YEAR = String.raw`(?:1[6-9]|20)\d\d`;
/** A month or a day, which unlike a part of a version's number is never zero. */
const NUMBER = String.raw`(?:0?[1-9]|[1-3]\d)`;
const DAY = String.raw`\d\d?(?:st|nd|rd|th)?`;
const GAP = '[-_., ]{0,2}';

/** The fullest first. A year alone must be a recent one, since more numbers look like it. */
const FORMS = [
  String.raw`${YEAR}(?<mark>[-_./ ])${NUMBER}\k<mark>${NUMBER}`,
  String.raw`${YEAR}年\d\d?月(\d\d?日)?`,
  String.raw`${YEAR}[01]\d[0-3]\d(\d{4}|\d{6})?`,
  String.raw`${NUMBER}(?<mark>[-_. ])${NUMBER}\k<mark>${YEAR}`,
  String.raw`(?<!\d[._])${DAY}${GAP}${MONTH_NAME}${GAP}${YEAR}`,
  `${MONTH_NAME}${GAP}${DAY}[-_., ]{1,2}${YEAR}`,
  `${MONTH_NAME}${GAP}${YEAR}`,
  `${YEAR}${GAP}${MONTH_NAME}([-_. ]\\d\\d)?`,
  String.raw`${YEAR}[-_./](0[1-9]|1[0-2])(?!\.\d)`,
  String.raw`(?<!\d\.)(0[1-9]|1[0-2])[-_.]${YEAR}`,
  String.raw`(?<!\d\.)(19[5-9]|20[0-4])\d(?!\.\d)`,
].map((form) => new RegExp(String.raw`(?<!\d)${form}(?!\d)`, 'gi'));

/** As `2019`, `2019.10`, `2019.1.2` and `3 March 2019` may be, or begin with, a version's number. */
const MAY_COUNT = /^\d\d?\D(?!\d\d\D\d{4})|^\d{4}(\.\d\d|\.\d\.\d\d?|\.\d\d\.\d)?$/;
/** What stands before a number that counts versions. */
const COUNTER = /(?<![a-z])(v|ver|version|r|rev|revision|no|nr|build|draft|rfc|iso)[-_. ]?$|#$/i;

/** The date in a file's name or folders, as a period; null where day and month could be swapped. */
export function dateInName(file: string): string | null | undefined {
  const name = file.normalize('NFKC');
  for (const form of FORMS) {
    // The file's own date comes before its folder's.
    for (const { 0: written, index } of [...name.matchAll(form)].reverse()) {
      if (MAY_COUNT.test(written) && COUNTER.test(name.slice(0, index))) continue;
      const spelled = respelled(written);
      const readings = new Set([toPeriod(spelled, 'dayFirst'), toPeriod(spelled, 'monthFirst')]);
      readings.delete(undefined);
      if (readings.size > 0) return readings.size === 1 ? [...readings][0] : null;
    }
  }
  return undefined;
}

/** As a table would have it. Dots stay between three numbers, where they say that the day is first. */
function respelled(written: string): string {
  if (/^\d+\.\d+\.\d+$|年/.test(written)) return written;
  // A time of day may follow.
  if (/^\d{8}/.test(written)) return written.slice(0, 8);
  const parts = written.replace(/(?<=\d)(st|nd|rd|th)/i, '').match(/\d+|[a-z]+/gi) ?? [];
  return parts.join('-');
}
