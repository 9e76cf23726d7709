import { describeNearness, nearnessOf } from '../../src-main/common/nearness.ts';
import type { SetQuestion } from '../../src-main/service/workspace/types.ts';

/** All that can change a run, by what the window calls it. */
function aspects(question: SetQuestion): Record<string, unknown> {
  const shared = { filters: question.options.where.toSorted(), 'Count by': question.options.per };
  if (question.kind === 'assays') {
    const { assays, options } = question;
    return {
      oligos: assays.map(({ forward, reverse, probe }) =>
        [forward, reverse, probe].map((role) => role.map(({ sequence }) => sequence)),
      ),
      ...shared,
      edits: options.edits,
      'longest product': options.maxLength,
    };
  }
  const { patterns, options } = question;
  const { literal, ignoreCase, word, loose, noAmbiguous } = options;
  return {
    patterns: patterns.map(({ pattern }) => pattern),
    ...shared,
    Match: describeNearness(nearnessOf(options)),
    strand: options.strand,
    moment: options.at,
    options: [literal, ignoreCase, word, loose, noAmbiguous].map(Boolean),
    // Flanks decide only which contexts are hidden.
    flanks: noAmbiguous && [options.left, options.right],
  };
}

/** Empty where both give the same run on the same data. */
export function differences(saved: SetQuestion, shown: SetQuestion): string[] {
  const [one, other] = [aspects(saved), aspects(shown)];
  return Object.keys(one).filter(
    (name) => JSON.stringify(one[name]) !== JSON.stringify(other[name]),
  );
}
