import { AmbitError } from '../../common/errors.ts';
import type { Connection } from '../sql.ts';
import { SavedSetStore } from './savedSetStore.ts';

const MOST_RECENT = 8;

export interface CollectionRow {
  id: number;
  project: number;
  name: string;
  path: string;
  example: string | null;
  /** The field whose values are samples: empty for none, and null until the user has said. */
  per: string | null;
}

/** `options` is JSON. */
export interface QueryRow {
  collection: number;
  pattern: string;
  options: string;
}

export interface SavedQueryRow extends QueryRow {
  id: number;
  name: string;
  note: string;
}

/** Projects, their collections, and saved and recent queries. */
export class ProjectStore {
  readonly sets: SavedSetStore;
  private readonly sql: Connection;

  constructor(sql: Connection) {
    this.sql = sql;
    this.sets = new SavedSetStore(sql);
  }

  projects(): { id: number; name: string }[] {
    return this.sql.all('SELECT * FROM projects ORDER BY id');
  }

  addProject(name: string): number {
    return this.sql.run('INSERT INTO projects (name) VALUES (?)', name);
  }

  rename(table: 'projects' | 'collections', id: number, name: string): void {
    this.sql.run(`UPDATE ${table} SET name = ? WHERE id = ?`, name, id);
  }

  remove(table: 'projects' | 'collections' | 'saved_queries' | 'saved_sets', id: number): void {
    this.sql.run(`DELETE FROM ${table} WHERE id = ?`, id);
  }

  collections(): CollectionRow[] {
    return this.sql.all('SELECT * FROM collections ORDER BY id');
  }

  collection(id: number): CollectionRow {
    const row = this.sql.get<CollectionRow>('SELECT * FROM collections WHERE id = ?', id);
    if (!row) throw new AmbitError('That collection has been removed.');
    return row;
  }

  addCollection({ project, name, path, example }: Omit<CollectionRow, 'id' | 'per'>): number {
    return this.sql.run(
      'INSERT INTO collections (project, name, path, example) VALUES (?, ?, ?, ?)',
      project,
      name,
      path,
      example,
    );
  }

  moveCollection(id: number, path: string): void {
    this.sql.run('UPDATE collections SET path = ? WHERE id = ?', path, id);
  }

  setSampleField(id: number, per: string): void {
    this.sql.run('UPDATE collections SET per = ? WHERE id = ?', per, id);
  }

  savedQueries(): SavedQueryRow[] {
    return this.sql.all('SELECT * FROM saved_queries ORDER BY id');
  }

  /** With an id, replaces that query. */
  saveQuery({
    id,
    collection,
    name,
    note,
    pattern,
    options,
  }: Omit<SavedQueryRow, 'id'> & { id?: number }): number {
    return this.sql.run(
      'REPLACE INTO saved_queries VALUES (?, ?, ?, ?, ?, ?)',
      id ?? null,
      collection,
      name,
      note,
      pattern,
      options,
    );
  }

  recentQueries(): QueryRow[] {
    return this.sql.all('SELECT collection, pattern, options FROM recent_queries ORDER BY id DESC');
  }

  addRecent({ collection, pattern, options }: QueryRow): void {
    this.transaction(() => {
      this.sql.run(
        'REPLACE INTO recent_queries (collection, pattern, options) VALUES (?, ?, ?)',
        collection,
        pattern,
        options,
      );
      this.sql.run(
        'DELETE FROM recent_queries WHERE id NOT IN (SELECT id FROM recent_queries ORDER BY id DESC LIMIT ?)',
        MOST_RECENT,
      );
    });
  }

  setting(name: string): string | null {
    return (
      this.sql.get<{ value: string }>('SELECT value FROM settings WHERE name = ?', name)?.value ??
      null
    );
  }

  setSetting(name: string, value: string): void {
    this.sql.run('REPLACE INTO settings VALUES (?, ?)', name, value);
  }

  transaction<T>(work: () => T): T {
    return this.sql.transaction(work);
  }

  close(): void {
    this.sql.close();
  }
}
