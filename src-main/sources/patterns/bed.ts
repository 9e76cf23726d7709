import { AmbitError } from '../../common/errors.ts';
import type { Line } from './listed.ts';

const INTERVAL = /^\S+\s+\d+\s+\d+(?:\s|$)/;
const WITH_STRAND = /^\S+\s+\d+\s+\d+\s+\S+\s+\S+\s+[+-](?:\s|$)/;
const PREAMBLE = /^(?:track|browser)\s|^chr(?:om)?\s+(?:chrom)?start\b/i;

export const BED_HEADER: string[] = ['chrom', 'start', 'end', 'name', 'pool', 'strand'];

/** The rows of a primer scheme in BED, or undefined for other text. One without sequences is refused. */
export function bedRows(
  lines: Line[],
  shown: string,
): { cells: string[]; line: number }[] | undefined {
  const body = lines.filter(({ text }) => !PREAMBLE.test(text));
  if (body.length === 0 || !body.every(({ text }) => INTERVAL.test(text))) return undefined;
  if (!body.some(({ text }) => hasBases(text))) {
    throw new AmbitError(
      `${shown}, line ${body[0].line}: this BED file has positions but no sequences. Give a primer.bed with the sequences in its seventh column, or the scheme's .tsv.`,
    );
  }
  if (!body.some(({ text }) => WITH_STRAND.test(text))) return undefined;
  return body.map(({ text, line }) => ({
    cells: text.split(text.split('\t').length >= 6 ? / *\t */ : /\s+/),
    line,
  }));
}

/** Past the strand; in another table of a name and two numbers, as a word of its own. */
function hasBases(line: string): boolean {
  if (WITH_STRAND.test(line))
    return /[ACGTU].{0,2}[ACGTU].{0,2}[ACGTU]/i.test(line.replace(WITH_STRAND, ''));
  return /[ACGTU]{8}|(?:^|\s)[ACGTU][ACGTURYSWKMN]{2,}(?:\s|$)/i.test(line);
}
