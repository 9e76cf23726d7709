import type { Kind } from '../../engine/kinds/segmentIndex.ts';
import type { TextType } from '../../engine/letters.ts';
import type { GitSelection } from '../../sources/records.ts';

export interface BuildOptions {
  /** Files, folders, or `-` for standard input. */
  inputs?: string[];
  git?: GitSelection;
  output: string;
  type?: TextType;
  kind?: Kind | 'auto';
  circular?: boolean;
  metadata?: string;
  key?: string;
  append?: boolean;
  force?: boolean;
  threads?: number;
  segmentSize?: number;
}

export interface BuildProgress {
  stage: 'reading' | 'indexing' | 'saving';
  records: number;
  letters: number;
  /** The share of the input that has been read, where that is known. */
  fraction?: number;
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
  notices: string[];
}
