import { resolveOptions } from '../../collection/querying/options.ts';
import { readPattern } from '../../collection/querying/readPattern.ts';
import type { QueryOptions } from '../../collection/querying/types.ts';
import { fittedNearness, nearnessOf } from '../../common/nearness.ts';
import type { TextType } from '../../engine/letters.ts';
import type { Query } from './types.ts';

/** A pattern that is still being typed gets as many edits or mismatches as it can take, and no error. */
export function fittedOptions(
  { pattern, options: given }: Pick<Query, 'pattern' | 'options'>,
  type: TextType,
): QueryOptions {
  const options = resolveOptions(given, type);
  const asked = nearnessOf(options);
  if (asked.kind !== 'edits' && asked.kind !== 'mismatches') return options;
  const { length } = readPattern(pattern, type, options).letters;
  return { ...options, [asked.kind]: fittedNearness(asked, length).amount };
}
