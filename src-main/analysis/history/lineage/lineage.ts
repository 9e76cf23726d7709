import type { Collection } from '../../../collection/querying/collection.ts';
import { search } from '../../../collection/querying/search.ts';
import type { Steps } from '../../../collection/querying/tally.ts';
import type { ContextResult, QueryControl } from '../../../collection/querying/types.ts';
import { UsageError } from '../../../common/errors.ts';
import { LIMITS } from '../../../common/limits.ts';
import { grouped } from '../../../common/words.ts';
import { NONE } from '../../../storage/history/graphTables.ts';
import { Holdings } from './holdings.ts';
import { Outliner, type Event, type Outline } from './outline.ts';
import { counterpart } from './pairing.ts';
import { trace, type Stage } from './trace.ts';
import type { Chain, LineageStep } from './types.ts';
import { wordDiff } from './wordDiff.ts';

export interface Listed extends Outline {
  /** Those that change more than white space. */
  rewordings: number;
  /** Of this chain, and of others with the same events. */
  stages: Stage[];
}

/** The chains of a result: those with the most rewordings first, then the oldest. */
export class Lineage {
  outlines: Listed[] = [];
  private readonly collection: Collection;
  private readonly result: ContextResult;
  private readonly holdings: Holdings;

  /** A filter chooses chains, but hides none of their steps. */
  static *of(
    collection: Collection,
    shown: ContextResult,
    control: QueryControl = {},
  ): Steps<Lineage> {
    const { graph } = collection;
    const { pattern, options, selected } = shown;
    const result =
      selected || options.minCount > 1
        ? search(
            collection,
            pattern,
            { ...options, where: [], at: undefined, minCount: 1 },
            control,
          )
        : shown;
    if (!result.complete || result.occurrences > LIMITS.lineageOccurrences) {
      throw new UsageError(
        `A lineage follows at most ${grouped(LIMITS.lineageOccurrences)} occurrences in the whole history. Use a longer pattern, or whole words.`,
      );
    }
    const lineage = new Lineage(collection, result, yield* Holdings.of(collection, result));
    const alike = new Map<string, Listed>();
    const outliner = new Outliner(graph, lineage.holdings);
    for (const stages of yield* trace(graph, lineage.holdings)) {
      if (selected && !stages.some(({ records }) => records.some((record) => selected[record])))
        continue;
      const outline = outliner.outline(stages);
      const key = JSON.stringify(
        outline.events.map(({ change, commit, stage }) => [change, commit, lineage.textOf(stage)]),
      );
      const rewordings = stages.filter((stage) => lineage.changesWords(stage)).length;
      if (!alike.get(key)?.stages.push(...stages))
        alike.set(key, { ...outline, rewordings, stages: [...stages] });
      yield;
    }
    const began = ({ events: [{ commit }] }: Outline): number => graph.tables.authored[commit];
    lineage.outlines = [...alike.values()].sort(
      (one, other) => other.rewordings - one.rewordings || began(one) - began(other) || 0,
    );
    return lineage;
  }

  private constructor(collection: Collection, result: ContextResult, holdings: Holdings) {
    this.collection = collection;
    this.result = result;
    this.holdings = holdings;
  }

  textOf({ row }: Stage): string {
    const { left, match, right } = this.result.context(row);
    return left + match + right;
  }

  spell({ events, state, stages }: Listed): Chain {
    const { graph } = this.collection;
    const paths = new Set(
      stages.flatMap(({ records }) => records.map((record) => graph.pathOf(record))),
    );
    const steps = events.map((event) => this.step(event, events));
    return { steps, state, paths: [...paths] };
  }

  private changesWords(stage: Stage): boolean {
    const wordsOf = (one: Stage): string => this.textOf(one).trim().replace(/\s+/g, ' ');
    return (
      stage.origin === 'reworded' && !!stage.previous && wordsOf(stage) !== wordsOf(stage.previous)
    );
  }

  private step(event: Event, events: Event[]): LineageStep {
    const { change, stage, commit, holder: record, previous, current } = event;
    const { graph } = this.collection;
    const isRemoval = change === 'removed';
    const [{ start, length }] = this.holdings.spotsOf(record, (row) => row === stage.row);
    const opposite =
      change === 'reworded' && previous
        ? { text: this.textOf(previous.stage), matches: true }
        : this.lineAtPlace(event, start);
    const texts = [opposite?.text ?? '', this.textOf(stage)];
    const [before, after] = isRemoval ? texts.reverse() : texts;
    let reading: LineageStep['reading'] = change;
    if (change === 'reworded' && !this.changesWords(stage)) reading = 'reformatted';
    else if (opposite && !opposite.matches) reading = isRemoval ? 'edited out' : 'edited in';
    else if (opposite && isRemoval) reading = 'replaced';
    return {
      reading,
      change,
      follows: previous ? events.indexOf(previous) + 1 : 0,
      commit: graph.describe(commit),
      path: graph.pathOf(record),
      before,
      after,
      diff: wordDiff(before, after),
      current,
      occurrence: { record, start: start + 1, end: start + length, strand: 'plus' },
    };
  }

  /** What stands in the `other` version in place of a whole line, and whether it holds the pattern too. */
  private lineAtPlace(
    { change, stage, holder: record, other }: Event,
    start: number,
  ): { text: string; matches: boolean } | undefined {
    const { collection, holdings, result } = this;
    const { options } = result;
    const { left, right } = result.context(stage.row);
    const isWhole =
      options.line && [...left].length < options.left && [...right].length < options.right;
    if (!isWhole || other === NONE) return undefined;
    const bounds =
      change === 'removed'
        ? counterpart(holdings.align(record, other), 0, start)
        : counterpart(holdings.align(other, record), 1, start);
    if (!bounds) return undefined;
    const [from, to] = bounds;
    return {
      text: collection.text(other, from, to),
      matches: holdings
        .spotsOf(other, () => true)
        .some((spot) => spot.start >= from && spot.start < to),
    };
  }
}
