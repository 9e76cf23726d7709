import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileStamp, syncToDisk } from '../files.ts';
import { WriteLock } from '../locks/writeLock.ts';
import { Sql, type Connection } from '../sql.ts';

/** As long as SQLite itself waits. */
const PATIENCE_MS = 5000;

/** The database in a file as a copy in memory, which needs no lock. */
export function copyOf(path: string): Sql {
  const bytes = existsSync(path) ? readFileSync(path) : undefined;
  return new Sql(bytes?.length ? bytes : ':memory:');
}

/**
 * A small database on a file system without locks. It is read from a copy, and each change claims
 * the folder, starts from the latest file, and replaces that whole.
 */
export class CopiedSql implements Connection {
  private readonly path: string;
  private readonly prepare: (sql: Sql) => void;
  private copy: { sql: Sql; stamp: string } | undefined;
  private isChanging = false;

  /** `prepare` is run on each new copy. */
  constructor(path: string, prepare: (sql: Sql) => void) {
    this.path = path;
    this.prepare = prepare;
  }

  get<Row>(sql: string, ...values: unknown[]): Row | undefined {
    return this.latest().get(sql, ...values);
  }

  all<Row>(sql: string, ...values: unknown[]): Row[] {
    return this.latest().all(sql, ...values);
  }

  run(sql: string, ...values: unknown[]): number {
    const run = (): number => this.latest().run(sql, ...values);
    return this.isChanging ? run() : this.transaction(run);
  }

  transaction<T>(work: () => T): T {
    const lock = new WriteLock(dirname(this.path), this.path, PATIENCE_MS);
    try {
      this.close();
      const sql = this.latest();
      this.isChanging = true;
      const result = sql.transaction(work);
      const partial = `${this.path}.partial`;
      writeFileSync(partial, sql.serialize());
      syncToDisk(partial, 'file');
      lock.assertHeld();
      renameSync(partial, this.path);
      return result;
    } finally {
      this.isChanging = false;
      this.close();
      lock.release();
    }
  }

  close(): void {
    this.copy?.sql.close();
    this.copy = undefined;
  }

  private latest(): Sql {
    const stamp = fileStamp(this.path);
    if (this.copy && (this.isChanging || this.copy.stamp === stamp)) return this.copy.sql;
    this.close();
    const sql = copyOf(this.path);
    this.prepare(sql);
    this.copy = { sql, stamp };
    return sql;
  }
}
