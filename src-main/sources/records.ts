import type { Letters, TextType } from '../engine/letters.ts';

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
  /** Whether `name` is a file's path, which has no parts or tags to read. */
  isFile?: boolean;
  version?: VersionLink;
}

/** A record's place in a history. Keys are unique within a collection and stable across reads. */
export interface VersionLink {
  key: string;
  /** The versions that this one replaced. */
  parents: string[];
}

/** A commit that deleted a file, which leaves no record. */
export interface Deletion {
  parents: string[];
  metadata: Record<string, string>;
}

/** What is known of one repository or dump once it has been read. */
export interface HistoryState {
  /** The same for the same repository and selection, so that a later read replaces this state. */
  source: string;
  /** The keys of the versions that are current. */
  current: string[];
  /** Versions that are not current, and that a read of another selection may have seen as such. */
  superseded?: string[];
  /** A later read may list them again. */
  deletions: Deletion[];
}

export interface ReadOptions {
  /** Overrides detection. */
  type?: TextType;
  /** The type of the collection being appended to: it settles doubt, and other types are refused. */
  expectedType?: TextType;
  /** Whether a version is already in the collection, so that it is not read again. */
  hasVersion?: (key: string) => boolean;
  /** The collection that is being written, which may lie in a folder that is read. */
  output?: string;
  /** For a preview: reading ends, without an error, once either figure has been reached. */
  enough?: { records: number; letters: number };
  /** Takes the JSON Lines report of a package whose sequences are read. */
  onReport?: (path: string, bytes: AsyncIterable<Uint8Array>) => Promise<void>;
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
  histories: HistoryState[];
}

/** Records in batches; bad input throws an AmbitError. */
export type RecordStream = AsyncGenerator<SourceRecord[], ReadSummary, void>;

export interface GitSelection {
  repository: string;
  ref?: string;
  paths?: string[];
  firstParent?: boolean;
}
