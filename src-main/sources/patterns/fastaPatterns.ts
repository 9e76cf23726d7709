import { counted } from '../../common/words.ts';
import { AmbitError } from '../../common/errors.ts';
import type { TextType } from '../../engine/letters.ts';
import { quoted, type Wording } from '../files/notices.ts';
import type { Line, ListedPattern, Source } from './listed.ts';
import { sequenceInHeader } from './typedPattern.ts';

const IN_HEADER: Wording = (n) => `Took the end of ${counted(n, 'FASTA header')} as the sequence`;

/** The first line is a header. */
export function fastaPatterns(
  lines: Line[],
  { shown, notices }: Source,
  type: TextType,
): ListedPattern[] {
  const records: { header: string; line: number; body: string[] }[] = [];
  for (const { text, line } of lines) {
    if (text[0] !== '>') records[records.length - 1].body.push(text);
    else records.push({ header: text.slice(1).trim().replace(/\s+/g, ' '), line, body: [] });
  }
  return records.map(({ header, line, body }) => {
    const [name] = header.split(' ', 1);
    if (body.length === 0) {
      const sequence =
        type === 'text' ? undefined : sequenceInHeader(header.slice(name.length), type);
      if (!sequence)
        throw new AmbitError(`${shown}, line ${line}: ${quoted(name)} has no pattern.`);
      notices.add(IN_HEADER, quoted(name));
      body.push(sequence);
      header = header.slice(0, header.lastIndexOf(sequence)).trim();
    }
    return {
      pattern: body.join(type === 'text' ? '\n' : ''),
      name,
      line,
      fullerNames: [header],
      setting: { label: header.slice(name.length + 1) },
    };
  });
}
