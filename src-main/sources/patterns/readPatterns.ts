import { counted } from '../../common/words.ts';
import { AmbitError } from '../../common/errors.ts';
import type { TextType } from '../../engine/letters.ts';
import { shownPath } from '../files/fileChunks.ts';
import { Notices, type Wording } from '../files/notices.ts';
import { tableTexts } from '../tables/tableText.ts';
import { TextDecoding } from '../text/textDecoding.ts';
import { contentLines, patternsOf } from './forms.ts';
import type { ListedPattern, Source } from './listed.ts';
import { nameApart } from './names.ts';
import { isWrapped } from './wrapped.ts';

export interface PatternList {
  patterns: ListedPattern[];
  notices: string[];
}

interface Wanted {
  /** Each pattern's `setting` too, which a long list should not carry for nothing. */
  settings: boolean;
}

export const PASTED = 'The pasted text';

const WRAPPED: Wording = (n) =>
  `Joined ${counted(n, 'line')} as one wrapped sequence; to search them apart, give each a name`;

/** The patterns of a list, a FASTA file, a table or a workbook, as written; `-` is standard input. */
export async function readPatterns(
  path: string,
  type: TextType,
  wanted?: Wanted,
): Promise<PatternList> {
  const notices = new Notices();
  const decoding = new TextDecoding(undefined, 'save as UTF-8');
  const sources: Source[] = [];
  for await (const { shown, sheet, pieces } of tableTexts(path, notices, decoding)) {
    let text = '';
    for await (const piece of pieces) text += piece;
    sources.push({ text, shown, sheet, notices });
  }
  const patterns = sources.some(({ sheet }) => sheet !== undefined)
    ? await (await import('./tables/workbookPatterns.ts')).workbookPatterns(sources, type, notices)
    : sources.length > 0
      ? await patternsOf(sources[0], type)
      : [];
  const list = finished(patterns, shownPath(path), notices, wanted);
  return { ...list, notices: [...decoding.notices(), ...list.notices] };
}

export async function readPastedPatterns(
  pasted: string,
  type: TextType,
  wanted?: Wanted,
): Promise<PatternList> {
  const notices = new Notices();
  const text = pasted.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
  if (text.includes('\0')) throw new AmbitError(`${PASTED} is binary data, not text.`);
  const lines = type === 'text' ? [] : contentLines(text);
  if (!isWrapped(lines))
    return finished(
      await patternsOf({ text, shown: PASTED, notices }, type),
      PASTED,
      notices,
      wanted,
    );
  notices.add(WRAPPED, undefined, lines.length);
  return finished(
    [{ pattern: lines.map(({ text }) => text).join('\n'), line: lines[0].line }],
    PASTED,
    notices,
  );
}

function finished(
  patterns: ListedPattern[],
  shown: string,
  notices: Notices,
  wanted?: Wanted,
): PatternList {
  if (patterns.length === 0) throw new AmbitError(`${shown} holds no patterns.`);
  nameApart(patterns, notices);
  return {
    patterns: patterns.map(({ pattern, name, line, source, setting }) => ({
      pattern,
      line,
      ...(name && { name }),
      ...(source && { source }),
      ...(setting && wanted?.settings && { setting }),
    })),
    notices: notices.sentences(),
  };
}
