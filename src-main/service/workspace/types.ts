import type { AssayChanges } from '../../analysis/assay/sinceLastRun.ts';
import type { Query } from '../../analysis/exploration/types.ts';
import type { PanelChanges } from '../../analysis/records/panelRuns.ts';
import type {
  CollectionInfo,
  NamedPattern,
  QueryOptions,
} from '../../collection/querying/types.ts';
import type { Assay, AssayOptions } from '../../common/assays.ts';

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
  /** New with every change to the collection. */
  generation: string | null;
}

export interface SavedQuery {
  id: number;
  name: string;
  note: string;
  query: Query;
}

/** Unlike a query's, these options include what is counted by, since runs are compared. */
export type SetQuestion =
  | { kind: 'assays'; assays: Assay[]; options: AssayOptions }
  | { kind: 'panel'; patterns: NamedPattern[]; options: QueryOptions };

export type SetChanges = AssayChanges | PanelChanges;

/** Assays or a panel. Its question may be long, so the page asks for that when it opens it. */
export interface SavedSet {
  id: number;
  collection: number;
  name: string;
  note: string;
  kind: SetQuestion['kind'];
  /** Its assays or patterns. */
  size: number;
  /** Whether the collection has changed since its last run. */
  outdated: boolean;
}

/** `at` is an ISO time, and `version` is Ambit's. */
export interface LastRun {
  at: string;
  version: string;
  /** The run before; null after the first. */
  since: { at: string; version: string; changes: SetChanges } | null;
}

export interface Project {
  id: number;
  name: string;
  collections: CollectionItem[];
  savedQueries: SavedQuery[];
  savedSets: SavedSet[];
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
