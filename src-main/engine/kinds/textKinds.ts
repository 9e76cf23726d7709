import { COMPACT } from './compact/compactKind.ts';
import { textKind, type TextKind } from './fiveSteps/textKind.ts';
import { FM } from './fm/fmKind.ts';
import { GRAMMAR } from './grammar/grammarKind.ts';
import { PLAIN } from './plain/plainKind.ts';
import type { Kind } from './segmentIndex.ts';

/** The kinds that are built from a segment's whole text, and answer by the paper's five steps. */
export const TEXT_KINDS: Record<Exclude<Kind, 'runs' | 'packed'>, TextKind> = {
  grammar: textKind(GRAMMAR),
  plain: textKind(PLAIN),
  fm: textKind(FM),
  compact: textKind(COMPACT),
};
