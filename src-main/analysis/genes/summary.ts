import { editsAt } from '../../common/limits.ts';
import type { Cluster } from './clusterTree.ts';
import { SIDES } from './comparer.ts';
import type { MapCluster, MapSummary, Track } from './types.ts';

/** A cluster with its track, once it has been compared. */
export interface Judged extends Cluster {
  track: Track | undefined;
  holdsReference: boolean;
  doubt: MapCluster['doubt'];
}

const parts = ({ flanks }: Track): boolean =>
  SIDES.some((side) => flanks[side].reach.end === 'parting');

/** Clustering takes N for a letter, so a run of it can set a context apart from its like. */
export function differsByUnread(track: Track, reference: Track, percent: number): boolean {
  const { left, right } = track.flanks;
  const edits = track.stretches.reduce((sum, { source }) => sum + (source?.edits ?? 0), 0);
  const allowed = editsAt(percent, left.length + right.length);
  return (
    !parts(track) && edits <= allowed && edits + track.ambiguous + reference.ambiguous > allowed
  );
}

export function summarise(
  clusters: Judged[],
): Omit<MapSummary, 'clustered' | 'isDone' | 'samples'> {
  const tracks = clusters.flatMap(({ track }) => track ?? []);
  const nearest: MapSummary['nearest'] = {};
  for (const { flanks } of tracks) {
    for (const side of SIDES) {
      const { end, length } = flanks[side].reach;
      if (end === 'parting') nearest[side] = Math.min(length, nearest[side] ?? length);
    }
  }
  return {
    compared: tracks.length,
    clusters: clusters.length,
    fragments: clusters.filter(({ doubt }) => doubt === 'fragment').length,
    unread: clusters.filter(({ doubt }) => doubt === 'unread').length,
    parting: clusters.filter(({ track, doubt }) => track && !doubt && parts(track)).length,
    nearest,
    varying: clusters.filter(
      ({ track, doubt, holdsReference }) => track && !doubt && !holdsReference && !parts(track),
    ).length,
  };
}
