import { crc32 } from 'node:zlib';
import type { Kind } from '../../engine/kinds/segmentIndex.ts';
import type { TextType } from '../../engine/letters.ts';
import type { Symbols } from '../../engine/symbols.ts';
import type { SegmentStamp } from '../segmentFile.ts';
import type { Schema, Sql } from '../sql.ts';

export const CATALOGUE_FILE = 'collection.sqlite';
export const PAGE_RECORDS = 128;
/** Only a catalogue with features has this format, so that older releases still read the others. */
export const FEATURES_FORMAT = 3;

/** SQLite does not notice a changed value, so every row carries a checksum of its other columns. */
export const CATALOGUE_SCHEMA: Schema = {
  applicationId: 0x416d6243,
  migrations: [
    `CREATE TABLE collection (
       generation TEXT, type TEXT, segments INTEGER, fields TEXT, dateField TEXT, history INTEGER,
       checksum INTEGER);
     CREATE TABLE segments (
       position INTEGER PRIMARY KEY, file TEXT, kind TEXT, records INTEGER, letters INTEGER,
       runs INTEGER, reverseRuns INTEGER, bytes INTEGER, headerChecksum INTEGER, checksum INTEGER);
     CREATE TABLE record_pages (
       position INTEGER PRIMARY KEY, names TEXT, descriptions TEXT, checksum INTEGER);
     CREATE TABLE fields (
       position INTEGER PRIMARY KEY, distinctValues TEXT, codes BLOB, checksum INTEGER);
     CREATE TABLE history (versions TEXT, current TEXT, deletions TEXT, checksum INTEGER);`,
    `CREATE TABLE repositories (deflated BLOB, checksum INTEGER);
     CREATE TABLE graph (position INTEGER PRIMARY KEY, data BLOB, checksum INTEGER);
     CREATE TABLE commit_pages (position INTEGER PRIMARY KEY, commits TEXT, checksum INTEGER);`,
    `CREATE TABLE feature_count (features INTEGER, checksum INTEGER);
     CREATE TABLE annotated_list (records TEXT, checksum INTEGER);
     CREATE TABLE annotated (
       position INTEGER PRIMARY KEY, features INTEGER, spans TEXT, checksum INTEGER);
     CREATE TABLE feature_pages (position INTEGER PRIMARY KEY, deflated BLOB, checksum INTEGER);`,
  ],
};

export type Table =
  | 'collection'
  | 'segments'
  | 'record_pages'
  | 'fields'
  | 'history'
  | 'repositories'
  | 'graph'
  | 'commit_pages'
  | 'feature_count'
  | 'annotated_list'
  | 'annotated'
  | 'feature_pages';

/** Gives a row that has been checked. */
export type ReadRow = <Row>(table: Table, id: number) => Row;

/** `row` has the table's columns, in their order. */
export function insertRow(sql: Sql, table: Table, row: Record<string, unknown>): void {
  const values = Object.values(row);
  sql.run(
    `INSERT INTO ${table} VALUES (${'?, '.repeat(values.length)}?)`,
    ...values,
    rowChecksum(row),
  );
}

/** Of the column names too, since the stored schema can be damaged like anything else. */
export function rowChecksum(row: Record<string, unknown>): number {
  return Object.entries(row)
    .flat()
    .reduce<number>(
      (sum, value) =>
        crc32(value instanceof Uint8Array && value.length > 0 ? value : `${String(value)}\0`, sum),
      0,
    );
}

export interface CollectionRow {
  /** New with every change, so that a reader can tell two states apart. */
  generation: string;
  type: TextType;
  segments: number;
  /** The field names, as JSON. */
  fields: string;
  dateField: string | null;
  history: number;
}

export interface SegmentEntry extends SegmentStamp {
  file: string;
  kind: Kind;
  records: number;
  letters: number;
  runs: number | null;
  reverseRuns: number | null;
}

/** One metadata field: record r has `values[codes[r]]`, and `values[0]` is empty. */
export interface Column {
  values: string[];
  codes: Symbols;
}
