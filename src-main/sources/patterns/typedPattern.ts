import { UsageError } from '../../common/errors.ts';
import { quoted } from '../files/notices.ts';
import type { SequenceType } from './listed.ts';
import { SHORTEST_PRIMER } from './spelling/oligoTokens.ts';
import { nameIn, splitLine } from './lines/splitLine.ts';

interface TypedPattern {
  /** With spaces in place of a name before it, so that positions hold. */
  written: string;
  name?: string;
  notices: string[];
}

/** Parts a typed pattern from its name: a FASTA header, or a word that cannot be letters. */
export function withoutName(typed: string, type: SequenceType): TypedPattern {
  const [header] = /^\s*>.*/.exec(typed) ?? [];
  if (header === undefined) return besideName(typed, type) ?? { written: typed, notices: [] };
  const body = typed.slice(header.length);
  if (body.includes('>'))
    throw new UsageError(
      'The pattern has several FASTA records. Give one, or give them as a list of patterns.',
    );
  const [start, name] = /^\s*>\s*(\S*)/.exec(header) ?? [''];
  if (body.trim()) return { written: blank(header) + body, name: name || undefined, notices: [] };
  const sequence = sequenceInHeader(header.slice(start.length), type);
  if (!sequence) throw new UsageError('The pattern is a FASTA header with no sequence after it.');
  return {
    written: blank(header.slice(0, header.lastIndexOf(sequence))) + sequence,
    name,
    notices: ['Took the end of a FASTA header as its sequence.'],
  };
}

/** A field of one line makes a space of the line break after a header. */
export function sequenceInHeader(afterName: string, type: SequenceType): string | undefined {
  const parts = splitLine(afterName.trim(), type);
  const last = parts.at(-1);
  const isOnly = parts.filter(({ letters }) => letters > 0).length === 1;
  const isClear =
    (last?.letters ?? 0) >= SHORTEST_PRIMER || /^[^a-z]+$|^[acgtu ]+$/.test(last?.text ?? '');
  return last?.letters && isOnly && isClear ? last.text : undefined;
}

const blank = (text: string): string => ' '.repeat(text.length);

function besideName(typed: string, type: SequenceType): TypedPattern | undefined {
  if (!/[\s:=,;]/.test(typed.trim())) return undefined;
  const parts = splitLine(typed, type, 'none');
  const index = parts.findIndex(({ letters }) => letters > 0);
  if (parts.length !== 2 || index < 0 || parts[1 - index].letters > 0) return undefined;
  const { text, letters } = parts[index];
  const name = nameIn(parts[1 - index].text);
  const isNumbered = /^\p{L}\S*\d\S*$|^\d+\p{L}+$|_/u.test(name) && !/[[({]/.test(name);
  const isName =
    index === 1
      ? /\p{L}/u.test(name) &&
        (isNumbered || typed.includes(':') || (type === 'dna' && letters >= SHORTEST_PRIMER))
      : isNumbered && letters >= SHORTEST_PRIMER;
  if (!isName) return undefined;
  return {
    written: blank(typed.slice(0, index ? typed.lastIndexOf(text) : typed.indexOf(text))) + text,
    name,
    notices: [`Took ${quoted(name)} as the name of a pattern, not as part of it.`],
  };
}
