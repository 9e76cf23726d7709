import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import type { TextType } from '../../engine/letters.ts';
import { buildGraph } from '../history/buildGraph.ts';
import { HistoryWriter } from '../history/historyWriter.ts';
import { Sql } from '../sql.ts';
import type { Catalogue } from './catalogue.ts';
import { ColumnBuilder } from './columnBuilder.ts';
import { FeatureWriter } from './featureRows.ts';
import { historyRows } from './historyRows.ts';
import {
  CATALOGUE_SCHEMA,
  FEATURES_FORMAT,
  insertRow,
  PAGE_RECORDS,
  type SegmentEntry,
} from './schema.ts';

/** Writes a whole new catalogue. Names go to disk page by page; only field codes stay in memory. */
export class CatalogueWriter {
  records = 0;
  segments: SegmentEntry[] = [];
  dateField: string | null = null;
  readonly history = new HistoryWriter();
  readonly features: FeatureWriter;
  private readonly sql: Sql;
  private readonly laterPath: string | undefined;
  private readonly columns = new Map<string, ColumnBuilder>();
  private names: string[] = [];
  private descriptions: string[] = [];

  /** SQLite writes to no file that it cannot lock, so without locks all stays in memory. */
  constructor(path: string, canLock: boolean) {
    writeFileSync(path, '');
    this.laterPath = canLock ? undefined : path;
    this.sql = new Sql(canLock ? path : ':memory:');
    this.features = new FeatureWriter(this.sql);
    try {
      // The file counts only once it is renamed, so it needs no journal of its own.
      this.sql.exec('PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF');
      const migrations = CATALOGUE_SCHEMA.migrations.slice(0, FEATURES_FORMAT - 1);
      this.sql.migrate({ ...CATALOGUE_SCHEMA, migrations }, path);
      this.sql.exec('BEGIN');
    } catch (error) {
      this.sql.close();
      throw error;
    }
  }

  addRecord(
    name: string,
    description: string,
    metadata: Readonly<Record<string, string>> = {},
  ): void {
    for (const field in metadata) this.column(field).set(this.records, metadata[field]);
    this.names.push(name);
    this.descriptions.push(description);
    if (++this.records % PAGE_RECORDS === 0) this.flushPage();
  }

  /** Takes over all of another catalogue but its segment list. */
  addAll(other: Catalogue): void {
    const first = this.records;
    for (const [name, description] of other.headers()) this.addRecord(name, description);
    for (const field of other.fields) {
      const { values, codes } = other.column(field);
      const column = this.column(field);
      for (let record = 0; record < codes.length; record++)
        column.set(first + record, values[codes[record]]);
    }
    this.dateField ??= other.dateField;
    this.history.addStored(other.history(), first);
    if (other.features) this.features.addStored(other.features, first);
  }

  get fields(): string[] {
    return [...this.columns.keys()];
  }

  column(field: string): ColumnBuilder {
    let column = this.columns.get(field);
    if (!column) this.columns.set(field, (column = new ColumnBuilder()));
    return column;
  }

  *headers(): Generator<[name: string, description: string]> {
    for (let position = 0; position < Math.floor(this.records / PAGE_RECORDS); position++) {
      const page = this.sql.get<{ names: string; descriptions: string }>(
        'SELECT names, descriptions FROM record_pages WHERE position = ?',
        position,
      );
      const descriptions = JSON.parse(page?.descriptions ?? '[]') as string[];
      for (const [i, name] of (JSON.parse(page?.names ?? '[]') as string[]).entries())
        yield [name, descriptions[i]];
    }
    for (const [i, name] of this.names.entries()) yield [name, this.descriptions[i]];
  }

  finish(type: TextType): void {
    if (this.names.length > 0) this.flushPage();
    this.segments.forEach(
      ({ file, kind, records, letters, runs, reverseRuns, bytes, headerChecksum }, position) => {
        insertRow(this.sql, 'segments', {
          position,
          file,
          kind,
          records,
          letters,
          runs,
          reverseRuns,
          bytes,
          headerChecksum,
        });
      },
    );
    const columns = new Map(
      Array.from(this.columns, ([field, builder]) => [field, builder.finish(this.records)]),
    );
    [...columns.values()].forEach(({ values, codes }, position) => {
      insertRow(this.sql, 'fields', {
        position,
        distinctValues: JSON.stringify(values),
        codes: Buffer.from(codes.buffer),
      });
    });
    this.features.finish();
    const history = this.history.finish();
    const isHistory = history.versions.length > 0;
    if (isHistory) {
      const graph = buildGraph(history, this.records, (field, record) => {
        const column = columns.get(field);
        return column?.values[column.codes[record]] ?? '';
      });
      for (const [table, row] of historyRows(history, graph)) insertRow(this.sql, table, row);
    }
    const fields = JSON.stringify(this.fields);
    const dateField = isHistory && this.columns.has('date') ? 'date' : this.dateField;
    insertRow(this.sql, 'collection', {
      generation: randomUUID(),
      type,
      segments: this.segments.length,
      fields,
      dateField,
      history: Number(isHistory),
    });
    this.sql.exec('COMMIT');
    if (this.laterPath) writeFileSync(this.laterPath, this.sql.serialize());
  }

  close(): void {
    this.sql.close();
  }

  private flushPage(): void {
    const position = Math.ceil(this.records / PAGE_RECORDS) - 1;
    insertRow(this.sql, 'record_pages', {
      position,
      names: JSON.stringify(this.names),
      descriptions: JSON.stringify(this.descriptions),
    });
    this.names = [];
    this.descriptions = [];
  }
}
