import type { Assay } from '../../common/assays.ts';

export interface ExampleQuery {
  name: string;
  /** What to look for in the result. */
  note: string;
  pattern: string;
  left: number;
  right: number;
  mismatches?: number;
  ignoreCase?: boolean;
  line?: boolean;
}

export interface Example {
  title: string;
  description: string;
  /** Writes the same files every time, creating the folder if need be, and returns their paths. */
  write(folder: string): Promise<{ inputs: string[]; metadata?: string }>;
  /** Where there is one, the example opens on it. */
  assay?: { assay: Assay; note: string };
  queries: ExampleQuery[];
}
