import type { ContextResult } from '../../../collection/querying/types.ts';

/** Shorter lines are taken as one sentence, whatever full stops they have. */
const PARAGRAPH_LETTERS = 200;
const SENTENCE_END = /[.!?]\S*\s+(?=[^\p{Ll}\d\s])|[。！？]/u;

/** What a chain follows. Two matches in one line are two rows, but one wording. */
export interface Wording {
  /** With `…` where a flank ends before its line does. */
  text: string;
  rows: number[];
  isWholeLine: boolean;
  /** Those that have a match. */
  sentences: string[];
}

export function wordingsOf(result: ContextResult): Wording[] {
  const { line, left: mostLeft, right: mostRight } = result.options;
  const byText = new Map<string, Wording>();
  for (let row = 0; row < result.size; row++) {
    const { left, match, right } = result.context(row);
    const cut = (flank: string, most: number): string =>
      line && [...flank].length === most ? '…' : '';
    const text = cut(left, mostLeft) + left + match + right + cut(right, mostRight);
    const whole = left + match + right;
    const wording = byText.get(text) ?? {
      text,
      rows: [],
      isWholeLine: !!line && text === whole,
      sentences: [],
    };
    byText.set(text, wording);
    wording.rows.push(row);
    wording.sentences.push(
      left.split(SENTENCE_END).at(-1) + match + right.split(SENTENCE_END, 1)[0],
    );
  }
  return [...byText.values()];
}

export const wordsOf = (text: string): string => text.trim().replace(/\s+/g, ' ');

/** How a reader would call the change from one wording to the next. */
export function kindOfChange(
  before: Wording,
  after: Wording,
): 'reworded' | 'reformatted' | 'edited nearby' {
  if (wordsOf(before.text) === wordsOf(after.text)) return 'reformatted';
  const [one, other] = [before, after].map(({ sentences }) =>
    sentences.map(wordsOf).sort().join('\n'),
  );
  const isParagraph = Math.max(before.text.length, after.text.length) > PARAGRAPH_LETTERS;
  return isParagraph && one === other ? 'edited nearby' : 'reworded';
}
