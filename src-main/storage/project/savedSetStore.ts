import { AmbitError } from '../../common/errors.ts';
import type { Connection } from '../sql.ts';

/** `question` is JSON. */
export interface SetRow {
  id: number;
  collection: number;
  name: string;
  note: string;
  question: string;
  /** That of the collection at the last run; null before the first. */
  generation: string | null;
}

export interface RunRow {
  generation: string;
  /** What the next run is compared with. */
  run: Uint8Array;
  /** JSON: when it ran, and what had changed by then. */
  summary: string;
}

type SetWithRun = SetRow & { run: Uint8Array | null; summary: string | null };

/** Saved assays and panels, each with its last run. */
export class SavedSetStore {
  private readonly sql: Connection;

  constructor(sql: Connection) {
    this.sql = sql;
  }

  all(): SetRow[] {
    return this.sql.all(
      'SELECT id, collection, name, note, question, generation FROM saved_sets ORDER BY id',
    );
  }

  withRun(id: number): SetWithRun {
    const row = this.sql.get<SetWithRun>('SELECT * FROM saved_sets WHERE id = ?', id);
    if (!row) throw new AmbitError('That saved assay or panel has been deleted.');
    return row;
  }

  add({ collection, name, note, question }: Omit<SetRow, 'id' | 'generation'>): number {
    return this.sql.run(
      'INSERT INTO saved_sets (collection, name, note, question) VALUES (?, ?, ?, ?)',
      collection,
      name,
      note,
      question,
    );
  }

  /** Another question drops the last run, which could not be compared with its own. */
  edit(id: number, name: string, note: string, question?: string): void {
    this.sql.transaction(() => {
      const stored = this.withRun(id).question;
      this.sql.run('UPDATE saved_sets SET name = ?, note = ? WHERE id = ?', name, note, id);
      if (question === undefined || question === stored) return;
      this.sql.run(
        'UPDATE saved_sets SET question = ?, generation = NULL, run = NULL, summary = NULL WHERE id = ?',
        question,
        id,
      );
    });
  }

  /** False, and nothing is kept, if the set has been changed or run since it was read. */
  keepRun(read: SetRow, { generation, run, summary }: RunRow): boolean {
    return this.sql.transaction(() => {
      const stored = this.withRun(read.id);
      if (stored.question !== read.question || stored.generation !== read.generation) return false;
      this.sql.run(
        'UPDATE saved_sets SET generation = ?, run = ?, summary = ? WHERE id = ?',
        generation,
        Buffer.from(run),
        summary,
        read.id,
      );
      return true;
    });
  }
}
