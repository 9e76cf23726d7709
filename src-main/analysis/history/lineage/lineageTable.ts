import {
  eachPattern,
  hasNames,
  noteNoMatch,
  type Request,
} from '../../../collection/querying/request.ts';
import { search } from '../../../collection/querying/search.ts';
import { finish } from '../../../collection/querying/tally.ts';
import type { NamedPattern } from '../../../collection/querying/types.ts';
import type { Cell, Table } from '../../../reports/table.ts';
import { Lineage } from './lineage.ts';
import type { Chain } from './types.ts';
import { markedDiff } from './wordDiff.ts';

export interface NumberedChain extends Chain, NamedPattern {
  /** From 1 for each pattern. */
  number: number;
}

/** Refused at once unless the collection is a history. */
export function chainsOf(request: Request): Iterable<NumberedChain> {
  const { collection, options, control, notices } = request;
  notices.add(...collection.graph.notices);
  function* chains(): Generator<NumberedChain> {
    for (const { pattern, name } of eachPattern(request)) {
      const result = search(collection, pattern, options, control);
      notices.add(...result.notices);
      if (!result.occurs) noteNoMatch(request, name || pattern);
      const lineage = finish(Lineage.of(collection, result, control), control?.checkpoint);
      for (const [i, outline] of lineage.outlines.entries()) {
        control?.checkpoint?.();
        yield { pattern: result.pattern, name, number: i + 1, ...lineage.spell(outline) };
      }
    }
  }
  return chains();
}

/** The rows of `ambit lineage`: one for each step. */
export function lineageTable(request: Request): Table {
  const chains = chainsOf(request);
  const named = hasNames(request);
  function* rows(): Generator<Cell[]> {
    for (const { pattern, name = '', number, steps, state, paths } of chains) {
      for (const [
        i,
        { change, follows, commit, path, before, after, diff, current },
      ] of steps.entries()) {
        yield [
          ...[
            pattern,
            number,
            i + 1,
            follows,
            change,
            commit.date,
            commit.author,
            commit.subject,
            commit.id,
          ],
          ...[path, before, after, markedDiff(diff), current, state, paths.length],
          ...(named ? [name] : []),
        ];
      }
    }
  }
  const columns = [
    ...['pattern', 'chain', 'step', 'follows', 'change', 'date', 'author', 'subject', 'commit'],
    ...['path', 'before', 'after', 'diff', 'current', 'state', 'paths'],
    ...(named ? ['name'] : []),
  ];
  return { columns, rows: rows() };
}
