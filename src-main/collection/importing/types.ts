import type { FeatureSummary } from '../../common/features.ts';
import type { JoinRule, JoinSummary } from '../../common/joins.ts';
import type { Kind } from '../../engine/kinds/segmentIndex.ts';
import type { TextType } from '../../engine/letters.ts';
import type { GitSelection } from '../../sources/records.ts';

/** Fields are named as their table, header or qualifier names them. */
export interface FieldChoices {
  skipFields?: string[];
  renameFields?: Record<string, string>;
}

export interface MetadataChoices extends FieldChoices {
  /** The path of a table. */
  metadata?: string;
  key?: string;
  join?: JoinRule;
  /** The field that first and last dates come from. */
  dateField?: string;
  /** Of text that is not Unicode, such as `shift_jis`. */
  encoding?: string;
}

/** A field that an import met. */
export interface FieldOrigin {
  given: string;
  /** In the collection; null if it was left out. */
  name: string | null;
  origin: 'table' | 'report' | 'records';
  isDate: boolean;
  example: string;
}

export interface BuildOptions extends MetadataChoices {
  /** Files, folders, or `-` for standard input. */
  inputs?: string[];
  git?: GitSelection;
  output: string;
  type?: TextType;
  /** Reads a folder's files as the versions of one document. */
  versions?: boolean;
  kind?: Kind | 'auto';
  circular?: boolean;
  append?: boolean;
  /** Leaves out a record with the name and the letters of an earlier one. */
  skipDuplicates?: boolean;
  force?: boolean;
  threads?: number;
  segmentSize?: number;
  /** The most that the build may take, in bytes. By default it follows the machine. */
  memory?: number;
}

export interface BuildProgress {
  stage: 'reading' | 'indexing' | 'annotating' | 'saving';
  records: number;
  letters: number;
  /** The share of the input that has been read, where that is known. */
  fraction?: number;
  /** About how many bytes of memory the segment in hand takes to build. */
  memory?: number;
}

export interface BuildControl {
  /** Aborting ends the work with a Cancelled error and leaves the earlier state. */
  signal?: AbortSignal;
  onProgress?: (progress: BuildProgress) => void;
}

/** What one import added. */
export interface BuildSummary {
  type: TextType;
  kind: Kind;
  files: number;
  records: number;
  letters: number;
  /** The size of the whole collection afterwards. */
  bytes: number;
  /** How the metadata table was joined. */
  join: JoinSummary | null;
  features: FeatureSummary;
  notices: string[];
}
