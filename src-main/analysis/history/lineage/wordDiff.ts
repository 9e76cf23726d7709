import { diffArrays } from 'diff';

export interface DiffPiece {
  kind: 'kept' | 'removed' | 'added';
  text: string;
}

/** Scripts without spaces are compared letter by letter. */
const UNSPACED = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]`;
const TOKENS = new RegExp(
  String.raw`(?:(?!${UNSPACED})[\p{L}\p{M}\p{N}_])+|\s+|(\p{P}|\p{S})\1*|.\p{M}*`,
  'gsu',
);
const MOST_EDITS = 1000;

/** Without the added pieces it reads `before`, and without the removed ones `after`. */
export function wordDiff(before: string, after: string): DiffPiece[] {
  const [old, changed] = [before, after].map((text): string[] => text.match(TOKENS) ?? []);
  const parts = diffArrays(old, changed, { maxEditLength: MOST_EDITS }) ?? [
    { value: old, removed: true, added: false },
    { value: changed, removed: false, added: true },
  ];
  const pieces: DiffPiece[] = [];
  const open = { removed: '', added: '' };
  const close = (): void => {
    for (const kind of ['removed', 'added'] as const) {
      if (open[kind] !== '') pieces.push({ kind, text: open[kind] });
      open[kind] = '';
    }
  };
  parts.forEach(({ value, added, removed }, i) => {
    const text = value.join('');
    // A space between two changes would cut one new phrase into single words.
    const joins = text === ' ' && i > 0 && i < parts.length - 1;
    if (removed || (joins && !added)) open.removed += text;
    if (added || (joins && !removed)) open.added += text;
    if (added || removed || joins) return;
    close();
    pieces.push({ kind: 'kept', text });
  });
  close();
  return pieces;
}

const MARKS = { kept: ['', ''], removed: ['[-', '-]'], added: ['{+', '+}'] };

/** As `git diff --word-diff` writes it. */
export const markedDiff = (pieces: DiffPiece[]): string =>
  pieces.map(({ kind, text }) => MARKS[kind][0] + text + MARKS[kind][1]).join('');
