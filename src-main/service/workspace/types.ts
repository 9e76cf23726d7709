import type { Query } from '../../analysis/exploration/types.ts';
import type { CollectionInfo } from '../../collection/querying/types.ts';

export type ExampleName = 'outbreak' | 'history';

export interface CollectionItem {
  id: number;
  name: string;
  path: string;
  /** Whether Ambit built it in its own folder, and so deletes the index when it is removed. */
  owned: boolean;
  simulated: boolean;
  /** The field whose values are samples: empty for none, and null until the user has said. */
  per: string | null;
  /** Null where it cannot be opened; `problem` then says why. */
  info: CollectionInfo | null;
  problem: string | null;
}

export interface SavedQuery {
  id: number;
  name: string;
  note: string;
  query: Query;
}

export interface Project {
  id: number;
  name: string;
  collections: CollectionItem[];
  savedQueries: SavedQuery[];
}

export interface Snapshot {
  projects: Project[];
  recent: Query[];
}

/** What the page needs once. */
export interface Start {
  /** What the page last asked to have remembered, as JSON. */
  preferences: string | null;
  /** A collection that was named on the command line. */
  requested: number | null;
  notices: string[];
  examples: { name: ExampleName; title: string; description: string }[];
}
