import type { MapCluster, MapPage, MapRow } from '../../src-main/analysis/genes/types.ts';

/** In pixels from the left: where text starts, or where numbers end. */
export interface Columns {
  width: number;
  leftReach: number;
  track: number;
  trackWidth: number;
  rightReach: number;
  count: number;
  samples: number;
  field: number;
  fieldWidth: number;
}

export function columnsOf(width: number, hasField: boolean): Columns {
  const fieldWidth = hasField ? Math.min(260, Math.max(84, 0.28 * (width - 420))) : 0;
  const field = width - fieldWidth;
  const [samples, count, rightReach] = [field - 12, field - 68, field - 160];
  const track = 152;
  return {
    width,
    leftReach: track - 4,
    track,
    trackWidth: Math.max(60, rightReach - 4 - track),
    rightReach,
    count,
    samples,
    field,
    fieldWidth,
  };
}

/** A drawn row: a cluster, one of its contexts, or the reference where no cluster on the page shows it. */
export interface Line {
  key: string;
  row: MapRow;
  cluster?: MapCluster;
  /** The cluster that a context is listed under. */
  parent?: MapCluster;
  y: number;
  height: number;
  /** The middle of its band, from its top. */
  middle: number;
}

export interface Layout {
  lines: Line[];
  /** Under the contexts of each cluster that has more than a page of them. */
  pagers: { cluster: MapCluster; y: number }[];
  height: number;
}

export const SIDES = ['left', 'right'] as const;
export const BAND_HEIGHT = 14;
export const GENE_HEIGHT = 15;
export const PAGER_HEIGHT = 26;

export function layOut({ reference, clusters }: MapPage): Layout {
  const layout: Layout = { lines: [], pagers: [], height: 0 };
  const add = (line: Pick<Line, 'key' | 'row' | 'cluster' | 'parent'>): void => {
    const hasGenes = line.row.features.length > 0;
    const height = hasGenes ? 42 : line.parent ? 24 : 34;
    const middle = hasGenes ? height - 5 - BAND_HEIGHT / 2 : height / 2;
    layout.lines.push({ ...line, y: layout.height, height, middle });
    layout.height += height;
  };
  if (clusters[0]?.row !== reference.row) add({ key: 'reference', row: reference });
  for (const cluster of clusters) {
    add({ key: `cluster ${cluster.head}`, row: cluster, cluster });
    if (!cluster.members) continue;
    for (const row of cluster.members.rows)
      add({ key: `context ${row.row}`, row, parent: cluster });
    if (cluster.contexts <= cluster.members.size) continue;
    layout.pagers.push({ cluster, y: layout.height });
    layout.height += PAGER_HEIGHT;
  }
  return layout;
}
