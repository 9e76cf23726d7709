import type { Collection } from '../../../collection/querying/collection.ts';
import { Removals } from '../../../collection/querying/history/removals.ts';
import { search } from '../../../collection/querying/search.ts';
import type { Steps } from '../../../collection/querying/tally.ts';
import type { ContextResult, QueryControl } from '../../../collection/querying/types.ts';
import { UsageError } from '../../../common/errors.ts';
import { LIMITS } from '../../../common/limits.ts';
import { grouped } from '../../../common/words.ts';
import { NONE } from '../../../storage/history/graphTables.ts';
import { Holdings } from './holdings.ts';
import { counterpart } from './pairing.ts';
import { trace, type Stage } from './trace.ts';
import type { Chain, Change, LineageStep } from './types.ts';
import { wordDiff } from './wordDiff.ts';

interface Event {
  change: Change;
  /** For a removal, the stage that it ends. */
  stage: Stage;
  commit: number;
  previous: Event | undefined;
}

/** A chain before its texts are read, which only those that are shown need. */
export interface Outline {
  events: Event[];
  state: Chain['state'];
  /** Those that change more than white space. */
  rewordings: number;
  /** Of this chain, and of others with the same events. */
  stages: Stage[];
}

/** The chains of a result: those with the most rewordings first, then the oldest. */
export class Lineage {
  outlines: Outline[] = [];
  private readonly collection: Collection;
  private readonly result: ContextResult;
  private readonly holdings: Holdings;
  private readonly removals: Removals;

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
    const alike = new Map<string, Outline>();
    for (const stages of yield* trace(graph, lineage.holdings)) {
      if (selected && !stages.some(({ records }) => records.some((record) => selected[record])))
        continue;
      const outline = lineage.outline(stages);
      const key = JSON.stringify(
        outline.events.map(({ change, commit, stage }) => [change, commit, lineage.textOf(stage)]),
      );
      if (!alike.get(key)?.stages.push(...stages)) alike.set(key, outline);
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
    this.removals = new Removals(collection.graph);
  }

  textOf({ row }: Stage): string {
    const { left, match, right } = this.result.context(row);
    return left + match + right;
  }

  spell({ events, state, stages }: Outline): Chain {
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

  private isCurrent({ records }: Stage): boolean {
    return records.some((record) => this.collection.graph.tables.current[record] === 1);
  }

  private outline(stages: Stage[]): Outline {
    const { graph } = this.collection;
    const events: Event[] = [];
    const begun = new Map<Stage | undefined, Event>();
    const remove = (stage: Stage, commit: number | undefined): Event | undefined => {
      if (commit === undefined) return undefined;
      const known = events.find((event) => event.stage === stage && event.commit === commit);
      if (!known) events.push({ change: 'removed', stage, commit, previous: begun.get(stage) });
      return known ?? events.at(-1);
    };
    for (const stage of stages) {
      const { origin, previous, made } = stage;
      const commit = graph.tables.commitOf[graph.first(made)];
      const removal =
        previous && origin === 'restored'
          ? remove(previous, this.removals.before(previous.records, commit))
          : undefined;
      const event = { change: origin, stage, commit, previous: removal ?? begun.get(previous) };
      events.push(event);
      begun.set(stage, event);
    }
    const followed = new Set(stages.map(({ previous }) => previous));
    const ends = stages
      .filter((stage) => !followed.has(stage) && !this.isCurrent(stage))
      .map((stage) => remove(stage, this.removals.final(stage.records)));
    return {
      events: inOrder(events, graph.tables.authored),
      state: stages.some((stage) => this.isCurrent(stage))
        ? 'current'
        : ends.some(Boolean)
          ? 'gone'
          : 'elsewhere',
      rewordings: stages.filter((stage) => this.changesWords(stage)).length,
      stages: [...stages],
    };
  }

  private step({ change, stage, commit, previous }: Event, events: Event[]): LineageStep {
    const { graph } = this.collection;
    const isRemoval = change === 'removed';
    const [record, other] = isRemoval ? this.lastHolder(stage, commit) : this.firstHolder(stage);
    const [{ start, length }] = this.holdings.spotsOf(record, (row) => row === stage.row);
    const opposite =
      change === 'reworded' && previous
        ? { text: this.textOf(previous.stage), matches: true }
        : this.lineAtPlace(stage, record, start, other, isRemoval);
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
      current: !isRemoval && this.isCurrent(stage),
      occurrence: { record, start: start + 1, end: start + length, strand: 'plus' },
    };
  }

  /** With the version before it. */
  private firstHolder({ made }: Stage): [record: number, other: number] {
    const record = this.collection.graph.first(made);
    return [record, this.collection.graph.replacedBy(record)[0] ?? NONE];
  }

  /** With the version after it. */
  private lastHolder({ records }: Stage, removal: number): [record: number, other: number] {
    const { graph } = this.collection;
    const holders = new Set(records);
    const change = [...graph.changesOf(removal)].find(({ before }) => holders.has(before));
    return change ? [change.before, change.record] : [graph.last(records), NONE];
  }

  /** What stands in the `other` version in place of a whole line, and whether it holds the pattern too. */
  private lineAtPlace(
    { row }: Stage,
    record: number,
    start: number,
    other: number,
    isLater: boolean,
  ): { text: string; matches: boolean } | undefined {
    const { collection, holdings, result } = this;
    const { options } = result;
    const { left, right } = result.context(row);
    const isWhole =
      options.line && [...left].length < options.left && [...right].length < options.right;
    if (!isWhole || other === NONE) return undefined;
    const bounds = isLater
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

/** By date, but no event before the one that it follows. */
function inOrder(events: Event[], authored: Float64Array): Event[] {
  const times = new Map<Event | undefined, number>();
  for (const event of events) {
    const time = authored[event.commit];
    times.set(
      event,
      Math.max(times.get(event.previous) ?? -Infinity, Number.isNaN(time) ? -Infinity : time),
    );
  }
  return events.toSorted((one, other) => Number(times.get(one)) - Number(times.get(other)) || 0);
}
