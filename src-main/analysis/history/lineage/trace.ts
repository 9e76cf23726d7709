import type { CommitGraph } from '../../../collection/querying/history/commitGraph.ts';
import type { Steps } from '../../../collection/querying/tally.ts';
import { NONE } from '../../../storage/history/graphTables.ts';
import type { Holdings } from './holdings.ts';
import { pairSpots } from './pairing.ts';

/** One wording at one place, from the version that brought it for as long as it stayed. */
export interface Stage {
  wording: number;
  origin: 'introduced' | 'reworded' | 'restored';
  previous: Stage | undefined;
  /** Every stage of this place, in the order of their commits. */
  chain: Stage[];
  /** The versions that brought it: more than one where a commit was picked onto several branches. */
  made: number[];
  /** All that hold it, also after a rename or a move. */
  records: number[];
}

/** Follows each wording from version to version, and gives the chains. */
export function* trace(graph: CommitGraph, holdings: Holdings): Steps<Stage[][]> {
  const tracer = new Tracer(graph, holdings);
  for (const record of holdings.records()) {
    tracer.take(record);
    yield;
  }
  return tracer.chains;
}

const stemOf = (path: string): string => path.replace(/^.*\/|\.[^./]*$/g, '');

class Tracer {
  readonly chains: Stage[][] = [];
  private readonly graph: CommitGraph;
  private readonly holdings: Holdings;
  /** For each version, the stage of each wording that it holds. */
  private readonly held = new Map<number, Map<number, Stage>>();
  /** For each wording, its latest stage in each file. */
  private readonly known = new Map<number, Map<number, Stage>>();
  /** What the commit in hand takes out of other files. */
  private given = { commit: NONE, stages: new Map<number, Stage>(), deleted: [] as number[] };

  constructor(graph: CommitGraph, holdings: Holdings) {
    this.graph = graph;
    this.holdings = holdings;
  }

  take(record: number): void {
    const wordings = this.holdings.wordingsIn(record);
    const stages = new Map<number, Stage>();
    const replaced = this.graph.replacedBy(record);
    const parents = replaced.length > 0 ? replaced : this.renamedFrom(record, wordings);
    const gained = new Set<number>();
    for (const wording of wordings) {
      const inherited = parents.flatMap((parent) => this.held.get(parent)?.get(wording) ?? []);
      // Where one side of a merge went back to a wording, that later stage goes on.
      inherited.sort((one, other) => other.made[0] - one.made[0]);
      const stage = inherited[0] ?? this.fromElsewhere(record, wording);
      if (stage) stages.set(wording, stage);
      else gained.add(wording);
    }
    for (const parent of parents) {
      const earlier = this.held.get(parent);
      if (!earlier || gained.size === 0) continue;
      const lost = this.holdings.spotsOf(parent, (wording) => !wordings.has(wording));
      if (lost.length === 0) continue;
      const come = this.holdings.spotsOf(record, (wording) => gained.has(wording));
      for (const [wording, from] of pairSpots(this.holdings.align(parent, record), lost, come)) {
        stages.set(wording, this.begin(record, wording, 'reworded', earlier.get(from.wording)));
        gained.delete(wording);
      }
    }
    for (const wording of gained) {
      const ended = this.endedBefore(record, wording, stages);
      stages.set(wording, this.begin(record, wording, ended ? 'restored' : 'introduced', ended));
    }
    this.remember(record, stages, parents);
  }

  private remember(record: number, stages: Map<number, Stage>, parents: number[]): void {
    const file = this.graph.tables.fileOf[record];
    for (const [wording, stage] of stages) {
      stage.records.push(record);
      if (!this.known.get(wording)?.set(file, stage))
        this.known.set(wording, new Map([[file, stage]]));
    }
    // Most versions change none of these wordings, and sharing their list keeps memory small.
    const before = this.held.get(parents[0]);
    const isSame =
      before?.size === stages.size &&
      [...stages].every(([wording, stage]) => before.get(wording) === stage);
    this.held.set(record, isSame ? before : stages);
  }

  private begin(
    record: number,
    wording: number,
    origin: Stage['origin'],
    previous: Stage | undefined,
  ): Stage {
    const { commitOf, fileOf } = this.graph.tables;
    const twin = this.known.get(wording)?.get(fileOf[record]);
    // The same change on another branch is one step.
    if (
      twin?.origin === origin &&
      twin.previous === previous &&
      !this.precedes(twin, commitOf[record])
    ) {
      twin.made.push(record);
      return twin;
    }
    const chain = previous?.chain ?? [];
    const stage = { wording, origin, previous, chain, made: [record], records: [] };
    if (chain.push(stage) === 1) this.chains.push(chain);
    return stage;
  }

  /** A wording that is new to this file, though this commit did not write it. */
  private fromElsewhere(record: number, wording: number): Stage | undefined {
    const commit = this.graph.tables.commitOf[record];
    const moved = this.givenUp(commit).stages.get(wording);
    if (moved) return moved;
    // One side of a merge wrote it, and the other renamed its file.
    const parents = [...this.graph.parentsOf(commit)];
    if (parents.length < 2) return undefined;
    const onOneSide = (stage: Stage): boolean =>
      new Set(parents.map((parent) => this.precedes(stage, parent))).size > 1;
    return [...(this.known.get(wording)?.values() ?? [])].find(onOneSide);
  }

  /** The last stage of the chain that had this wording in this file, unless that chain lives on there. */
  private endedBefore(
    record: number,
    wording: number,
    living: Map<number, Stage>,
  ): Stage | undefined {
    const { commitOf, fileOf } = this.graph.tables;
    const chain = this.known.get(wording)?.get(fileOf[record])?.chain;
    if (!chain) return undefined;
    const before = this.graph
      .replacedBy(record)
      .flatMap((parent) => [...(this.held.get(parent)?.values() ?? [])]);
    if ([...before, ...living.values()].some((stage) => stage.chain === chain)) return undefined;
    return chain.findLast((stage) => this.precedes(stage, commitOf[record]));
  }

  /** For a new file, the one that the commit deleted and that has its name or most of its wordings. */
  private renamedFrom(record: number, wordings: Set<number>): number[] {
    const { graph } = this;
    const stem = stemOf(graph.pathOf(record));
    let best = { score: 0, found: [] as number[] };
    for (const deleted of this.givenUp(graph.tables.commitOf[record]).deleted) {
      const shared = [...(this.held.get(deleted)?.keys() ?? [])].filter((wording) =>
        wordings.has(wording),
      ).length;
      const score = shared + Number(stemOf(graph.pathOf(deleted)) === stem) / 2;
      if (score > best.score) best = { score, found: [deleted] };
    }
    return best.found;
  }

  private givenUp(commit: number): typeof this.given {
    if (this.given.commit === commit) return this.given;
    this.given = { commit, stages: new Map(), deleted: [] };
    for (const { record, before } of this.graph.changesOf(commit)) {
      const stages = this.held.get(before);
      if (!stages) continue;
      for (const [wording, stage] of stages)
        if (!this.holdings.spotOf(record, wording)) this.given.stages.set(wording, stage);
      if (record === NONE) this.given.deleted.push(before);
    }
    return this.given;
  }

  /** Whether a stage began in this commit or in one of its ancestors. */
  private precedes({ made }: Stage, commit: number): boolean {
    const { commitOf } = this.graph.tables;
    return made.some(
      (record) => commitOf[record] === commit || this.graph.isAncestor(commitOf[record], commit),
    );
  }
}
