import type { Role } from '../../../common/assays.ts';

/** One way to take a name apart, as `N1`, forward, `2` for `N1_F2`. */
export interface Reading {
  role: Role;
  /** What the oligos of an assay share. */
  stem: string;
  /** What follows the role, and tells pairs or alternatives apart. */
  tag: string;
  /** The name itself says so, as `_alt1` does. */
  isAlternative: boolean;
  /** `LEFT` or `RIGHT` after an amplicon's number. */
  isTiled: boolean;
  /** The role is the last letter of a word, which counts only if a partner bears it out. */
  isDoubtful: boolean;
}

const WORDS: Record<Role, string> = {
  forward: 'forward|forw|fwd|frw|for|fw|left|sense|upstream|upper',
  reverse: 'reverse|revs?|rvs|rv|rw|right|anti[- ]?sense|downstream|lower',
  probe: 'probes?|prb|taqman|sonde|sonda|beacon|internal(?![ _]control)',
};
const LETTERS: Record<Role, string> = {
  forward: 'fp|pf|f',
  reverse: 'rp|r',
  probe: 'pro|pr|pb|tp|tm|p|fam|hex|vic|rox|cy5',
};
/** These are other things more often than roles. */
const RARE: Record<Role, string> = { forward: 's|l|up', reverse: 'as|pr|dn|down', probe: 'int' };

const anyOf = (spellings: Record<Role, string>): string =>
  `(?:(?<reverse>${spellings.reverse})|(?<forward>${spellings.forward})|(?<probe>${spellings.probe}))`;
const END = String.raw`(?=[a-d]?(?!\p{L})|alt|v(?:er)?\d|mod|new|primer)`;
const alone = (spellings: Record<Role, string>, end = END): RegExp =>
  new RegExp(String.raw`(?<!\p{L}|anti[- ])${anyOf(spellings)}${end}`, 'giu');

/** Surest first. */
const FORMS = [
  { form: alone(WORDS), isDoubtful: false },
  { form: alone(LETTERS), isDoubtful: false },
  {
    form: /(?<=\p{L})(?:(?<forward>forward|fwd)|(?<reverse>reverse)|(?<probe>probe))(?!\p{L})/giu,
    isDoubtful: false,
  },
  { form: alone(RARE, String.raw`(?!\p{L})`), isDoubtful: true },
  { form: new RegExp(String.raw`(?<=\p{L})${anyOf(WORDS)}(?!\p{L})`, 'giu'), isDoubtful: true },
  {
    form: /(?<=\p{L})(?:(?<forward>f)|(?<reverse>r)|(?<probe>p))(?=[\d\W_]*$)/giu,
    isDoubtful: true,
  },
];

const NOISE =
  /\(?[35]['′’]?\s*(?:[-–→>]+|to)\s*[35]['′’]?\)?|\([-+]\)|(?<!\p{L})(?:primers?|oligo(?:nucleotide)?s?|seq(?:uences?)?)(?!\p{L})/giu;
const ALTERNATIVE = /(?<![a-z])alt(?:ernat(?:iv)?e)?(?:[_ -]?\d+|[a-d])?(?![a-z])/i;
const PROBE_WORDS = new RegExp(
  String.raw`(?<!\p{L})(?:${WORDS.probe}|mgb|hydrolysis|fluorescent)(?!\p{L})`,
  'giu',
);
const LONGEST_NAME = 200;

const trimmed = (text: string): string =>
  text.replace(/\(\s*\)/g, '').replace(/^[\s_.:,/|)\]–-]+|[\s_.:,/|([–-]+$/g, '');

/** Equal for stems that differ only in case and punctuation. */
export const keyOf = (stem: string): string =>
  stem
    .toLowerCase()
    .replace(/(?<=\d)[\s_.:,/|()–-]+(?=\d)/g, '#')
    .replace(/[\s_.:,/|()–-]+/g, '');

/** Likeliest first: a word before a letter, and a later one before an earlier. */
export function readingsOf(name: string): Reading[] {
  if (name.length > LONGEST_NAME) return [];
  const text = name.replace(NOISE, '');
  const readings = FORMS.flatMap(({ form, isDoubtful }) =>
    [...text.matchAll(form)].reverse().map(({ 0: word, index, groups = {} }): Reading => {
      const role = groups.forward ? 'forward' : groups.reverse ? 'reverse' : 'probe';
      const [before, after] = [text.slice(0, index), text.slice(index + word.length)];
      const plain = (part: string): string =>
        trimmed((role === 'probe' ? part.replace(PROBE_WORDS, '') : part).replace(ALTERNATIVE, ''));
      // `ALT1-F` is a name, and `N1_alt-F` an alternative.
      const isOwn = plain(before) === '' && /alt\d/i.test(before);
      const head = isOwn ? trimmed(before) : plain(before);
      // With the role first, only a number that touches it is no part of the stem.
      const tag = head ? plain(after) : (/^\d*[a-d]?(?![\p{L}\d])/iu.exec(after)?.[0] ?? '');
      return {
        role,
        stem: head || plain(after.slice(tag.length)),
        tag,
        isAlternative: (!isOwn && ALTERNATIVE.test(before)) || ALTERNATIVE.test(after),
        isTiled: /^(left|right|probe)$/i.test(word) && /[_-]\d+$/.test(head),
        isDoubtful,
      };
    }),
  );
  // `Probe (P)` says its role twice, though the letter may also be a gene's.
  const first = readings.at(0);
  return first && first.stem.toLowerCase() === `(${first.role[0]})`
    ? [bareReading(first.role), ...readings]
    : readings;
}

export const sureReadingsOf = (name: string): Reading[] =>
  readingsOf(name).filter(({ isDoubtful }) => !isDoubtful);

export const bareReading = (role: Role): Reading => ({
  role,
  stem: '',
  tag: '',
  isAlternative: false,
  isTiled: false,
  isDoubtful: false,
});
