import type { SequenceType } from '../listed.ts';
import { SHORTEST_PRIMER } from '../spelling/oligoTokens.ts';
import { splitOligoLine } from './oligoLine.ts';
import { splitPeptideLine } from './peptideLine.ts';
import type { LinePart, NameGuess } from './linePart.ts';

/** A line as its patterns and the text between them, each as written. */
export function splitLine(
  line: string,
  type: SequenceType,
  guess: NameGuess = 'likely',
): LinePart[] {
  if (/^[ACGT]+$/.test(line))
    return [{ text: line, letters: line.length, isPrimer: line.length >= SHORTEST_PRIMER }];
  return (type === 'dna' ? splitOligoLine : splitPeptideLine)(line, guess);
}

/** The text beside a pattern without the bullet, row number and punctuation around it. */
export function nameIn(text = ''): string {
  return text
    .replace(/^(?:[\s,;:|)>•·*–—-]|\d+[.)]\s|and\s)+|(?<![\s,;:=|(*–—-])[\s,;:=|(*–—-]+$/g, '')
    .replace(/:?\s+(?:\|\s+)?/g, ' ');
}
