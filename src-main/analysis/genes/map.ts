import type { Steps } from '../../collection/querying/tally.ts';
import type { Exploration } from '../exploration/exploration.ts';
import { ClusterTree } from './clusterTree.ts';
import { Comparer } from './comparer.ts';
import { markKin } from './kinship.ts';
import { RowReader } from './mapRow.ts';
import { differsByUnread, summarise, type Judged } from './summary.ts';
import type { MapCluster, MapPage, MapQuestion, MapRow } from './types.ts';

/** After so long, a question is answered with the work so far, and the next one carries it on. */
const TURN_MS = 600;
/** Long contexts come in smaller pages. */
const PAGE = { letters: 2_000_000, least: 20, most: 50 };
const MEMBERS_PAGE = 20;

/** One page of the map: the reference's cluster, the others in the order asked, and the doubtful last. */
export function* map(exploration: Exploration, question: MapQuestion): Steps<MapPage> {
  const { percent, pinned, order, field, opened, stopped } = question;
  const deadline = performance.now() + (stopped ? 0 : TURN_MS);
  const hasTime = (): boolean => performance.now() < deadline;

  const tree = yield* ClusterTree.of(exploration, percent);
  const least = stopped ? 1 : tree.size + 1;
  yield* tree.growWhile(() => tree.size < least || hasTime());
  const clustered = tree.size;
  const all = tree.clusters();
  const row = pinned ?? all.find(({ isFragment }) => !isFragment)?.drawn.row ?? 0;
  const comparer = yield* Comparer.of(exploration, row);
  const referenceTrack = comparer.track(row);
  for (const { drawn } of all) {
    if (comparer.knownTrack(drawn.row)) continue;
    comparer.track(drawn.row);
    yield;
    if (!hasTime()) break;
  }

  const judged = all.map((cluster): Judged => {
    const track = comparer.knownTrack(cluster.drawn.row);
    const holdsReference = cluster.members.some((member) => member.row === row);
    const isUnread = track && !holdsReference && differsByUnread(track, referenceTrack, percent);
    const doubt = cluster.isFragment ? 'fragment' : isUnread ? 'unread' : undefined;
    return { ...cluster, track, holdsReference, doubt };
  });
  judged.sort(
    (one, other) =>
      Number(other.holdsReference) - Number(one.holdsReference) ||
      Number(one.doubt !== undefined) - Number(other.doubt !== undefined) ||
      (order === 'shared' ? agreeing(other) - agreeing(one) : 0),
  );

  const reader = new RowReader(exploration, comparer, field);
  const fitting = Math.floor(PAGE.letters / (tree.longest.left + tree.longest.right));
  const size = Math.max(PAGE.least, Math.min(PAGE.most, fitting));
  const page = lastPageAtMost(question.page, judged.length, size);
  const clusters: MapCluster[] = [];
  for (const { members, drawn, doubt } of judged.slice(page * size, (page + 1) * size)) {
    const rows = members.map((member) => member.row);
    const open = opened.find(({ head }) => head === rows[0]);
    clusters.push({
      ...(yield* reader.read(drawn.row, rows)),
      head: rows[0],
      contexts: rows.length,
      shorter: members.filter((member) => tree.outreaches(drawn, member)).length,
      doubt,
      members: open && (yield* membersPage(reader, rows, open.page)),
    });
  }

  const figures = summarise(judged);
  const isDone = clustered === exploration.result.size && figures.compared === judged.length;
  if (isDone) yield* markKin(exploration, clusters);
  return {
    summary: { ...figures, clustered, isDone, samples: yield* allSamples(exploration) },
    matchLength: comparer.ruler.matchLength,
    longest: { ...tree.longest },
    reference: yield* reader.read(row),
    page,
    size,
    clusters,
  };
}

function agreeing({ track }: Judged): number {
  return track ? track.flanks.left.reach.length + track.flanks.right.reach.length : -1;
}

function lastPageAtMost(page: number, total: number, size: number): number {
  return Math.max(0, Math.min(page, Math.ceil(total / size) - 1));
}

function* membersPage(
  reader: RowReader,
  members: number[],
  asked: number,
): Steps<MapCluster['members']> {
  const page = lastPageAtMost(asked, members.length, MEMBERS_PAGE);
  const rows: MapRow[] = [];
  for (const row of members.slice(page * MEMBERS_PAGE, (page + 1) * MEMBERS_PAGE))
    rows.push(yield* reader.read(row));
  return { page, size: MEMBERS_PAGE, rows };
}

function allSamples(exploration: Exploration): Steps<number> {
  return exploration.remember('allSamples', null, function* () {
    const [figures] = yield* exploration.tally().count(exploration.result.allOccurrences());
    return figures?.samples ?? 0;
  });
}
