import type { RowBytes } from './rowBytes.ts';
import type { Cell } from './table.ts';

/** How one table is written. A row needs no other, so any thread can write any of them. */
export interface RowFormat {
  header: string;
  write: (row: Cell[], into: RowBytes) => void;
  /** Where a row's look does depend on those before it, all that was written passes through this. */
  inOrder?: {
    /** Takes whole rows, and may hold some back until `end`. */
    add(written: string): string;
    end(): string;
  };
}
