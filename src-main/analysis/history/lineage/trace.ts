import type { CommitGraph } from '../../../collection/querying/history/commitGraph.ts';
import type { Steps } from '../../../collection/querying/tally.ts';
import { NONE } from '../../../storage/history/graphTables.ts';
import type { Holdings } from './holdings.ts';
import { pairSpots } from './pairing.ts';

/** One wording at one place, from the version that brought it for as long as it stayed. */
export interface Stage {
  row: number;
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
  /** For each version, the stage of each row that it holds. */
  private readonly held = new Map<number, Map<number, Stage>>();
  /** For each row, its latest stage in each file. */
  private readonly known = new Map<number, Map<number, Stage>>();
  /** What the commit in hand takes out of other files. */
  private given = { commit: NONE, stages: new Map<number, Stage>(), deleted: [] as number[] };

  constructor(graph: CommitGraph, holdings: Holdings) {
    this.graph = graph;
    this.holdings = holdings;
  }

  take(record: number): void {
    const rows = this.holdings.rowsOf(record);
    const stages = new Map<number, Stage>();
    const replaced = this.graph.replacedBy(record);
    const parents = replaced.length > 0 ? replaced : this.renamedFrom(record, rows);
    const gained = new Set<number>();
    for (const row of rows) {
      const inherited = parents.flatMap((parent) => this.held.get(parent)?.get(row) ?? []);
      // Where one side of a merge went back to a wording, that later stage goes on.
      inherited.sort((one, other) => other.made[0] - one.made[0]);
      const stage = inherited[0] ?? this.fromElsewhere(record, row);
      if (stage) stages.set(row, stage);
      else gained.add(row);
    }
    for (const parent of parents) {
      const earlier = this.held.get(parent);
      if (!earlier || gained.size === 0) continue;
      const lost = this.holdings.spotsOf(parent, (row) => !rows.has(row));
      if (lost.length === 0) continue;
      const come = this.holdings.spotsOf(record, (row) => gained.has(row));
      for (const [row, from] of pairSpots(this.holdings.align(parent, record), lost, come)) {
        stages.set(row, this.begin(record, row, 'reworded', earlier.get(from.row)));
        gained.delete(row);
      }
    }
    for (const row of gained) {
      const ended = this.endedBefore(record, row, stages);
      stages.set(row, this.begin(record, row, ended ? 'restored' : 'introduced', ended));
    }
    this.remember(record, stages, parents);
  }

  private remember(record: number, stages: Map<number, Stage>, parents: number[]): void {
    const file = this.graph.tables.fileOf[record];
    for (const [row, stage] of stages) {
      stage.records.push(record);
      if (!this.known.get(row)?.set(file, stage)) this.known.set(row, new Map([[file, stage]]));
    }
    // Most versions change none of these rows, and sharing their list keeps memory small.
    const before = this.held.get(parents[0]);
    const isSame =
      before?.size === stages.size &&
      [...stages].every(([row, stage]) => before.get(row) === stage);
    this.held.set(record, isSame ? before : stages);
  }

  private begin(
    record: number,
    row: number,
    origin: Stage['origin'],
    previous: Stage | undefined,
  ): Stage {
    const chain = previous?.chain ?? [];
    const stage = { row, origin, previous, chain, made: [record], records: [] };
    if (chain.push(stage) === 1) this.chains.push(chain);
    return stage;
  }

  /** A wording that is new to this file, though this commit did not write it. */
  private fromElsewhere(record: number, row: number): Stage | undefined {
    const { commitOf, fileOf } = this.graph.tables;
    const commit = commitOf[record];
    const moved = this.givenUp(commit).stages.get(row);
    if (moved) return moved;
    const known = this.known.get(row);
    const own = known?.get(fileOf[record]);
    if (own && !this.precedes(own, commit)) {
      own.made.push(record);
      return own;
    }
    // One side of a merge wrote it, and the other renamed its file.
    const parents = [...this.graph.parentsOf(commit)];
    if (parents.length < 2) return undefined;
    const onOneSide = (stage: Stage): boolean =>
      new Set(parents.map((parent) => this.precedes(stage, parent))).size > 1;
    return [...(known?.values() ?? [])].find((stage) => stage !== own && onOneSide(stage));
  }

  /** The last stage of the chain that had this wording in this file, unless that chain lives on there. */
  private endedBefore(record: number, row: number, living: Map<number, Stage>): Stage | undefined {
    const { commitOf, fileOf } = this.graph.tables;
    const chain = this.known.get(row)?.get(fileOf[record])?.chain;
    if (!chain) return undefined;
    const before = this.graph
      .replacedBy(record)
      .flatMap((parent) => [...(this.held.get(parent)?.values() ?? [])]);
    if ([...before, ...living.values()].some((stage) => stage.chain === chain)) return undefined;
    return chain.findLast((stage) => this.precedes(stage, commitOf[record]));
  }

  /** For a new file, the one that the commit deleted and that has its name or most of its wordings. */
  private renamedFrom(record: number, rows: Set<number>): number[] {
    const { graph } = this;
    const stem = stemOf(graph.pathOf(record));
    let best = { score: 0, found: [] as number[] };
    for (const deleted of this.givenUp(graph.tables.commitOf[record]).deleted) {
      const shared = [...(this.held.get(deleted)?.keys() ?? [])].filter((row) =>
        rows.has(row),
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
      const kept = this.holdings.rowsOf(record);
      for (const [row, stage] of stages) if (!kept.has(row)) this.given.stages.set(row, stage);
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
