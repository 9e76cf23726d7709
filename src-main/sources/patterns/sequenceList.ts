import { counted } from '../../common/words.ts';
import { quoted, type Wording } from '../files/notices.ts';
import { type Captioned, captioned } from './lines/captions.ts';
import { bareHeading, FOOTNOTE, inDirectionOf, PATTERN_HEADING, ROLE } from './headings.ts';
import type { LinePart } from './lines/linePart.ts';
import {
  isNumeric,
  joined,
  type Line,
  type ListedPattern,
  NO_PATTERN,
  type SequenceType,
  type Source,
} from './listed.ts';
import { plainBases, resemblesBases, SHORTEST_PRIMER } from './spelling/oligoTokens.ts';
import { plainTypography } from './spelling/typography.ts';
import { nameIn, splitLine } from './lines/splitLine.ts';

const CONTINUED: Wording = (n) => `Joined ${counted(n, 'line')} to the unfinished oligo above`;
const JOINED: Wording = (n) =>
  `Took a short word beside an oligo as bases, not as a name, in ${counted(n, 'line')}`;

const SHORT_WORD_APART = /^[ACGT]{1,9} +[A-Z]{11,}$|^[A-Z]{11,} +[ACGT]{1,9}$/i;
/** An oligo that starts with its end or a dye and stops bare, and one that does the opposite. */
const OPENING = /(?:5'\S*?|\s(?:6-?)?(?:FAM|HEX|VIC|ROX|JOE|Cy[35])-)[ -]*[ACGTRYSWKM ]{6,}-?$/i;
const CLOSING = /^[ACGT][ACGTRYSWKM ]*(?:\S*?3'|-(?:BHQ|BBQ|MGB|TAMRA))/i;
const LONGEST_WRAPPED = 100;
const RULE = /^[-=_+|:\s─]{3,}$|^```/;
const LONGEST_NAME_WORDS = 3;

interface SplitLine extends Line {
  parts: LinePart[];
}

const hasPattern = ({ parts }: SplitLine): boolean => parts.some(({ letters }) => letters > 0);
const hasPrimer = ({ parts }: SplitLine): boolean =>
  parts.some(({ letters }) => letters >= SHORTEST_PRIMER);
const isWords = (part?: LinePart): boolean =>
  part?.letters === 0 && /\p{L}/u.test(part.text) && !isNumeric(part.text);
const isNamed = (line: SplitLine): boolean => hasPattern(line) && line.parts.some(isWords);

/** The patterns of lines that no delimiter divides: a list, or a table aligned by spaces. */
export function sequenceList(
  lines: Line[],
  { notices }: Source,
  type: SequenceType,
): ListedPattern[] {
  const whole = joinUnfinished(
    lines.filter(({ text }) => !RULE.test(text)),
    notices,
  );
  const split = splitAlike(whole, type);
  const heading = whole
    .slice(0, Math.max(0, split.findIndex(hasPrimer)))
    .map(({ text }) => text)
    .join('\n');
  const isHeaded =
    split.length > 0 &&
    PATTERN_HEADING.test(bareHeading(split[0].text)) &&
    !(type === 'dna' && hasPrimer(split[0]));
  if (isHeaded) split[0].parts = [];
  if (type === 'dna') demoteTitles(split);
  // The heading of a column names no pattern, but `N1 probe` may.
  if (isHeaded && (split.length === 2 || !alternates(split))) split.shift();
  const first = split.findIndex(hasPattern);
  const named = split.some(isNamed);
  const namesAbove = !named && alternates(split);

  const patterns: ListedPattern[] = [];
  const context: Context = { title: '', assay: '' };
  for (const [index, one] of split.entries()) {
    const { text, line, parts } = one;
    if (hasPattern(one)) {
      const found = captioned(parts, line, notices);
      // Numbers alone are no name, and drop out of the pattern with a notice.
      if (
        found.length === 1 &&
        !isNamed(one) &&
        /^[\d\s.)]*$/.test(text.replace(found[0].pattern, ''))
      )
        found[0].pattern = text;
      if (type === 'dna' && found.some(({ pattern }) => SHORT_WORD_APART.test(pattern)))
        notices.add(JOINED, `line ${line}`);
      if (type === 'dna')
        for (const one of found) one.pattern = inDirectionOf(heading, one.pattern);
      if (namesAbove) found[0].caption = context.title;
      patterns.push(...nameRow(found, one, context));
      continue;
    }
    const isStray = !named && !namesAbove && index > first && !FOOTNOTE.test(text);
    // Kept for the query to refuse, with its line and cause.
    if (first < 0 || (type === 'dna' && endsInTypo(text)) || isStray)
      patterns.push({ pattern: text, line });
    else {
      Object.assign(context, { title: nameIn(text), assay: '' });
      if (!namesAbove || !split[index + 1] || !hasPattern(split[index + 1]))
        notices.add(NO_PATTERN, quoted(text));
    }
  }
  return patterns;
}

function endsInTypo(text: string): boolean {
  const words = text.split(/\s+/);
  const last = words[words.length - 1];
  if (words.length === 2 && /[\d_]/.test(words[0]) && /^[A-Z][^a-z]{5,}$/.test(last)) return true;
  const isLong = plainBases(last) >= SHORTEST_PRIMER;
  return (
    resemblesBases(last) &&
    (isLong || (words.length <= 2 && plainBases(last) > 2 && !/\d|[A-Z][a-z]/.test(last)))
  );
}

/** A table in a PDF wraps a long oligo, which shows by its two ends. */
function joinUnfinished(lines: Line[], notices: Source['notices']): Line[] {
  const whole: Line[] = [];
  let isOpen = false;
  for (const { text, line } of lines) {
    const plain = plainTypography(text);
    if (isOpen && CLOSING.test(plain) && !plain.includes("5'")) {
      whole[whole.length - 1].text += text;
      notices.add(CONTINUED, `line ${line}`);
    } else whole.push({ text, line });
    isOpen = OPENING.test(plain.slice(-LONGEST_WRAPPED));
  }
  return whole;
}

/** Where most lines have a name on one side, so do those whose name spells letters, such as `CAT`. */
function splitAlike(lines: Line[], type: SequenceType): SplitLine[] {
  const split = lines.map((line) => ({ ...line, parts: splitLine(line.text, type) }));
  const named = split.filter(isNamed);
  if (named.length === 0 || 3 * named.length < split.filter(hasPattern).length) return split;
  const side =
    2 * named.filter(({ parts }) => isWords(parts[0])).length >= named.length ? 'first' : 'last';
  return split.map((one) =>
    isNamed(one) ? one : { ...one, parts: splitLine(one.text, type, side) },
  );
}

/** Among primers, `CMV`, `Human` or `Gene N` on a line of its own heads those below it. */
function demoteTitles(lines: SplitLine[]): void {
  const primers = lines.filter(hasPrimer);
  if (primers.length === 0) return;
  const allNamed = primers.every(isNamed);
  const isPaired =
    lines.every((line, index) => hasPrimer(line) === (index % 2 === 1)) &&
    lines.some((line) => !hasPattern(line));
  for (const [index, line] of lines.entries()) {
    const motif = line.parts.find(({ letters }) => letters > 0);
    if (!motif || hasPrimer(line)) continue;
    const isCoded = plainBases(motif.text) < motif.letters;
    const heads = line.parts.length === 1 && allNamed && index < lines.length - 1;
    const isWorded = /^[A-Z][a-z]+$/.test(motif.text);
    const isRemark =
      isNamed(line) &&
      (motif.letters < 3 ||
        (isCoded && motif.letters < 4) ||
        (isCoded && FOOTNOTE.test(line.text) && line.text.split(' ').length > 2));
    if (isPaired || isRemark || (isCoded && (heads || isWorded))) line.parts = [];
  }
}

/** Whether each pattern has a line of a few words above it. */
function alternates(lines: SplitLine[]): boolean {
  const titled = lines.filter(
    (line, index) =>
      hasPattern(line) &&
      index > 0 &&
      !hasPattern(lines[index - 1]) &&
      lines[index - 1].text.split(/\s+/).length <= LONGEST_NAME_WORDS,
  );
  return (
    titled.length === lines.filter(hasPattern).length && (titled.length > 1 || lines.length === 2)
  );
}

interface Context {
  /** The last line without a pattern: a header, or the name of the assay below. */
  title: string;
  /** What stood before the last role, as `N1` in `N1 forward`; a merged cell leaves it out below. */
  assay: string;
}

function nameRow(found: Captioned[], { text, line }: Line, context: Context): ListedPattern[] {
  const headings = context.title.split(' ').filter((word) => ROLE.test(word));
  const isShared = found.length > 1 && found.filter(({ caption }) => caption).length === 1;
  const shared = isShared ? found.map(({ caption }) => caption).join('') : '';
  return found.map(({ pattern, caption, remark }, index) => {
    const heading = headings.length === found.length ? headings[index] : '';
    const label = found.length === 1 ? remark : shared ? heading : joined(heading, caption);
    if (shared) caption = joined(shared, heading || `${index + 1}`);
    const words = caption.split(' ');
    if (words.length > 1 && /^\d+$/.test(words[0]) && /\d/.test(words[1])) words.shift();
    let name = words.join(' ');
    const roleAt = [2, 1]
      .map((size) => words.length - size)
      .find((at) => at >= 0 && ROLE.test(words.slice(at).join(' ')));
    if (roleAt === 0) name = joined(context.assay, name);
    else context.assay = roleAt ? words.slice(0, roleAt).join(' ') : '';
    const isColumns = words.length > 2 && /[_-](?:[FRP]\d?|LEFT|RIGHT)$/.test(words[0]);
    return {
      pattern,
      line,
      name: isColumns ? words[0] : name,
      fullerNames: [name, joined(context.title, name), joined(name, remark)],
      setting: { label, row: shared, section: context.title, text },
    };
  });
}
