import type { CommitGraph } from './commitGraph.ts';
import { Marks } from './marks.ts';

/**
 * Finds the commits that took a wording out. How many of a commit's files hold it is its first
 * parent's number plus what its changes move in and out, so only the commits that hold it are walked.
 */
export class Removals {
  private readonly graph: CommitGraph;
  /** For a commit in `moved`, the balance of its changes; then, in `holding`, its files that hold it. */
  private readonly counts: Int32Array;
  private readonly moved: Marks;
  private readonly holding: Marks;
  private readonly seen: Marks;
  private lastHolding = 0;

  constructor(graph: CommitGraph) {
    this.graph = graph;
    this.counts = new Int32Array(graph.size);
    this.moved = new Marks(graph.size);
    this.holding = new Marks(graph.size);
    this.seen = new Marks(graph.size);
  }

  /**
   * The commit that has none of these records while a parent has one and no descendant does. One
   * whose parents all have one comes first, since a merge that takes over a removal did not make it.
   */
  final(records: Iterable<number>): number | undefined {
    return this.losses(records).find((commit) => !this.returnsAfter(commit));
  }

  /** Every commit that lacks the records while a parent has one, the best claim first. */
  losses(records: Iterable<number>): number[] {
    const { graph, holding } = this;
    const { authored } = graph.tables;
    const claims = this.markHolding(records)
      .filter((commit) => !holding.has(commit))
      .map((commit) => ({
        commit,
        made: graph.parentsOf(commit).every((parent) => holding.has(parent)),
        time: Number.isNaN(authored[commit]) ? -Infinity : authored[commit],
      }));
    claims.sort(
      (one, other) =>
        Number(other.made) - Number(one.made) || other.time - one.time || other.commit - one.commit,
    );
    return claims.map(({ commit }) => commit);
  }

  /** Gives the children of holding commits that do not hold through their first parent. */
  private markHolding(records: Iterable<number>): number[] {
    const edge: number[] = [];
    this.holding.clear();
    this.seen.clear();
    this.lastHolding = 0;
    // A start's first parent has a lower number, and would have led to it if it held the wording.
    for (const start of this.balance(records))
      if (this.holding.add(start)) this.descend(start, edge);
    return edge;
  }

  private descend(start: number, edge: number[]): void {
    const { counts, moved, holding, seen } = this;
    const { childStarts, children, parentStarts, parents } = this.graph.tables;
    const pending = [start];
    for (let commit; (commit = pending.pop()) !== undefined;) {
      if (commit > this.lastHolding) this.lastHolding = commit;
      for (let at = childStarts[commit]; at < childStarts[commit + 1]; at++) {
        const child = children[at];
        const inherits = parents[parentStarts[child]] === commit && !holding.has(child);
        const count = inherits ? counts[commit] + (moved.has(child) ? counts[child] : 0) : 0;
        if (count > 0) {
          counts[child] = count;
          holding.add(child);
          pending.push(child);
        } else if (!holding.has(child) && seen.add(child)) edge.push(child);
      }
    }
  }

  /** Gives the commits that bring in more of the records than they take out, parents first. */
  private balance(records: Iterable<number>): Int32Array {
    const { counts, moved } = this;
    const { moveStarts, moves } = this.graph.tables;
    const touched: number[] = [];
    moved.clear();
    for (const record of records) {
      for (let at = moveStarts[record]; at < moveStarts[record + 1]; at++) {
        const commit = moves[at] < 0 ? ~moves[at] : moves[at];
        if (moved.add(commit)) {
          counts[commit] = 0;
          touched.push(commit);
        }
        counts[commit] += moves[at] < 0 ? -1 : 1;
      }
    }
    return Int32Array.from(touched.filter((commit) => counts[commit] > 0)).sort();
  }

  private returnsAfter(loss: number): boolean {
    const { holding, seen } = this;
    const { childStarts, children } = this.graph.tables;
    const pending = [loss];
    seen.clear();
    for (let commit; (commit = pending.pop()) !== undefined;) {
      for (let at = childStarts[commit]; at < childStarts[commit + 1]; at++) {
        const child = children[at];
        if (holding.has(child)) return true;
        if (child < this.lastHolding && seen.add(child)) pending.push(child);
      }
    }
    return false;
  }
}
