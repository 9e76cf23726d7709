import type { Steps } from '../../collection/querying/tally.ts';
import { sketch } from '../../engine/sharing/sketch.ts';
import type { Exploration } from '../exploration/exploration.ts';
import { Comparer } from './comparer.ts';
import { Ruler } from './ruler.ts';
import type { MapCluster, MapRow, MapStretch } from './types.ts';

/** A row is compared with so many of those above it, which have at least so many of its words. */
const MOST_KIN = 3;
const LEAST_WORDS = 3;
/** Of the context; less would only speckle a row. */
const LEAST_SHARE = 0.005;

/**
 * Marks what a page's rows have in common that the reference lacks, by the first cluster that has it.
 * Otherwise two rows that are alike would look no more so than two that are not.
 */
export function* markKin(exploration: Exploration, clusters: MapCluster[]): Steps<void> {
  const rows = clusters.map(({ row }) => row);
  const borrowers = yield* exploration.remember('kin', clusters.map(keyOf), () =>
    findKin(exploration, clusters),
  );
  for (const [kin, { places, shared }] of borrowers) {
    let comparer: Comparer | undefined;
    for (const cluster of places.map((place) => clusters[place])) {
      for (const own of [cluster, ...(cluster.members?.rows ?? [])]) {
        const stretches =
          shared.get(own.row) ??
          (comparer ??= new Comparer(exploration, rows[kin])).track(own.row).stretches;
        shared.set(own.row, stretches);
        own.stretches = overlaid(own, stretches, rows[kin]);
        yield;
      }
    }
  }
}

const isUnshared = ({ kind }: MapStretch): boolean => kind === 'unrelated' || kind === 'uncompared';

const keyOf = (cluster: MapCluster): unknown => [cluster.row, cluster.stretches.filter(isUnshared)];

/** The clusters that take after one, by their places on the page, and the rows compared with it so far. */
interface Borrowers {
  places: number[];
  shared: Map<number, MapStretch[]>;
}

function* findKin(
  exploration: Exploration,
  clusters: MapCluster[],
): Steps<[kin: number, Borrowers][]> {
  const firstWith = new Map<number, number>();
  const borrowers = new Map<number, Borrowers>();
  for (const [place, cluster] of clusters.entries()) {
    const votes = new Map<number, number>();
    for (const word of new Set(wordsOf(exploration, cluster))) {
      const kin = firstWith.get(word);
      if (kin === undefined) firstWith.set(word, place);
      else votes.set(kin, (votes.get(kin) ?? 0) + 1);
    }
    const best = [...votes].filter(([, words]) => words >= LEAST_WORDS).sort((a, b) => b[1] - a[1]);
    for (const [kin] of best.slice(0, MOST_KIN)) {
      const found: Borrowers = borrowers.get(kin) ?? { places: [], shared: new Map() };
      borrowers.set(kin, found);
      found.places.push(place);
    }
    yield;
  }
  return [...borrowers].sort(([one], [other]) => one - other);
}

function wordsOf(exploration: Exploration, own: MapRow): number[] {
  const { left, right } = exploration.row(own.row);
  const letters = [...left, ...right];
  const { matchLength } = new Ruler(exploration.result);
  return own.stretches.filter(isUnshared).flatMap(({ from, to }) => {
    const start = own.flanks.left.length + (from < 0 ? from : from - matchLength);
    return sketch(
      letters.slice(start, start + to - from).join(''),
      exploration.collection.info.type,
    );
  });
}

function overlaid({ stretches, flanks }: MapRow, others: MapStretch[], kin: number): MapStretch[] {
  const least = Math.max(20, LEAST_SHARE * (flanks.left.length + flanks.right.length));
  const shared = others.filter(({ source }) => source).sort((a, b) => a.from - b.from);
  return stretches.flatMap((stretch): MapStretch[] => {
    if (!isUnshared(stretch)) return [stretch];
    const pieces: MapStretch[] = [];
    let at = stretch.from;
    for (const other of shared) {
      const [from, to] = [Math.max(at, other.from), Math.min(stretch.to, other.to)];
      if (to - from < least) continue;
      pieces.push({ ...stretch, from: at, to: from }, { kind: 'kindred', from, to, kin });
      at = to;
    }
    return [...pieces, { ...stretch, from: at }].filter(({ from, to }) => to > from);
  });
}
