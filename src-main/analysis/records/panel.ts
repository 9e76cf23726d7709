import type { Collection } from '../../collection/querying/collection.ts';
import { resolveOptions, toQuestion } from '../../collection/querying/options.ts';
import {
  countPresence,
  presence,
  type PresenceCounts,
} from '../../collection/querying/presence.ts';
import { search } from '../../collection/querying/search.ts';
import type { Steps } from '../../collection/querying/tally.ts';
import type { QueryOptions } from '../../collection/querying/types.ts';
import { UsageError } from '../../common/errors.ts';
import { windowControl } from '../exploration/exploration.ts';

/** Of records, or of samples where they are counted. */
export interface PanelRow extends PresenceCounts {
  contexts: number;
  complete: boolean;
  problem: string | null;
  notices: string[];
}

export function* panelRows(
  collection: Collection,
  argument: { patterns: string[]; options: QueryOptions },
  checkpoint: () => void,
): Steps<PanelRow[]> {
  const options = resolveOptions(argument.options, collection.info.type);
  const rows: PanelRow[] = [];
  for (const pattern of argument.patterns) {
    try {
      const question = toQuestion(collection, pattern, options, checkpoint);
      if (question.selected?.includes(1) === false)
        throw new UsageError('No record meets the conditions.');
      const counts = countPresence(yield* presence(collection, question));
      const { size, complete } = search(collection, pattern, options, windowControl(checkpoint));
      rows.push({
        ...counts,
        contexts: size,
        complete,
        problem: null,
        notices: question.notices,
      });
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      rows.push({
        exact: 0,
        inexact: 0,
        hidden: 0,
        absent: 0,
        contexts: 0,
        complete: true,
        problem: error.message,
        notices: [],
      });
    }
  }
  return rows;
}
