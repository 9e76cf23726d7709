import { editsAt } from '../../common/limits.ts';
import { Clusters } from '../../collection/querying/clusters.ts';
import type { Steps } from '../../collection/querying/tally.ts';
import type { Exploration } from '../exploration/exploration.ts';
import { letterCount } from './ruler.ts';

/** The contexts of one row of the map. */
export interface Cluster {
  /** In order. */
  members: Member[];
  drawn: Member;
  count: number;
  /** These end before the place where the contexts that joined them part. */
  isFragment: boolean;
}

export interface Member {
  row: number;
  left: number;
  match: number;
  right: number;
}

interface Node {
  members: Member[];
  /** Those that joined the head, but reach further than it does. */
  beyond?: Level;
}

interface Level {
  clusters: Clusters;
  nodes: Map<number, Node>;
}

/**
 * The clusters of `query --cluster`, made a few contexts at a time. A head that an edge cut short
 * takes in whatever agrees as far as it goes, so those that go further are clustered again.
 */
export class ClusterTree {
  /** How many contexts are in it. */
  size = 0;
  readonly longest = { left: 0, right: 0 };
  private readonly exploration: Exploration;
  private readonly percent: number;
  private readonly top: Level;

  static *of(exploration: Exploration, percent: number): Steps<ClusterTree> {
    return yield* exploration.remember('clusterTree', percent, function* () {
      yield;
      return new ClusterTree(exploration, percent);
    });
  }

  private constructor(exploration: Exploration, percent: number) {
    this.exploration = exploration;
    this.percent = percent;
    this.top = this.newLevel();
  }

  *growWhile(goesOn: () => boolean): Steps<void> {
    while (this.size < this.exploration.result.size && goesOn()) {
      this.add(this.size);
      this.size++;
      yield;
    }
  }

  /** The largest first. */
  clusters(): Cluster[] {
    return this.flatten(this.top).sort(
      (one, other) => other.count - one.count || one.members[0].row - other.members[0].row,
    );
  }

  /** Whether one has enough letters past the other's edges to differ by those alone. */
  outreaches(one: Member, other: Member): boolean {
    const past = Math.max(0, one.left - other.left) + Math.max(0, one.right - other.right);
    return !this.exploration.result.options.line && past > editsAt(this.percent, lengthOf(one));
  }

  private newLevel(): Level {
    const { result, control } = this.exploration;
    return {
      clusters: new Clusters(this.percent, result.options, control.checkpoint),
      nodes: new Map(),
    };
  }

  private add(row: number): void {
    const context = this.exploration.row(row);
    const [left, match, right] = [context.left, context.match, context.right].map(letterCount);
    const member = { row, left, match, right };
    this.longest.left = Math.max(this.longest.left, left);
    this.longest.right = Math.max(this.longest.right, right);
    for (let level = this.top; ;) {
      const head = level.clusters.add(context);
      const node = level.nodes.get(head);
      if (!node) return void level.nodes.set(head, { members: [member] });
      if (!this.outreaches(member, node.members[0])) return void node.members.push(member);
      level = node.beyond ??= this.newLevel();
    }
  }

  private flatten({ nodes }: Level): Cluster[] {
    return [...nodes.values()].flatMap(({ members, beyond }) => {
      const further = beyond ? this.flatten(beyond) : [];
      const own: Cluster = {
        members: [...members],
        drawn: members[0],
        count: members.reduce((sum, { row }) => sum + this.exploration.result.count(row), 0),
        isFragment: further.length > 1,
      };
      return further.length === 1 ? joined(own, further[0]) : [own, ...further];
    });
  }
}

const lengthOf = ({ left, match, right }: Member): number => left + match + right;

function joined(short: Cluster, further: Cluster): Cluster {
  return {
    members: [...short.members, ...further.members].sort((one, other) => one.row - other.row),
    drawn: lengthOf(further.drawn) > lengthOf(short.drawn) ? further.drawn : short.drawn,
    count: short.count + further.count,
    isFragment: false,
  };
}
