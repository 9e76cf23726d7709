import { textKind, type TextKind } from './fiveSteps/textKind.ts';
import { FM } from './fm/fmKind.ts';
import { PLAIN } from './plain/plainKind.ts';

/** The kinds that are built from a segment's whole text, and answer by the paper's five steps. */
export const TEXT_KINDS: Record<'plain' | 'fm', TextKind> = {
  plain: textKind(PLAIN),
  fm: textKind(FM),
};
