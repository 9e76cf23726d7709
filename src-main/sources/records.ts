import type { Repository } from '../common/commits.ts';
import type { Letters, TextType } from '../engine/letters.ts';
import type { Annotation } from './features/entries.ts';

export interface SourceRecord {
  name: string;
  /** The rest of a header line, or empty. It keeps the white space before it, unless that is one space. */
  description: string;
  /** Already normalised for the type. Valid until the next batch is asked for. */
  letters: Letters;
  circular: boolean;
  /** `file`, and for histories `date` (ISO, UTC) and the like. Records may share one object. */
  metadata: Readonly<Record<string, string>>;
  /** What a GenBank or EMBL record says of its source, as written. */
  qualifiers?: Record<string, string>;
  /** The features that its file, or a copy of it, lists. */
  annotation?: Annotation;
  /** Whether `name` is a file's path, which has no parts or tags to read. */
  isFile?: boolean;
  version?: VersionLink;
}

/** Starts the `document` of a folder's versions. */
export const FOLDER_DOCUMENT = 'folder:';

/** A record's place in a history. Keys are unique within a collection and stable across reads. */
export interface VersionLink {
  key: string;
  /** In git, the versions that this one replaced. */
  parents: string[];
  /**
   * The same for all versions of a wiki's page (`wiki:…`) or of a folder (`folder:…`). They are put
   * in order when they are stored: a page's by date and id, and a folder's by name.
   */
  document?: string;
  /** A revision's timestamp, which a table may replace in the metadata but not here. */
  date?: string;
}

/** What is known of a repository once it has been read. */
export interface HistoryState {
  /** The same for the same repository and selection, so that a later read replaces this state. */
  source: string;
  /** The keys of the versions that are current. */
  current: string[];
  /** Versions that are not current, and that a read of another selection may have seen as such. */
  superseded: string[];
  /** Its changes name versions by key. */
  repository: Repository<string>;
}

export interface ReadOptions {
  /** Overrides detection. */
  type?: TextType;
  /** The type of the collection being appended to: it settles doubt, and other types are refused. */
  expectedType?: TextType;
  /** Of text that is not Unicode, by any name that `TextDecoder` knows. */
  encoding?: string;
  /** Reads each folder's files as the versions of one document. */
  versions?: boolean;
  /** The metadata table, which is no version though it may lie among them. */
  table?: string;
  /** Whether a version is already in the collection, so that it is not read again. */
  hasVersion?: (key: string) => boolean;
  /** Whether such a version has these letters there. */
  isStoredAs?: (key: string, letters: Letters) => boolean;
  /** The collection that is being written, which may lie in a folder that is read. */
  output?: string;
  /** For a preview: reading ends, without an error, once either figure has been reached. */
  enough?: { records: number; letters: number };
  /** Takes the JSON Lines report of a package whose sequences are read. */
  onReport?: (path: string, bytes: AsyncIterable<Uint8Array>) => Promise<void>;
  /** Hears of each file of sequences: its `file` field and its path. */
  onFile?: (label: string, path: string) => void;
  /** Takes the features of one file whose sequences are elsewhere. */
  onAnnotations?: (annotations: Annotation[]) => void;
  /** `total` is unknown for standard input. */
  onProgress?: (done: number, total: number | undefined) => void;
}

export interface ReadSummary {
  type: TextType;
  files: number;
  /** The names of the formats that were read, such as "FASTA". */
  formats?: string[];
  /** Sentences on what was changed or skipped. */
  notices: string[];
  history?: HistoryState;
}

/** Records in batches; bad input throws an AmbitError. */
export type RecordStream = AsyncGenerator<SourceRecord[], ReadSummary, void>;

export interface GitSelection {
  repository: string;
  /** Of several, the first says what is current. */
  ref?: string | string[];
  /** Every branch and tag too. */
  all?: boolean;
  paths?: string[];
  /** Reads the earlier names of the paths too. */
  follow?: boolean;
  firstParent?: boolean;
  /** Reads on where a partial clone lacks a file's content. */
  skipMissing?: boolean;
}
