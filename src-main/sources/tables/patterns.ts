import { AmbitError } from '../../common/errors.ts';
import type { TextType } from '../../engine/letters.ts';
import { shownPath } from '../files/fileChunks.ts';
import { SEQUENCE_NAME } from '../files/fileNames.ts';
import { Notices, quoted } from '../files/notices.ts';
import { mayHaveNameHeading, PATTERN_HEADING, TABLE_NAME } from './headings.ts';
import type { ListedPattern } from './patternTable.ts';
import { tableText } from './tableText.ts';

interface Line {
  text: string;
  line: number;
}

/** On demand, so that a plain list does not wait for the CSV parser to load. */
const loadTables = () => import('./patternTable.ts');

/** The patterns of a list, a FASTA file or a table, as written; `-` is standard input. */
export async function readPatterns(
  path: string,
  type: TextType,
): Promise<{ patterns: ListedPattern[]; notices: string[] }> {
  const notices = new Notices();
  let text = '';
  for await (const piece of tableText(path, notices)) text += piece;
  const shown = shownPath(path);
  const patterns = await (type === 'text' ? textPatterns : sequencePatterns)(
    text,
    shown,
    notices,
    type,
  );
  if (patterns.length === 0) throw new AmbitError(`${shown} holds no patterns.`);
  return { patterns, notices: notices.sentences() };
}

function linesOf(text: string): Line[] {
  return text
    .split('\n')
    .map((text, index) => ({ text, line: index + 1 }))
    .filter(({ text }) => text.trim() !== '');
}

/** Any line can be a pattern of text, so another form is taken only on clear signs. */
async function textPatterns(
  text: string,
  path: string,
  notices: Notices,
): Promise<ListedPattern[]> {
  const lines = linesOf(text);
  const alternates =
    lines.length % 2 === 0 && lines.every(({ text }, i) => /^>\w/.test(text) === (i % 2 === 0));
  if (alternates || (SEQUENCE_NAME.test(path) && lines[0]?.text[0] === '>')) {
    return fastaPatterns(lines, path, '\n');
  }
  const mayBeTable = TABLE_NAME.test(path) || mayHaveNameHeading(text);
  const table = mayBeTable ? (await loadTables()).textTable(text, path, notices) : undefined;
  return table ?? lines.map(({ text, line }) => ({ pattern: text, line }));
}

async function sequencePatterns(
  text: string,
  path: string,
  notices: Notices,
  type: TextType,
): Promise<ListedPattern[]> {
  const lines = linesOf(text)
    .map(({ text, line }) => ({ text: text.trim(), line }))
    .filter(({ text }) => text[0] !== '#' && text[0] !== ';');
  if (lines[0]?.text[0] === '>') {
    const split = ({ text, line }: Line): Line[] =>
      (text[0] === '>' ? [text] : text.split(/(?=>)/)).map((part) => ({ text: part, line }));
    return fastaPatterns(lines.flatMap(split), path, '');
  }
  const divided = lines.filter(({ text }) => /[\t,;|"]/.test(text)).length;
  if (divided > 0 && 2 * divided >= lines.length) {
    return (await loadTables()).sequenceTable(text, path, notices, type);
  }
  if (PATTERN_HEADING.test(lines[0]?.text ?? '')) lines.shift();
  return lines.map(({ text, line }) => {
    // Spaces and digits drop out of a pattern, so in "N1 GACC" the name would become its first letter.
    const [, name, pattern] = /^(\S*[A-Za-z]\S*) +(\S+)$/.exec(text) ?? [];
    const isName = name && (type === 'dna' ? /[^ACGTURYSWKMBDHVN-]/i : /[\d_]/).test(name);
    return isName ? { pattern, name, line } : { pattern: text, line };
  });
}

function fastaPatterns(lines: Line[], path: string, lineBreak: string): ListedPattern[] {
  const records: { name: string; line: number; body: string[] }[] = [];
  for (const { text, line } of lines) {
    if (text[0] !== '>') records[records.length - 1].body.push(text);
    else records.push({ name: text.slice(1).trim().split(/\s/, 1)[0], line, body: [] });
  }
  return records.map(({ name, line, body }) => {
    if (body.length === 0)
      throw new AmbitError(`${path}, line ${line}: ${quoted(name)} has no pattern.`);
    return { pattern: body.join(lineBreak), ...(name && { name }), line };
  });
}
