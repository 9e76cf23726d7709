import { createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { isFault } from '../../common/errors.ts';
import { describeJoin } from '../../common/joins.ts';
import { counted } from '../../common/words.ts';
import { quoted } from '../../sources/files/notices.ts';
import type { SourceRecord } from '../../sources/records.ts';
import type { Metadata, MetadataOptions } from '../../sources/tables/metadata.ts';
import type { CatalogueWriter } from '../../storage/catalogue/catalogueWriter.ts';
import { fileError } from '../../storage/files.ts';
import { settleDateField, settleVersionDates } from './dateField.ts';
import { FieldWriter, type FieldSource } from './fieldWriter.ts';
import { FolderVersions } from './folderVersions.ts';
import { OwnFields } from './ownFields.ts';
import { recordLabels } from './recordLabels.ts';
import type { FieldOrigin, MetadataChoices } from './types.ts';

const MOST_NAMED = 12;

/** Gives a catalogue's records their metadata: from the user's table, from packages' reports, and their own. */
export class RecordMetadata {
  readonly notices: string[] = [];
  private readonly catalogue: CatalogueWriter;
  private readonly choices: MetadataChoices;
  private readonly signal: AbortSignal | undefined;
  private readonly writer: FieldWriter;
  private readonly own = new OwnFields();
  private readonly firstNew: number;
  private readonly reports: { shown: string; copy: string }[] = [];
  private folder: string | undefined;

  /** The catalogue has the earlier records, and no new one yet. */
  constructor(catalogue: CatalogueWriter, choices: MetadataChoices, signal?: AbortSignal) {
    this.signal = signal;
    this.catalogue = catalogue;
    this.choices = choices;
    this.writer = new FieldWriter(catalogue, choices, this.notices);
    this.firstNew = catalogue.records;
  }

  get fields(): FieldOrigin[] {
    return this.writer.written;
  }

  /** Lists a record, and gives whether it is circular. */
  add(record: SourceRecord): boolean {
    const { catalogue } = this;
    if (record.version)
      catalogue.history.addVersion({ record: catalogue.records, ...record.version });
    catalogue.addRecord(record.name, record.description, record.metadata);
    return this.own.add(record) || record.circular;
  }

  /** A report comes before its records, and may be larger than memory, so it waits on disk. */
  async keepReport(shown: string, bytes: AsyncIterable<Uint8Array>): Promise<void> {
    try {
      this.folder ??= await mkdtemp(join(tmpdir(), 'ambit-report-'));
      const copy = join(this.folder, String(this.reports.length));
      await pipeline(bytes, createWriteStream(copy));
      this.reports.push({ shown, copy });
    } catch (error) {
      throw fileError(error, 'write', `a copy of ${shown} in ${tmpdir()}`);
    }
  }

  /** Joins the user's table to every record. Its values replace earlier ones; its blanks do not. */
  async joinTable(partial?: 'rows'): Promise<Metadata | undefined> {
    const { metadata, key, join: rule, encoding } = this.choices;
    if (metadata === undefined) return undefined;
    return this.read(
      metadata,
      { key, rule, partial, encoding },
      { origin: 'table', shown: metadata, firstRecord: 0 },
    );
  }

  /** Adds what the new records' own files say, and settles the dates. */
  async finish(partial?: 'rows'): Promise<void> {
    const { catalogue, notices, writer, firstNew: firstRecord } = this;
    await this.joinReports(partial);
    const fields = this.own.finish(notices);
    const names = fields.flatMap(
      (field) =>
        writer.write(field, { origin: 'records', shown: "the records' own files", firstRecord }) ??
        [],
    );
    if (names.length > 0) {
      const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '';
      notices.push(
        `Took ${counted(names.length, 'field')} from headers and qualifiers: ${names.slice(0, MOST_NAMED).join(', ')}${more}.`,
      );
    }
    for (const name of writer.unknownChoices())
      notices.push(`There is no new field ${quoted(name)} to rename or leave out.`);
    const { dateField } = this.choices;
    const versions = FolderVersions.of(catalogue);
    if (!versions)
      return void notices.push(...settleDateField(catalogue, writer.written, dateField));
    notices.push(...settleVersionDates(catalogue, writer.written, dateField, versions));
    // The first records do not show which version is the last.
    if (!partial) notices.push(...versions.describe(firstRecord));
  }

  async close(): Promise<void> {
    if (this.folder) await rm(this.folder, { recursive: true, force: true });
  }

  /** The user did not ask for these, so one that fails costs a notice and not the import. */
  private async joinReports(partial?: 'rows'): Promise<void> {
    const { reports, notices, firstNew: firstRecord } = this;
    if (this.catalogue.records === firstRecord) return;
    for (const { shown, copy } of reports) {
      try {
        const options = { shown, partial: reports.length > 1 ? ('records' as const) : partial };
        const { join } = await this.read(copy, options, { origin: 'report', shown, firstRecord });
        notices.push(describeJoin(join));
      } catch (error) {
        if (!isFault(error)) throw error;
        notices.push(`Left out the package's report. ${error.message}`);
      }
    }
  }

  private async read(
    path: string,
    options: MetadataOptions,
    source: FieldSource,
  ): Promise<Metadata> {
    const { readMetadata } = await import('../../sources/tables/metadata.ts');
    const table = await readMetadata(path, recordLabels(this.catalogue).slice(source.firstRecord), {
      ...options,
      signal: this.signal,
    });
    this.notices.push(...table.notices);
    const codes = Int32Array.from(table.matched.keys());
    const versions = FolderVersions.of(this.catalogue);
    // So that a column of that name is refused unless its dates can be read.
    if (versions) this.catalogue.dateField = 'date';
    for (const field of table.fields) {
      const name = versions?.fieldFor(field.name, this.notices) ?? field.name;
      this.writer.write({ ...field, name, codes }, source);
    }
    return table;
  }
}
