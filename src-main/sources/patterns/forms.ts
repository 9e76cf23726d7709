import { AmbitError } from '../../common/errors.ts';
import { counted } from '../../common/words.ts';
import type { TextType } from '../../engine/letters.ts';
import { SEQUENCE_NAME } from '../files/fileNames.ts';
import { quoted, type Wording } from '../files/notices.ts';
import { splitLine } from './lines/splitLine.ts';
import { BED_HEADER, bedRows } from './bed.ts';
import { fastaPatterns } from './fastaPatterns.ts';
import { isMarkdownRule, mayHaveNameHeading, TABLE_NAME } from './headings.ts';
import {
  type Line,
  linesOf,
  type ListedPattern,
  NO_PATTERN,
  type SequenceType,
  type Source,
} from './listed.ts';
import { sequenceList } from './sequenceList.ts';
import { SHORTEST_PRIMER } from './spelling/oligoTokens.ts';
import { INVISIBLE } from './spelling/typography.ts';

const BARE_PRIMER = new RegExp(`^[ACGT]{${SHORTEST_PRIMER},}$`);

const COMMENTED: Wording = (n) =>
  `Skipped ${counted(n, 'comment line')} with what looks like an oligo`;

/** Tells a list, FASTA and a table apart, and reads the text as that. */
export async function patternsOf(source: Source, type: TextType): Promise<ListedPattern[]> {
  if (type === 'text') return textPatterns(source);
  const lines = linesOf(source.text);
  // A long list is usually this plain, and weighing its lines would take as long as a search for them.
  if (type === 'dna' && lines.every(({ text }) => BARE_PRIMER.test(text)))
    return lines.map(({ text, line }) => ({ pattern: text, line }));
  const patterns = await sequencePatterns(
    { ...source, text: source.text.replace(INVISIBLE, '') },
    type,
  );
  const read = new Set(patterns.map(({ line }) => line));
  for (const { text, line } of lines)
    if (/^\s*[#;].*[ACGT]{12}/.test(text) && !read.has(line))
      source.notices.add(COMMENTED, `line ${line}`);
  return patterns;
}

/** Any line can be a pattern of text, so another form is taken only on clear signs. */
async function textPatterns(source: Source): Promise<ListedPattern[]> {
  const { text, shown } = source;
  const lines = linesOf(text);
  const alternates =
    lines.length % 2 === 0 && lines.every(({ text }, i) => /^>\w/.test(text) === (i % 2 === 0));
  if (alternates || (SEQUENCE_NAME.test(shown) && lines[0]?.text[0] === '>'))
    return fastaPatterns(lines, source, 'text');
  const named = TABLE_NAME.test(shown);
  // On demand, so that a plain list does not wait for the CSV parser to load.
  const table =
    named || mayHaveNameHeading(text)
      ? (await import('./tables/textTable.ts')).textTable(source, named)
      : undefined;
  return table ?? lines.map(({ text, line }) => ({ pattern: text, line }));
}

/** Trimmed, and without comments. */
export function contentLines(text: string): Line[] {
  return linesOf(text)
    .map(({ text, line }) => ({ text: text.trim(), line }))
    .filter(({ text }) => text[0] !== '#' && text[0] !== ';');
}

async function sequencePatterns(source: Source, type: SequenceType): Promise<ListedPattern[]> {
  const lines = contentLines(source.text);
  const start = lines.findIndex(({ text }) => text[0] === '>');
  const hasBodies = lines.every(
    ({ text }, i) => text[0] !== '>' || /^[^>\t,|]+$/.test(lines[i + 1]?.text ?? ''),
  );
  if (start === 0 || (start > 0 && hasBodies)) {
    const split = ({ text, line }: Line): Line[] =>
      (text[0] === '>' ? [text] : text.split(/(?=>)/)).map((part) => ({ text: part, line }));
    const above = lines.slice(0, start);
    const isTitle = above.every(({ text }) =>
      splitLine(text, type).every(({ letters }) => letters === 0),
    );
    if (isTitle) for (const { text } of above) source.notices.add(NO_PATTERN, quoted(text));
    return [
      ...(isTitle ? [] : sequenceList(above, source, type)),
      ...fastaPatterns(lines.slice(start).flatMap(split), source, type),
    ];
  }
  const bed = type === 'dna' ? bedRows(lines, source.shown) : undefined;
  const divided = linesOf(source.text).filter(
    ({ text }) => !/^\s*#|^;[^;]*$/.test(text) && isDivided(text.trimEnd()),
  ).length;
  const isMarkdown = lines.some(({ text }) => isMarkdownRule(text));
  if (!bed && !isMarkdown && (divided === 0 || 2 * divided < lines.length))
    return sequenceList(lines, source, type);
  const [{ sequenceTable }, { tableRows }] = await Promise.all([
    import('./tables/sequenceTable.ts'),
    import('./tables/tableRows.ts'),
  ]);
  const patterns = sequenceTable(bed ?? tableRows(source.text), source, type, bed && BED_HEADER);
  if (patterns.length === 0)
    throw new AmbitError(`${source.shown}: no column holds ${type} patterns.`);
  return patterns;
}

/** Commas in brackets, or in a sentence, divide no cells. */
function isDivided(line: string): boolean {
  const text = line.replace(/\([^()]*\)|\[[^[\]]*\]/g, '');
  if (/[\t|]|^"|[,;](?! )/.test(text)) return true;
  const [firstCell, second] = text.split(/[,;]/, 2);
  return second !== undefined && firstCell.split(' ').length <= 3;
}
