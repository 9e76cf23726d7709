import { NONE } from '../../../storage/history/graphTables.ts';
import type { Steps } from '../tally.ts';
import type { ContextResult, Fate, Figures, NumberedCommit } from '../types.ts';
import type { CommitGraph } from './commitGraph.ts';
import { Marks } from './marks.ts';
import { Removals } from './removals.ts';

/** Says what became of the rows of a result. */
export class Fates {
  private readonly graph: CommitGraph;
  private readonly removals: Removals;
  private readonly met: Marks;

  constructor(graph: CommitGraph) {
    this.graph = graph;
    this.removals = new Removals(graph);
    this.met = new Marks(graph.tables.current.length);
  }

  /** `counted` spares a second visit to the row's occurrences, unless a filter hid some. */
  *of(result: ContextResult, row: number, counted?: Figures[]): Steps<Fate> {
    const { graph } = this;
    const { commitOf, current } = graph.tables;
    const holders =
      counted && !result.selected
        ? counted.flatMap((figures) => figures.holders)
        : yield* this.holdersOf(result, row);
    const isCurrent = holders.some((record) => current[record] === 1);
    const described = (commit = NONE): NumberedCommit | null =>
      commit === NONE ? null : { ...graph.describe(commit), number: commit };
    return {
      current: isCurrent,
      // A commit that holds it while no ancestor does has made a version that holds it.
      introduced: described(commitOf[graph.first(holders)]),
      removed: isCurrent ? null : described(this.removals.final(holders)),
    };
  }

  private *holdersOf(result: ContextResult, row: number): Steps<number[]> {
    const holders: number[] = [];
    this.met.clear();
    for (const { records } of result.occurrencesOf(row, 'unfiltered')) {
      for (const record of records) if (this.met.add(record)) holders.push(record);
      yield;
    }
    return holders;
  }
}
