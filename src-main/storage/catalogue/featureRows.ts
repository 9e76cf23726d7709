// A record's features lie in deflated pages, by start. Its row in `annotated` gives the stretch that
// each page covers, so a context costs a page or two however many genes its record has.

import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Feature } from '../../common/features.ts';
import type { Sql } from '../sql.ts';
import { FEATURES_FORMAT, CATALOGUE_SCHEMA, insertRow, type ReadRow } from './schema.ts';

const PAGE_FEATURES = 512;
/** A page's position is its record's number times this, plus its own. */
const PAGES_PER_RECORD = 2 ** 20;
const MOST_CACHED_PAGES = 256;

type Span = [start: number, end: number];
/** Like lies with like, which deflates better. `steps` go from each start to the next. */
type StoredPage = [
  steps: number[],
  lengths: number[],
  strands: Feature['strand'][],
  genes: number[],
  names: string[],
  kinds: string[],
  products: string[],
];

interface AnnotatedRow {
  features: number;
  /** A `Span` for each page, as JSON. */
  spans: string;
}

function pack(features: Feature[]): Buffer {
  const page: StoredPage = [
    features.map(({ start }, i) => start - (features[i - 1]?.start ?? 0)),
    features.map(({ start, end }) => end - start),
    features.map(({ strand }) => strand),
    features.map(({ isGene }) => Number(isGene)),
    features.map(({ name }) => name),
    features.map(({ kind }) => kind),
    features.map(({ product }) => product),
  ];
  return deflateRawSync(JSON.stringify(page));
}

function unpack(deflated: Buffer): Feature[] {
  const page = JSON.parse(inflateRawSync(deflated).toString()) as StoredPage;
  const [steps, lengths, strands, genes, names, kinds, products] = page;
  let start = 0;
  return steps.map((step, i) => ({
    name: names[i],
    kind: kinds[i],
    product: products[i],
    start: (start += step),
    end: start + lengths[i],
    strand: strands[i],
    isGene: genes[i] === 1,
  }));
}

const pageOf = (record: number, page: number): number => record * PAGES_PER_RECORD + page;

/** The features of a catalogue that has some. */
export class StoredFeatures {
  readonly count: number;
  private readonly row: ReadRow;
  private readonly pages = new Map<number, Feature[]>();
  private known: ReadonlySet<number> | undefined;

  constructor(row: ReadRow) {
    this.row = row;
    this.count = row<{ features: number }>('feature_count', 1).features;
  }

  /** Those that have features. */
  get records(): ReadonlySet<number> {
    return (this.known ??= new Set(
      JSON.parse(this.row<{ records: string }>('annotated_list', 1).records) as number[],
    ));
  }

  /** Those that overlap a stretch of a record, by start. */
  within(record: number, from: number, to: number): Feature[] {
    if (!this.records.has(record)) return [];
    const spans = JSON.parse(this.row<AnnotatedRow>('annotated', record).spans) as Span[];
    return spans
      .flatMap(([start, end], page) =>
        start < to && end > from ? this.page(pageOf(record, page)) : [],
      )
      .filter(({ start, end }) => start < to && end > from);
  }

  /** Each record's rows as they are stored. Reading them checks them. */
  *rows(): Generator<[record: number, row: AnnotatedRow, pages: Buffer[]]> {
    for (const record of this.records) {
      const row = this.row<AnnotatedRow>('annotated', record);
      const spans = JSON.parse(row.spans) as Span[];
      yield [record, row, spans.map((_, page) => this.deflated(pageOf(record, page)))];
    }
  }

  verify(): void {
    for (const rows = this.rows(); !rows.next().done;);
  }

  private page(position: number): Feature[] {
    let page = this.pages.get(position);
    if (!page) {
      if (this.pages.size === MOST_CACHED_PAGES) this.pages.clear();
      this.pages.set(position, (page = unpack(this.deflated(position))));
    }
    return page;
  }

  private deflated(position: number): Buffer {
    return this.row<{ deflated: Buffer }>('feature_pages', position).deflated;
  }
}

/** Writes features to a new catalogue as they come, so that none waits in memory. */
export class FeatureWriter {
  private readonly sql: Sql;
  private readonly counts = new Map<number, number>();

  constructor(sql: Sql) {
    this.sql = sql;
  }

  of(record: number): Feature[] {
    if (!this.counts.has(record)) return [];
    return this.sql
      .all<{ deflated: Buffer }>(
        'SELECT deflated FROM feature_pages WHERE position >= ? AND position < ? ORDER BY position',
        pageOf(record, 0),
        pageOf(record + 1, 0),
      )
      .flatMap(({ deflated }) => unpack(deflated));
  }

  /** In place of any that the record has. There is at least one. */
  set(record: number, features: readonly Feature[]): void {
    const sorted = features.toSorted((a, b) => a.start - b.start || a.end - b.end);
    const pages = Array.from({ length: Math.ceil(sorted.length / PAGE_FEATURES) }, (_, page) =>
      sorted.slice(page * PAGE_FEATURES, (page + 1) * PAGE_FEATURES),
    );
    const spans = pages.map((page): Span => [
      page[0].start,
      Math.max(...page.map(({ end }) => end)),
    ]);
    this.write(record, { features: sorted.length, spans: JSON.stringify(spans) }, pages.map(pack));
  }

  /** Those of another catalogue, whose records start at `firstRecord` here. */
  addStored(stored: StoredFeatures, firstRecord: number): void {
    for (const [record, row, pages] of stored.rows()) this.write(firstRecord + record, row, pages);
  }

  finish(): void {
    const { sql, counts } = this;
    if (counts.size === 0) return;
    const records = [...counts.keys()].sort((a, b) => a - b);
    insertRow(sql, 'annotated_list', { records: JSON.stringify(records) });
    insertRow(sql, 'feature_count', { features: [...counts.values()].reduce((a, b) => a + b) });
  }

  private write(record: number, { features, spans }: AnnotatedRow, pages: Buffer[]): void {
    const { sql, counts } = this;
    if (counts.size === 0) {
      sql.exec(CATALOGUE_SCHEMA.migrations[FEATURES_FORMAT - 1]);
      sql.exec(`PRAGMA user_version = ${FEATURES_FORMAT}`);
    }
    if (counts.has(record)) {
      sql.run('DELETE FROM annotated WHERE position = ?', record);
      sql.run(
        'DELETE FROM feature_pages WHERE position >= ? AND position < ?',
        pageOf(record, 0),
        pageOf(record + 1, 0),
      );
    }
    counts.set(record, features);
    insertRow(sql, 'annotated', { position: record, features, spans });
    for (const [page, deflated] of pages.entries())
      insertRow(sql, 'feature_pages', { position: pageOf(record, page), deflated });
  }
}
