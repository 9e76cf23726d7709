import { existsSync, mkdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { errorCode, fileError } from '../files.ts';
import { hasLocks } from '../locks/systemLock.ts';
import { isLockFailure, Sql, type Connection, type Schema } from '../sql.ts';
import { CopiedSql, copyOf } from './copiedSql.ts';

const PROJECT_SCHEMA: Schema = {
  applicationId: 0x416d6250,
  migrations: [
    `CREATE TABLE projects (id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT NOT NULL);
     CREATE TABLE collections (
       id INTEGER PRIMARY KEY AUTOINCREMENT,
       project INTEGER NOT NULL REFERENCES projects ON DELETE CASCADE,
       name TEXT NOT NULL, path TEXT NOT NULL, example TEXT);
     CREATE TABLE saved_queries (
       id INTEGER PRIMARY KEY AUTOINCREMENT,
       collection INTEGER NOT NULL REFERENCES collections ON DELETE CASCADE,
       name TEXT NOT NULL, note TEXT NOT NULL, pattern TEXT NOT NULL, options TEXT NOT NULL);
     CREATE TABLE recent_queries (
       id INTEGER PRIMARY KEY AUTOINCREMENT,
       collection INTEGER NOT NULL REFERENCES collections ON DELETE CASCADE,
       pattern TEXT NOT NULL, options TEXT NOT NULL, UNIQUE (collection, pattern));
     CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL);`,
    'ALTER TABLE collections ADD COLUMN per TEXT',
    `CREATE TABLE saved_sets (
       id INTEGER PRIMARY KEY AUTOINCREMENT,
       collection INTEGER NOT NULL REFERENCES collections ON DELETE CASCADE,
       name TEXT NOT NULL, note TEXT NOT NULL, question TEXT NOT NULL,
       generation TEXT, summary TEXT, run BLOB)`,
  ],
};

/** Opens `project.sqlite`. One that is damaged is renamed, unchanged, and `setAside` says to what. */
export function openProjectDatabase(home: string): { sql: Connection; setAside?: string } {
  const path = join(home, 'project.sqlite');
  try {
    mkdirSync(home, { recursive: true });
    const canLock = isReadable(path) || hasLocks(home);
    const setAside =
      existsSync(path) && !isSound(canLock ? new Sql(path) : copyOf(path), path)
        ? `${path}.damaged-${Date.now()}`
        : undefined;
    for (const suffix of ['', '-journal'])
      if (setAside && existsSync(path + suffix)) renameSync(path + suffix, setAside + suffix);
    const prepare = (sql: Sql): void => {
      sql.exec('PRAGMA foreign_keys = ON');
      sql.migrate(PROJECT_SCHEMA, path);
    };
    if (!canLock) return { sql: new CopiedSql(path, prepare), setAside };
    const sql = new Sql(path);
    prepare(sql);
    return { sql, setAside };
  } catch (error) {
    throw fileError(error, 'write', path);
  }
}

/** False while another process writes, and on a file system without locks. */
function isReadable(path: string): boolean {
  const sql = new Sql(path, { timeout: 0 });
  try {
    sql.pragma('user_version');
    return true;
  } catch (error) {
    return !isLockFailure(error);
  } finally {
    sql.close();
  }
}

function isSound(sql: Sql, path: string): boolean {
  try {
    // An empty database is what a first start leaves when it is killed.
    if (sql.pragma('application_id') !== PROJECT_SCHEMA.applicationId)
      return !sql.get('SELECT 1 FROM sqlite_master');
    sql.versionsBehind(PROJECT_SCHEMA, path);
    return sql.pragma('quick_check') === 'ok';
  } catch (error) {
    if (/^SQLITE_(CORRUPT|NOTADB|ERROR)/.test(errorCode(error))) return false;
    throw error;
  } finally {
    sql.close();
  }
}
