import type { CommitGraph } from '../../../collection/querying/history/commitGraph.ts';
import { Removals } from '../../../collection/querying/history/removals.ts';
import { NONE } from '../../../storage/history/graphTables.ts';
import type { Holdings } from './holdings.ts';
import type { Stage } from './trace.ts';
import type { Chain, Change } from './types.ts';

export interface Event {
  change: Change;
  /** For a removal, the stage that it ends. */
  stage: Stage;
  commit: number;
  /** The version that has the stage's wording, and the one on the other side of the change, or NONE. */
  holder: number;
  other: number;
  previous: Event | undefined;
  /** Whether the wording that it brought is in a current version. */
  current: boolean;
}

/** A chain before its texts are read, which only those that are shown need. */
export interface Outline {
  events: Event[];
  state: Chain['state'];
}

type Loss = Pick<Event, 'commit' | 'holder' | 'other'>;

/** Puts the removals between and after a chain's stages. */
export class Outliner {
  private readonly graph: CommitGraph;
  private readonly holdings: Holdings;
  private readonly removals: Removals;

  constructor(graph: CommitGraph, holdings: Holdings) {
    this.graph = graph;
    this.holdings = holdings;
    this.removals = new Removals(graph);
  }

  outline(stages: Stage[]): Outline {
    const { graph } = this;
    const events: Event[] = [];
    const begun = new Map<Stage | undefined, Event>();
    const remove = (stage: Stage, loss: Loss): Event => {
      const known = events.find((event) => event.stage === stage && event.commit === loss.commit);
      if (!known)
        events.push({
          ...loss,
          change: 'removed',
          stage,
          previous: begun.get(stage),
          current: false,
        });
      return known ?? events[events.length - 1];
    };
    for (const stage of stages) {
      const { origin: change, previous, made, records } = stage;
      const holder = graph.first(made);
      const commit = graph.tables.commitOf[holder];
      const loss = previous && change === 'restored' && this.lossBefore(previous, commit);
      const event = {
        ...{ change, stage, commit, holder, current: this.isCurrent(records) },
        other: graph.replacedBy(holder)[0] ?? NONE,
        previous: loss ? remove(previous, loss) : begun.get(previous),
      };
      events.push(event);
      begun.set(stage, event);
    }
    const followed = new Set(stages.map(({ previous }) => previous));
    let isGone = false;
    for (const event of [...begun.values()].filter(
      ({ stage, current }) => !followed.has(stage) && !current,
    )) {
      const end = this.endOf(event.stage);
      if (end === 'current') event.current = true;
      else if (end) remove(event.stage, end);
      isGone ||= end !== undefined;
    }
    const state = events.some(({ current }) => current) ? 'current' : isGone ? 'gone' : 'elsewhere';
    return { events: inOrder(events, graph.tables.authored), state };
  }

  private isCurrent(records: number[]): boolean {
    return records.some((record) => this.graph.tables.current[record] === 1);
  }

  private lossBefore({ wording, records }: Stage, restoring: number): Loss | undefined {
    return this.removals
      .losses(records)
      .filter((commit) => this.graph.isAncestor(commit, restoring))
      .map((commit) => this.lossAt(commit, records))
      .find(({ other }) => !this.holdings.spotOf(other, wording));
  }

  /** Where a merge meets the same wording from another branch, it lasts for as long as that does. */
  private endOf({ wording, records }: Stage): Loss | 'current' | undefined {
    for (let holders = records; !this.isCurrent(holders);) {
      const commit = this.removals.final(holders);
      if (commit === undefined) return undefined;
      const loss = this.lossAt(commit, holders);
      if (!this.holdings.spotOf(loss.other, wording)) return loss;
      holders = [
        ...new Set([
          ...holders,
          ...this.holdings.holdersIn(this.graph.tables.fileOf[loss.other], wording),
        ]),
      ];
    }
    return 'current';
  }

  private lossAt(commit: number, records: number[]): Loss {
    const { graph } = this;
    const holders = new Set(records);
    for (const { record, before } of graph.changesOf(commit))
      if (holders.has(before)) return { commit, holder: before, other: record };
    // A merge left out what a later parent had.
    const files = [...new Set(records.map((record) => graph.tables.fileOf[record]))];
    const holder =
      [...graph.parentsOf(commit).subarray(1)]
        .flatMap((parent) => files.map((file) => graph.versionAt(parent, file)))
        .find((record) => holders.has(record)) ?? records[0];
    return { commit, holder, other: graph.versionAt(commit, graph.tables.fileOf[holder]) };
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
