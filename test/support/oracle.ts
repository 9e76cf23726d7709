/** The specification by brute force, over plain strings. It shares no code with the product. */

import { changes, unbeaten } from './editOracle.ts';

export interface OracleRecord {
  name: string;
  text: string;
  circular?: boolean;
  metadata?: Record<string, string>;
}

export const BASES = {
  A: 'A',
  C: 'C',
  G: 'G',
  T: 'T',
  R: 'AG',
  Y: 'CT',
  S: 'CG',
  W: 'AT',
  K: 'GT',
  M: 'AC',
  B: 'CGT',
  D: 'AGT',
  H: 'ACT',
  V: 'ACG',
  N: 'ACGT',
};
const PAIRS = {
  A: 'T',
  C: 'G',
  G: 'C',
  T: 'A',
  R: 'Y',
  Y: 'R',
  S: 'S',
  W: 'W',
  K: 'M',
  M: 'K',
  B: 'V',
  V: 'B',
  D: 'H',
  H: 'D',
  N: 'N',
};

export const reverseComplement = (text) =>
  [...text]
    .reverse()
    .map((letter) => PAIRS[letter])
    .join('');
export const byCodePoints = (one, other) => Buffer.compare(Buffer.from(one), Buffer.from(other));

function accepts(type, { literal, ignoreCase }, wanted, found) {
  if (type === 'text')
    return ignoreCase ? wanted.toLowerCase() === found.toLowerCase() : wanted === found;
  if (literal || wanted === found) return wanted === found;
  return type === 'protein'
    ? wanted === 'X'
    : [...BASES[found]].every((base) => BASES[wanted].includes(base));
}

const isSpace = (letter = '') => /\p{White_Space}/u.test(letter);

/** Where the one stretch ends that reads as the pattern from `at`, once both are written plainly. */
function looseEnd(letters, at, pattern, ignoreCase) {
  const plainly = (text) =>
    (ignoreCase ? text.toLowerCase() : text)
      .normalize('NFD')
      .replace(/\p{White_Space}{1,200}/gu, ' ')
      .replace(/[‘’]/g, "'")
      .replace(/[“”]/g, '"');
  const wanted = plainly(pattern).replace(/ +/g, ' ');
  const splitsRun = (place) => isSpace(letters[place - 1]) && isSpace(letters[place]);
  for (let end = at + 1; end <= letters.length && !splitsRun(at); end++) {
    const found = plainly(letters.slice(at, end).join(''));
    const splitsLetter = !isSpace(letters[end - 1]) && /\p{M}/u.test(letters[end] ?? '');
    if (found === wanted && !splitsRun(end) && !splitsLetter) return end;
    if (found.length > wanted.length) break;
  }
}

function sitesInPlace({ text, circular }, side, wanted, same, options) {
  const letters = [...text];
  const size = letters.length;
  if (wanted.length > size && !options.loose) return [];
  const sites = [];
  for (let at = 0; at < size; at++) {
    const end = options.loose
      ? looseEnd(letters, at, wanted.join(''), options.ignoreCase)
      : at + wanted.length;
    if (end === undefined || (end > size && !circular)) continue;
    const found = (i) =>
      side === 'minus' ? PAIRS[letters[(end - 1 - i) % size]] : letters[(at + i) % size];
    const wrong = options.loose ? 0 : wanted.filter((letter, i) => !same(letter, found(i))).length;
    if (wrong <= (options.mismatches ?? 0)) sites.push({ at, end, wrong });
  }
  return sites;
}

function sitesWithEdits({ text, circular }, side, wanted, same, options) {
  const letters = [...(side === 'minus' ? reverseComplement(text) : text)];
  const size = letters.length;
  return unbeaten(letters, circular, wanted, options.edits, same).map(({ start, end, edits }) => {
    const at = side === 'minus' ? (3 * size - end) % size : start;
    return { at, end: at + end - start, wrong: edits };
  });
}

const substitutions = (wanted, found, same, wrong) =>
  wanted
    .flatMap((letter, i) => (!wrong || same(letter, found[i]) ? [] : letter + (i + 1) + found[i]))
    .join(' ');

export function occurrences(records: OracleRecord[], type, pattern, options) {
  const { left = 20, right = 20, strand = 'both', keep = () => true } = options;
  const wanted = [...pattern];
  const strands = type !== 'dna' ? ['plus'] : strand === 'both' ? ['plus', 'minus'] : [strand];
  const same = (letter, other) => accepts(type, options, letter, other);
  const found = [];
  records.forEach((record, number) => {
    const letters = [...record.text];
    const size = letters.length;
    if (!keep(record)) return;
    const read = (from, length) =>
      Array.from(
        { length },
        (_, i) => letters[record.circular ? (((from + i) % size) + size) % size : from + i] ?? '',
      ).join('');
    const sites = strands.flatMap((side) =>
      (options.edits ? sitesWithEdits : sitesInPlace)(record, side, wanted, same, options).map(
        (site) => ({ ...site, side }),
      ),
    );
    for (const { at, end, side, wrong } of sites.sort((one, other) => one.at - other.at)) {
      if (options.word && /[\p{L}\p{M}\p{Nd}_]/u.test(read(at - 1, 1) + read(end, 1))) continue;
      const turn = side === 'minus' ? reverseComplement : String;
      const match = turn(read(at, end - at));
      const before = (length) => turn(read(at - length, length));
      const after = (length) => turn(read(end, length));
      const flanks =
        side === 'minus'
          ? { left: after(left), right: before(right) }
          : { left: before(left), right: after(right) };
      if (options.line) {
        flanks.left = flanks.left.split('\n').at(-1);
        flanks.right = flanks.right.split('\n')[0];
      }
      const ambiguous = { dna: /[^ACGT]/, protein: /[BJXZ]/ }[type]?.test(
        flanks.left + match + flanks.right,
      );
      if (options.noAmbiguous && ambiguous) continue;
      const lines = letters
        .slice(0, type === 'text' ? at : 0)
        .join('')
        .split('\n');
      const place = { line: lines.length, column: [...lines.at(-1)!].length + 1 };
      found.push({
        number,
        record: record.name,
        start: at + 1,
        end,
        strand: side,
        match,
        mismatches: wrong,
        edits: wrong,
        changes: options.edits
          ? changes(wanted, [...match], same)
          : substitutions(wanted, [...match], same, wrong),
        ...flanks,
        ...place,
      });
    }
  });
  return found;
}

export function contexts(records: OracleRecord[], type, pattern, options) {
  const groupOf = ({ number }) =>
    options.groupBy ? (records[number].metadata?.[options.groupBy] ?? '') : '';
  const grouped = Map.groupBy(occurrences(records, type, pattern, options), (one) =>
    JSON.stringify([one.left, one.match, one.right, groupOf(one)]),
  );
  return [...grouped.values()]
    .map((all) => {
      const [{ left, match, right, mismatches, edits, changes }] = all;
      const dates = all
        .map(({ number }) => records[number].metadata?.date)
        .filter(Boolean)
        .sort();
      const minus = all.filter(({ strand }) => strand === 'minus').length;
      const holders = new Set(all.map(({ number }) => number));
      return {
        left,
        match,
        right,
        mismatches,
        edits,
        changes,
        count: all.length,
        records: holders.size,
        plus: all.length - minus,
        minus,
        first_date: dates[0] ?? '',
        last_date: dates.at(-1) ?? '',
        group: groupOf(all[0]),
        all,
      };
    })
    .filter(({ count }) => count >= (options.minCount ?? 1))
    .sort(
      (a, b) =>
        b.count - a.count ||
        byCodePoints(a.left, b.left) ||
        byCodePoints(a.match, b.match) ||
        byCodePoints(a.right, b.right) ||
        byCodePoints(a.group, b.group),
    );
}
