import type Database from 'better-sqlite3';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { AmbitError, describeError } from '../common/errors.ts';
import { errorCode } from './files.ts';

const require = createRequire(import.meta.url);

/** Below Node-API 10 the addon aborts the process when one of its objects is collected. */
const uncollectable: unknown[] | undefined = Number(process.versions.napi) < 10 ? [] : undefined;

/** A database's application id, and the SQL that leads to each version from the one before. */
export interface Schema {
  applicationId: number;
  migrations: readonly string[];
}

export type Connection = Pick<Sql, 'get' | 'all' | 'run' | 'transaction' | 'close'>;

/** A connection that prepares each statement once. Values are always bound, never spliced. */
export class Sql {
  private readonly database: Database.Database;
  private readonly statements = new Map<string, Database.Statement>();

  constructor(source: string | Buffer, options: Database.Options = {}) {
    // Required, not imported: that spares every command the scan of a CommonJS module's exports.
    const Opened = require('better-sqlite3') as typeof Database;
    try {
      this.database = new Opened(source, options);
    } catch (error) {
      throw explainOldSystem(error);
    }
    uncollectable?.push(this);
  }

  exec(sql: string): void {
    this.database.exec(sql);
  }

  /** Gives the id of the row that was inserted last. */
  run(sql: string, ...values: unknown[]): number {
    return Number(this.prepared(sql).run(...values).lastInsertRowid);
  }

  get<Row>(sql: string, ...values: unknown[]): Row | undefined {
    return this.prepared(sql).get(...values) as Row | undefined;
  }

  all<Row>(sql: string, ...values: unknown[]): Row[] {
    return this.prepared(sql).all(...values) as Row[];
  }

  pragma(name: 'user_version' | 'application_id' | 'quick_check'): number | string {
    return Object.values(this.get<object>(`PRAGMA ${name}`) ?? {})[0] as number | string;
  }

  transaction<T>(work: () => T): T {
    this.exec('BEGIN IMMEDIATE');
    try {
      const result = work();
      this.exec('COMMIT');
      return result;
    } catch (error) {
      if (this.database.inTransaction) this.exec('ROLLBACK');
      throw error;
    }
  }

  /** How many migrations are due. A later version is refused, as `name`. */
  versionsBehind({ migrations }: Schema, name: string): number {
    const version = Number(this.pragma('user_version'));
    if (version > migrations.length) throw tooNew(name, version, migrations.length);
    return migrations.length - version;
  }

  migrate(schema: Schema, name: string): void {
    if (this.versionsBehind(schema, name) === 0) return;
    this.transaction(() => {
      for (const step of schema.migrations.slice(Number(this.pragma('user_version'))))
        this.exec(step);
      this.exec(
        `PRAGMA application_id = ${schema.applicationId}; PRAGMA user_version = ${schema.migrations.length}`,
      );
    });
  }

  /** The database as a file would hold it. */
  serialize(): Buffer {
    return this.database.serialize();
  }

  close(): void {
    this.database.close();
  }

  private prepared(sql: string): Database.Statement {
    let statement = this.statements.get(sql);
    if (!statement) this.statements.set(sql, (statement = this.database.prepare(sql)));
    return statement;
  }
}

/** SQLite's prebuilt addon needs a newer system than Node itself does. */
export function explainOldSystem(error: unknown): unknown {
  const [needed] = /GLIBC(XX)?_[\d.]*\d(?=' not found)/.exec(describeError(error).message) ?? [];
  if (!needed) return error;
  const folder = dirname(require.resolve('better-sqlite3/package.json'));
  return new AmbitError(
    `This system is too old for the SQLite that comes with Ambit, which needs ${needed}. Use a container, or compile it here with "npm run build-release" in ${folder}.`,
  );
}

/** Either another process holds a lock, or the file system has none to give. */
export function isLockFailure(error: unknown): boolean {
  return /^SQLITE_(BUSY|PERM|IOERR_\w*LOCK)/.test(errorCode(error));
}

export function tooNew(name: string, found: number, known: number): AmbitError {
  return new AmbitError(
    `${name} was written by a newer version of Ambit (format ${found}; this one reads up to ${known}). Update Ambit to open it.`,
  );
}
