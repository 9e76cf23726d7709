import type { Steps } from '../../collection/querying/tally.ts';
import type { Exploration } from '../exploration/exploration.ts';
import { ClusterTree } from './clusterTree.ts';
import { occurrencesOfRows } from './mapRow.ts';

/** One context, or the cluster that it heads among the first `clustered`. */
export interface Held {
  row: number;
  cluster?: { percent: number; clustered: number };
}

/** The records that hold a row of the map, in order, each with its occurrences. */
export function* holdersOf(
  exploration: Exploration,
  { row, cluster }: Held,
): Steps<[record: number, count: number][]> {
  let rows = [exploration.row(row).row];
  if (cluster) {
    const tree = yield* ClusterTree.of(exploration, cluster.percent);
    yield* tree.growWhile(() => tree.size < cluster.clustered);
    const found = tree.clusters().find(({ members }) => members[0].row === row);
    if (!found) throw new RangeError(`Context ${row + 1} heads no cluster.`);
    rows = found.members.map((member) => member.row);
  }
  const counts = new Map<number, number>();
  for (const { records } of occurrencesOfRows(exploration, rows)) {
    for (const record of records) counts.set(record, (counts.get(record) ?? 0) + 1);
    yield;
  }
  return [...counts].sort(([one], [other]) => one - other);
}
