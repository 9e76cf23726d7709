import type { Chunks } from '../files/byteReader.ts';

export interface ArchiveEntry {
  /** The path within the archive. */
  name: string;
  /** The base name, or more where entries share it. */
  label: string;
  chunks: Chunks;
}
