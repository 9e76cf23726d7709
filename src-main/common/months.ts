const MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );

const SPELLINGS = [...MONTHS, 'sept', ...MONTHS.map((month) => month.slice(0, 3))];

/** The source of an expression for a month's name as a word of its own, whole or cut short. */
export const MONTH_NAME = `(?<![a-z])(?:${SPELLINGS.join('|')})(?![a-z])`;

/** From 1; 0 for a word that starts no month's name. */
export const monthNumber = (name: string): number =>
  1 + MONTHS.findIndex((month) => month.startsWith(name.toLowerCase()));
