import { printable } from '../../common/printable.ts';
import type { Exploration } from '../exploration/exploration.ts';
import type { Context } from '../../collection/querying/types.ts';

const TEXT_BEFORE = 24;
/** From the match's start. A chart cuts this to its room. */
const TEXT_AFTER = 100;
const MOST_DIFFERENCES = 3;

export interface Labelled {
  row: number;
  label: string;
}

/** A short name for a context: its words, or how its letters differ from the top context's. */
export function labelled(exploration: Exploration, row: number): Labelled {
  const context = exploration.row(row);
  const text =
    exploration.collection.info.type === 'text'
      ? excerpt(context)
      : row === 0
        ? 'most common'
        : differences(context, exploration.row(0));
  return { row, label: `#${row + 1} ${text}` };
}

function excerpt({ left, match, right }: Context): string {
  const [before, after] = [[...left.trimStart()], [...(match + right)]];
  return printable(
    (before.length > TEXT_BEFORE ? '…' : '') +
      before.slice(-TEXT_BEFORE).join('') +
      after.slice(0, TEXT_AFTER).join('') +
      (after.length > TEXT_AFTER ? '…' : ''),
  );
}

/** Places count from the match: −1 is before it, +1 after it, and m1 its first letter. */
function differences(context: Context, top: Context): string {
  const found: string[] = [];
  const compare = (
    own: string,
    reference: string,
    prefix: string,
    at: (text: string, i: number) => string | undefined,
  ): void => {
    for (let i = 0; i < Math.max(own.length, reference.length); i++) {
      const [letter, expected] = [at(own, i), at(reference, i)];
      if (letter === expected) continue;
      found.push(
        letter && expected
          ? `${prefix}${i + 1} ${expected}→${letter}`
          : `${prefix}${i + 1} ${letter ? 'goes on' : 'edge'}`,
      );
      if (!letter || !expected) return;
    }
  };
  compare(context.match, top.match, 'm', (text, i) => text[i]);
  compare(context.left, top.left, '−', (text, i) => text[text.length - 1 - i]);
  compare(context.right, top.right, '+', (text, i) => text[i]);
  if (found.length <= MOST_DIFFERENCES) return found.join(', ');
  return `${found.slice(0, MOST_DIFFERENCES - 1).join(', ')} and ${found.length - MOST_DIFFERENCES + 1} more`;
}

export function topRows({ result }: Exploration, most: number): number[] {
  return Array.from({ length: Math.min(most, result.size) }, (_, row) => row);
}
