import type { PlacedFeature } from '../../common/features.ts';
import type { SharedKind, UnsharedKind } from '../../engine/sharing/stretches.ts';
import type { Side } from '../exploration/types.ts';
import type { FieldValue } from '../records/fieldValues.ts';

// A place is on the map's ruler: negative in the left flank, and 0 at the first letter of the match.
// Every match takes the pattern's length there, so that all right flanks start together.

export const MAP_ORDERS = ['count', 'shared'] as const;

export interface MapQuestion {
  percent: number;
  pinned?: number;
  order: (typeof MAP_ORDERS)[number];
  field?: string;
  /** Asks for the map as far as it has come, and no further work. */
  stopped?: boolean;
  page: number;
  /** The clusters that show their contexts, each with the page of those. */
  opened: { head: number; page: number }[];
}

export interface MapStretch {
  /** A `kindred` one is not in the reference, but in the row `kin`, further up the page. */
  kind: SharedKind | UnsharedKind | 'kindred';
  from: number;
  to: number;
  /** Of a shared one: its places in the reference, and the edits between the two. */
  source?: { from: number; to: number; edits: number };
  kin?: number;
}

/** For how many letters a flank goes along with the reference's, and what ends that. */
export interface Reach {
  length: number;
  end: 'parting' | 'whole' | 'edge' | 'referenceEdge' | 'unread';
}

/** One context against the reference. */
export interface Track {
  stretches: MapStretch[];
  flanks: Record<Side, { length: number; isCut: boolean; reach: Reach }>;
  /** The ambiguous letters in both. */
  ambiguous: number;
}

/** A context, with the figures of all that it stands for. */
export interface MapRow extends Track {
  row: number;
  /** From the pattern to the match. */
  changes: string;
  /** By place. */
  features: PlacedFeature[];
  /** The context that lent them, where this one has no annotated occurrence. */
  featuresFrom?: number;
  count: number;
  /** Or records, where samples are not counted. */
  samples: number;
  /** The field's commonest values, and how many it has in all. */
  values: FieldValue[];
  valueCount: number;
}

export interface MapCluster extends MapRow {
  /** Its first context, which names it in a question. `row` is a longer one if that is cut short. */
  head: number;
  contexts: number;
  /** Its contexts that an edge cuts well short of the one that is drawn. */
  shorter: number;
  /** Why it may be no surrounding of its own: it is too short to tell several apart, or differs by N alone. */
  doubt?: 'fragment' | 'unread';
  members?: { page: number; size: number; rows: MapRow[] };
}

export interface MapSummary {
  /** How far the work has come. Until it is done, every figure is of these contexts and clusters. */
  clustered: number;
  compared: number;
  isDone: boolean;
  clusters: number;
  fragments: number;
  unread: number;
  /** The clusters that part from the reference, and how near the match the first does. */
  parting: number;
  nearest: Partial<Record<Side, number>>;
  /** The other clusters that go with the reference as far as they can be compared. */
  varying: number;
  samples: number;
}

export interface MapPage {
  summary: MapSummary;
  matchLength: number;
  /** The longest flanks that any context has. */
  longest: Record<Side, number>;
  reference: MapRow;
  page: number;
  size: number;
  clusters: MapCluster[];
}

/** A letter of the reference. */
export interface SourceLetter {
  place: number;
  letter: string;
}

/** The part of a row that is in view. */
export interface RowCloseUp {
  row: number;
  /** For each bin with edits, its first place and their number. A deletion is one, at the letter after it. */
  edits: [place: number, edits: number][];
  /** Only where a bin is a letter. Places that a context does not reach are empty. */
  letters?: string[];
  /** Then also the changed letters; in a flank, one without a source is inserted. */
  changed?: { place: number; source?: SourceLetter }[];
  /** And the places before which the two differ by a gap. */
  gaps?: number[];
}

export interface CloseUp {
  reference: number;
  from: number;
  bin: number;
  rows: RowCloseUp[];
}
