import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { AmbitError } from '../../common/errors.ts';
import type { TextType } from '../../engine/letters.ts';
import { allocateSymbols } from '../../engine/symbols.ts';
import { damaged, errorCode, fileError } from '../files.ts';
import type { Graph } from '../history/graphTables.ts';
import { noHistory, type History } from '../history/history.ts';
import { buildGraph } from '../history/buildGraph.ts';
import { StoredFeatures } from './featureRows.ts';
import { readGraph, readHistory, verifyGraph } from './historyRows.ts';
import { isLockFailure, Sql } from '../sql.ts';
import {
  CATALOGUE_FILE,
  CATALOGUE_SCHEMA,
  FEATURES_FORMAT,
  PAGE_RECORDS,
  rowChecksum,
  type CollectionRow,
  type Column,
  type SegmentEntry,
  type Table,
} from './schema.ts';

const MOST_CACHED_PAGES = 16_384;

interface Page {
  names: string[];
  /** JSON until one is asked for, since most queries need names alone. */
  descriptions: string | string[];
}

/**
 * Reads `collection.sqlite`. A change replaces that file whole, so an open catalogue stays one
 * state, and reading needs neither a lock nor the right to write.
 */
export class Catalogue {
  /** As stored. An older one is read as it is, and the next change writes it anew. */
  readonly format: number;
  readonly generation: string;
  readonly type: TextType;
  readonly segments: SegmentEntry[];
  readonly records: number;
  readonly fields: string[];
  readonly dateField: string | null;
  readonly isHistory: boolean;
  /** Undefined where no record has any. */
  readonly features: StoredFeatures | undefined;
  readonly path: string;
  private readonly sql: Sql;
  private readonly pages = new Map<number, Page>();
  private readonly columns = new Map<string, Column>();

  constructor(folder: string) {
    this.path = join(folder, CATALOGUE_FILE);
    if (!existsSync(this.path)) {
      throw new AmbitError(
        existsSync(folder)
          ? `${folder} is not an Ambit collection: it has no ${CATALOGUE_FILE}. Build one with "ambit index".`
          : `There is no collection at ${folder}.`,
      );
    }
    this.sql = this.guarded(() => this.inPlace() ?? new Sql(readFileSync(this.path)));
    try {
      if (this.guarded(() => this.sql.pragma('application_id')) !== CATALOGUE_SCHEMA.applicationId)
        throw damaged(this.path, 'it is not an Ambit catalogue');
      const behind = this.guarded(() => this.sql.versionsBehind(CATALOGUE_SCHEMA, this.path));
      this.format = CATALOGUE_SCHEMA.migrations.length - behind;
      const row = this.row<CollectionRow>('collection', 1);
      this.generation = row.generation;
      this.type = row.type;
      this.fields = JSON.parse(row.fields) as string[];
      this.dateField = row.dateField;
      this.isHistory = row.history === 1;
      this.segments = Array.from({ length: row.segments }, (_, i) =>
        this.row<SegmentEntry>('segments', i),
      );
      this.records = this.segments.reduce((sum, { records }) => sum + records, 0);
      if (this.format >= FEATURES_FORMAT) this.features = new StoredFeatures(this.row.bind(this));
    } catch (error) {
      this.sql.close();
      throw error;
    }
  }

  name(record: number): string {
    return this.page(record).names[record % PAGE_RECORDS];
  }

  description(record: number): string {
    const page = this.page(record);
    return (page.descriptions = descriptionsOf(page))[record % PAGE_RECORDS];
  }

  *headers(): Generator<[name: string, description: string]> {
    for (let first = 0; first < this.records; first += PAGE_RECORDS) {
      const page = this.page(first);
      for (const [i, description] of descriptionsOf(page).entries())
        yield [page.names[i], description];
    }
  }

  /** `field` is one of `fields`. */
  column(field: string): Column {
    let column = this.columns.get(field);
    if (!column) {
      const row = this.row<{ distinctValues: string; codes: Buffer }>(
        'fields',
        this.fields.indexOf(field),
      );
      const values = JSON.parse(row.distinctValues) as string[];
      const codes = allocateSymbols(values.length, this.records);
      new Uint8Array(codes.buffer).set(row.codes);
      this.columns.set(field, (column = { values, codes }));
    }
    return column;
  }

  /** `field` is one of `fields`. */
  value(field: string, record: number): string {
    const { values, codes } = this.column(field);
    return values[codes[record]];
  }

  history(): History {
    return this.isHistory ? readHistory(this.row.bind(this), this.format) : noHistory();
  }

  /** Of a history. Format 1 stores none, so there it is made from the links between versions. */
  graph(): Graph {
    if (this.format > 1) return readGraph(this.row.bind(this));
    return buildGraph(this.history(), this.records, (field, record) =>
      this.fields.includes(field) ? this.value(field, record) : '',
    );
  }

  verify(): void {
    const verdict = this.guarded(() => this.sql.pragma('quick_check'));
    if (verdict !== 'ok') throw damaged(this.path, 'its pages do not fit together');
    for (let record = 0; record < this.records; record += PAGE_RECORDS) this.page(record);
    for (const field of this.fields) this.column(field);
    this.features?.verify();
    this.history();
    if (this.isHistory) verifyGraph(this.graph());
  }

  close(): void {
    this.sql.close();
  }

  /**
   * Undefined where a copy in memory must serve: Windows cannot replace a file that is open, and
   * SQLite reads none that it cannot lock.
   */
  private inPlace(): Sql | undefined {
    if (process.platform === 'win32') return undefined;
    const sql = new Sql(resolve(this.path), { readonly: true, timeout: 0 });
    try {
      // SQLite's lock is taken once, so that no later read can fail for want of it.
      sql.exec('BEGIN');
      sql.pragma('user_version');
      return sql;
    } catch (error) {
      sql.close();
      if (!isLockFailure(error)) throw error;
      return undefined;
    }
  }

  private page(record: number): Page {
    const position = Math.floor(record / PAGE_RECORDS);
    let page = this.pages.get(position);
    if (!page) {
      const { names, descriptions } = this.row<{ names: string; descriptions: string }>(
        'record_pages',
        position,
      );
      if (this.pages.size === MOST_CACHED_PAGES) this.pages.clear();
      this.pages.set(position, (page = { names: JSON.parse(names) as string[], descriptions }));
    }
    return page;
  }

  private row<Row>(table: Table, id: number): Row {
    const found = this.guarded(() =>
      this.sql.get<Record<string, unknown>>(`SELECT * FROM ${table} WHERE rowid = ?`, id),
    );
    const { checksum, ...row } = found ?? {};
    if (checksum !== rowChecksum(row) || (row.position ?? id) !== id) {
      throw damaged(this.path, `row ${id} of ${table} has changed`);
    }
    return row as Row;
  }

  private guarded<T>(read: () => T): T {
    try {
      return read();
    } catch (error) {
      throw /^SQLITE_(?!CANTOPEN|IOERR|NOMEM)/.test(errorCode(error))
        ? damaged(this.path, (error as Error).message)
        : fileError(error, 'read', this.path);
    }
  }
}

function descriptionsOf({ descriptions }: Page): string[] {
  return typeof descriptions === 'string' ? (JSON.parse(descriptions) as string[]) : descriptions;
}
