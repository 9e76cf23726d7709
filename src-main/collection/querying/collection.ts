import { AmbitError, UsageError } from '../../common/errors.ts';
import { findName } from '../../common/words.ts';
import { lastAtMost } from '../../engine/lastAtMost.ts';
import type { Segment } from '../../engine/query/segment.ts';
import { fromCodePoints } from '../../engine/query/spelling.ts';
import { Catalogue } from '../../storage/catalogue/catalogue.ts';
import type { Column } from '../../storage/catalogue/schema.ts';
import { MappedCollection, type SharedCollection } from '../../storage/mappedCollection.ts';
import { cutShort } from '../../storage/mapping.ts';
import type { SegmentFile } from '../../storage/segmentFile.ts';
import { openSegments, segmentFiles } from '../../storage/segments.ts';
import { selectRecords, type Selection } from './conditions.ts';
import { CommitGraph } from './history/commitGraph.ts';
import { versionsAt } from './history/moment.ts';
import { collectionInfo } from './info.ts';
import { RecordFields } from './recordFields.ts';
import { Samples } from './samples.ts';
import type { CollectionInfo, QueryOptions } from './types.ts';

/** One state of a collection, ready for queries on this thread. */
export class Collection {
  readonly path: string;
  readonly catalogue: Catalogue;
  readonly info: CollectionInfo;
  /** For `attach` on another thread, which must be done with it before this one closes. */
  readonly shared: SharedCollection;
  private readonly files: SegmentFile[];
  private readonly owned: MappedCollection | undefined;
  private readonly fields: RecordFields;
  private opened: Segment[] = [];
  private closed = false;
  private lastSelection: { key: string; selection: Selection } | undefined;
  private lastSamples: { field: string; samples: Samples } | undefined;
  private knownGraph: CommitGraph | undefined;

  static open(path: string): Promise<Collection> {
    const { mapped, catalogue } = MappedCollection.open(path);
    return Collection.load(mapped.shared, catalogue, mapped);
  }

  /** Reads mappings that another thread owns. */
  static attach(shared: SharedCollection): Promise<Collection> {
    return Collection.load(shared, new Catalogue(shared.path), undefined);
  }

  private static async load(
    shared: SharedCollection,
    catalogue: Catalogue,
    owned: MappedCollection | undefined,
  ): Promise<Collection> {
    try {
      if (catalogue.generation !== shared.generation) {
        throw new AmbitError(`${shared.path} changed while it was being opened. Try again.`);
      }
      const collection = new Collection(shared, catalogue, owned);
      collection.opened = await openSegments(catalogue.segments, collection.files);
      return collection;
    } catch (error) {
      catalogue.close();
      owned?.close();
      throw error;
    }
  }

  private constructor(
    shared: SharedCollection,
    catalogue: Catalogue,
    owned: MappedCollection | undefined,
  ) {
    this.path = shared.path;
    this.shared = shared;
    this.catalogue = catalogue;
    this.owned = owned;
    this.files = segmentFiles(shared.path, catalogue.segments, shared.regions);
    this.info = collectionInfo(catalogue);
    this.fields = new RecordFields(catalogue);
  }

  get segments(): readonly Segment[] {
    this.assertOpen();
    return this.opened;
  }

  /** Refused unless this is a history. */
  get graph(): CommitGraph {
    if (!this.info.history) {
      throw new UsageError(
        `${this.path} is no history. Build one with --git or --versions, or from a wiki's dump.`,
      );
    }
    return (this.knownGraph ??= new CommitGraph(this.catalogue));
  }

  /** A field by its name, or by that name in another case. Failing those, `date` is the field of dates. */
  field(name: string): string {
    const { fields, date_field } = this.info;
    const field = findName(fields, name) ?? (/^date$/i.test(name) ? date_field : null);
    if (field !== null) return field;
    const hints = new Map([
      ['current', this.info.history && ' --at now keeps the current versions.'],
      ['namespace', fields.includes('revision') && ' A rebuild from the dump adds it.'],
    ]);
    const hint = hints.get(name.toLowerCase()) || '';
    throw new UsageError(
      `${this.path} has no field "${name}". Its fields are: ${fields.join(', ') || 'none'}.${hint}`,
    );
  }

  column(name: string): Column {
    return this.fields.column(this.field(name));
  }

  /** `field` is one of `info.fields`. */
  valueOf(field: string, record: number): string {
    return this.fields.value(field, record);
  }

  metadataOf(record: number): [field: string, value: string][] {
    return this.info.fields.map((field) => [field, this.valueOf(field, record)]);
  }

  /** Undefined where every record counts. */
  select({ where, at }: Pick<QueryOptions, 'where' | 'at'>): Selection | undefined {
    if (where.length === 0 && at === undefined) return undefined;
    const key = JSON.stringify([where, at]);
    if (this.lastSelection?.key !== key) {
      const { records, fields } = this.info;
      const start =
        at === undefined
          ? { selected: new Uint8Array(records).fill(1), notices: [] }
          : versionsAt(this.graph, at);
      const selection = selectRecords(where, start, fields, (field) => this.column(field));
      this.lastSelection = { key, selection };
    }
    return this.lastSelection.selection;
  }

  /** Undefined where records are counted as they are. */
  samples(per: string | undefined): Samples | undefined {
    if (per === undefined) return undefined;
    const field = this.field(per);
    if (this.lastSamples?.field !== field)
      this.lastSamples = { field, samples: new Samples(field, this.column(field)) };
    return this.lastSamples.samples;
  }

  shapeOf(record: number): { length: number; circular: boolean } {
    const segment = this.segmentOf(record);
    const local = record - segment.firstRecord;
    return { length: segment.lengthOf(local), circular: segment.isCircular(local) };
  }

  /** A record's letters from offset `from` up to `to`, read from the index. */
  letters(record: number, from: number, to: number): Uint32Array {
    const segment = this.segmentOf(record);
    const symbols = segment.read(record - segment.firstRecord, from, to);
    const letters = new Uint32Array(symbols.length);
    for (let i = 0; i < letters.length; i++) letters[i] = segment.alphabet[symbols[i]];
    return letters;
  }

  /** The same as text. Past an edge a linear record ends, and a circular one comes round again. */
  text(record: number, from: number, to: number): string {
    const { length, circular } = this.shapeOf(record);
    if (!circular)
      return fromCodePoints(this.letters(record, Math.max(0, from), Math.min(length, to)));
    let text = '';
    for (let at = from; at < to;) {
      const offset = ((at % length) + length) % length;
      const size = Math.min(to - at, length - offset);
      text += fromCodePoints(this.letters(record, offset, offset + size));
      at += size;
    }
    return text;
  }

  assertOpen(): void {
    if (this.closed) throw new UsageError(`${this.path} has been closed.`);
  }

  /** For a collection that stays open while other programs run. */
  assertIntact(): void {
    this.assertOpen();
    const file = this.owned?.truncatedFile();
    if (file) throw cutShort(file);
  }

  verify(): void {
    this.catalogue.verify();
    for (const file of this.files) file.verify();
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    this.catalogue.close();
    this.owned?.close();
  }

  private segmentOf(record: number): Segment {
    const { segments } = this;
    return segments[lastAtMost(segments.length, (i) => segments[i].firstRecord, record)];
  }
}

export async function withCollection<T>(
  path: string,
  use: (collection: Collection) => T | Promise<T>,
): Promise<T> {
  const collection = await Collection.open(path);
  try {
    return await use(collection);
  } finally {
    collection.close();
  }
}
