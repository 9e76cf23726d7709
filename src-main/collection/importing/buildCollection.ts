import { existsSync } from 'node:fs';
import { AmbitError, Cancelled, UsageError } from '../../common/errors.ts';
import { JOIN_RULE_NAMES } from '../../common/joins.ts';
import { isOutOfMemory } from '../../common/memory.ts';
import { abridged } from '../../common/words.ts';
import { KINDS } from '../../engine/kinds/segmentIndex.ts';
import { TEXT_TYPES } from '../../engine/letters.ts';
import type {
  ReadOptions,
  ReadSummary,
  RecordStream,
  SourceRecord,
} from '../../sources/records.ts';
import { encodingNamed } from '../../sources/text/encodings.ts';
import { editCollection, type Edit } from '../../storage/collectionEdit.ts';
import { Collection } from '../querying/collection.ts';
import { mainKind, readInfo } from '../querying/info.ts';
import { noRoomToIndex } from './buildThread.ts';
import { choiceForAppend, optimizeNotices } from './chooseKind.ts';
import { unevenHistory } from './historyNotices.ts';
import { ImportedFeatures } from './importedFeatures.ts';
import { mergeSegments, smallTailStart } from './mergeSegments.ts';
import { RecordMetadata } from './recordMetadata.ts';
import { holds, Repeats } from './repeats.ts';
import {
  checkSettings,
  SegmentWriter,
  throwIfAborted,
  type SegmentSettings,
} from './segmentWriter.ts';
import type { BuildControl, BuildOptions, BuildProgress, BuildSummary } from './types.ts';

const CANCEL_GRACE_MS = 300;

/** Builds, extends or replaces a collection. On any failure, what was there before stays whole. */
export async function buildCollection(
  options: BuildOptions,
  control: BuildControl = {},
): Promise<BuildSummary> {
  checkOptions(options);
  checkSettings(options);
  const mode = options.append ? 'change' : options.force ? 'replace' : 'create';
  const summary = await editCollection(options.output, mode, async (edit) => {
    if (edit.previous) edit.catalogue.addAll(edit.previous);
    const metadata = new RecordMetadata(edit.catalogue, options, control.signal);
    try {
      return await new Import(edit, metadata, options, control).run();
    } finally {
      await metadata.close();
    }
  }).catch((error: unknown) => Promise.reject(isOutOfMemory(error) ? noRoomToIndex() : error));
  return { ...summary, bytes: readInfo(options.output).bytes };
}

function checkOptions({
  inputs = [],
  git,
  append,
  force,
  metadata,
  key,
  join,
  kind,
  type,
  encoding,
  versions,
}: BuildOptions): void {
  if (git ? inputs.length > 0 : inputs.length === 0)
    throw new UsageError('Give either input files or --git.');
  if (append && force) throw new UsageError('Give --append or --force, not both.');
  if (key !== undefined && metadata === undefined) throw new UsageError('--key needs --metadata.');
  if (join !== undefined && metadata === undefined)
    throw new UsageError('--join needs --metadata.');
  if (join && !JOIN_RULE_NAMES.includes(join))
    throw new UsageError(`There is no rule for joins called "${join}".`);
  if (git && type && type !== 'text') throw new UsageError('A git history is always read as text.');
  if (versions && git)
    throw new UsageError(
      'Give --versions for a folder of files or --git for a repository, not both.',
    );
  if (versions && type && type !== 'text')
    throw new UsageError(`--versions always reads text, so it cannot go with --type ${type}.`);
  if (kind && kind !== 'auto' && !KINDS.includes(kind))
    throw new UsageError(`There is no kind of index called "${kind}".`);
  if (type && !TEXT_TYPES.includes(type))
    throw new UsageError(`There is no type called "${type}".`);
  // Said now, not after an hour of indexing.
  if (encoding !== undefined) encodingNamed(encoding);
  if (metadata !== undefined && !existsSync(metadata))
    throw new AmbitError(`Cannot read ${metadata}: there is no such file.`);
}

function labelOf({ name, metadata }: SourceRecord): string {
  return `${metadata.file ? `${metadata.file}: record` : 'Record'} "${abridged(name)}"`;
}

class Import {
  private readonly edit: Edit;
  private readonly metadata: RecordMetadata;
  private readonly options: BuildOptions;
  private readonly control: BuildControl;
  private readonly settings: SegmentSettings;
  private readonly writer: SegmentWriter;
  private readonly files = new Set<string>();
  private readonly progress: BuildProgress = { stage: 'reading', records: 0, letters: 0 };

  constructor(edit: Edit, metadata: RecordMetadata, options: BuildOptions, control: BuildControl) {
    this.edit = edit;
    this.metadata = metadata;
    this.options = options;
    this.control = control;
    const { kind: asked = 'auto', threads, segmentSize, memory } = options;
    const choice =
      asked === 'auto' && edit.previous
        ? choiceForAppend(edit.folder, edit.previous.segments)
        : { kind: asked };
    this.settings = { ...choice, threads, segmentSize, memory, signal: control.signal };
    this.writer = new SegmentWriter(edit, this.settings);
  }

  async run(): Promise<Omit<BuildSummary, 'bytes'>> {
    try {
      return await this.importAll();
    } finally {
      await this.writer.close();
    }
  }

  private async importAll(): Promise<Omit<BuildSummary, 'bytes'>> {
    const { edit, options, settings, writer, progress } = this;
    const { previous, catalogue } = edit;
    const { type, files, notices, history, features } = await this.readNew();
    if (previous && progress.records > 0 && type !== previous.type) {
      throw new AmbitError(
        `${options.output} holds ${previous.type}, but the new records are ${type}.`,
      );
    }
    if (!previous && progress.letters === 0) {
      throw new AmbitError(
        `There are no letters to index in ${options.git?.repository ?? options.inputs?.join(', ')}.`,
      );
    }
    if (options.circular && type === 'text')
      throw new UsageError('Only sequences can be circular, and this is text.');
    notices.push(...this.sharedFileNotices(), ...unevenHistory(edit, history));
    if (history) catalogue.history.addRead(history);
    const table = await this.metadata.joinTable();
    await this.metadata.finish();
    notices.push(...this.metadata.notices);
    this.report('indexing');
    catalogue.segments = [...(previous?.segments ?? []), ...(await writer.finish())];
    notices.push(...writer.notices);
    if (previous) await this.mergeSmallSegments();
    if (previous && progress.records > 0 && writer.notices.length === 0 && !options.segmentSize)
      notices.push(...optimizeNotices(options.output, catalogue.segments));
    this.report('saving');
    await edit.commit(previous?.type ?? type);
    const { records, letters } = progress;
    return {
      type: previous?.type ?? type,
      kind: settings.kind === 'auto' ? mainKind(catalogue.segments) : settings.kind,
      files,
      records,
      letters,
      join: table?.join ?? null,
      features,
      notices,
    };
  }

  private async readNew(): Promise<ReadSummary & Pick<BuildSummary, 'features'>> {
    const { output, git, skipDuplicates = false } = this.options;
    const earlier = this.edit.previous && !git ? await Collection.open(output) : undefined;
    try {
      const repeats = new Repeats(earlier, skipDuplicates);
      const imported = new ImportedFeatures(this.edit.catalogue, earlier);
      const summary = await this.read(await this.open(earlier, imported), repeats, imported);
      const { features, notices } = imported.finish(() => this.report('annotating'));
      return {
        ...summary,
        features,
        notices: [...summary.notices, ...repeats.sentences(), ...notices],
      };
    } finally {
      earlier?.close();
    }
  }

  private async open(
    earlier: Collection | undefined,
    imported: ImportedFeatures,
  ): Promise<RecordStream> {
    const { inputs = [], git, type, encoding, versions, metadata, output } = this.options;
    const { previous } = this.edit;
    const wanted = git ? 'text' : type;
    if (previous && wanted && wanted !== previous.type)
      throw new AmbitError(`${output} holds ${previous.type}, not ${wanted}.`);
    const known = new Map(previous?.history().versions.map(({ key, record }) => [key, record]));
    const readOptions: ReadOptions = {
      type,
      encoding,
      versions,
      table: metadata,
      expectedType: previous?.type,
      output,
      ...imported.listeners,
      onReport: (path, bytes) => this.metadata.keepReport(path, bytes),
      hasVersion: (key) => known.has(key),
      isStoredAs: (key, letters) => !!earlier && holds(earlier, known.get(key) ?? 0, letters),
      onProgress: (done, total) => (this.progress.fraction = total ? done / total : undefined),
    };
    if (git) return (await import('../../sources/history/git.ts')).readGit(git, readOptions);
    return (await import('../../sources/readInputs.ts')).readInputs(inputs, readOptions);
  }

  private async read(
    stream: RecordStream,
    repeats: Repeats,
    imported: ImportedFeatures,
  ): Promise<ReadSummary> {
    const { writer, progress } = this;
    try {
      for (;;) {
        const step = await this.unlessCancelled(stream.next());
        if (step.done) return step.value;
        for (const record of step.value) {
          const { letters, metadata, version } = record;
          const twin = version ? undefined : repeats.standIn(record, this.edit.catalogue.records);
          if (twin !== undefined) {
            imported.addTo(twin, record.annotation);
            continue;
          }
          if (writer.isFull(letters.length)) {
            this.report('indexing');
            await writer.flush();
          }
          const circular = this.metadata.add(record) || (this.options.circular ?? false);
          writer.add(letters, circular, () => labelOf(record));
          imported.addRecord(record, circular);
          if (!version) this.files.add(metadata.file);
          progress.records++;
          progress.letters += letters.length;
        }
        this.report('reading');
      }
    } finally {
      await this.unlessCancelled((stream as AsyncGenerator<unknown, unknown>).return(undefined));
    }
  }

  private sharedFileNotices(): string[] {
    const { previous } = this.edit;
    const earlier = previous?.fields.includes('file') ? previous.column('file').values : [];
    const shared = earlier.find((file) => this.files.has(file));
    return shared === undefined
      ? []
      : [
          `The collection already has a file named "${shared}". Counting by file or by sample takes the two as one.`,
        ];
  }

  private async mergeSmallSegments(): Promise<void> {
    const { catalogue } = this.edit;
    const start = smallTailStart(catalogue.segments, this.options.segmentSize);
    const merged = await mergeSegments(this.edit, catalogue.segments.splice(start), this.settings);
    catalogue.segments.push(...merged.segments);
  }

  /** A reader that waits on an idle pipe cannot be stopped, so it is left behind. */
  private unlessCancelled<T>(reading: Promise<T>): Promise<T> {
    const { signal } = this.control;
    return new Promise((resolve, reject) => {
      let grace: NodeJS.Timeout | undefined;
      const giveUp = (): void =>
        void (grace = setTimeout(reject, CANCEL_GRACE_MS, new Cancelled()));
      if (signal?.aborted) giveUp();
      signal?.addEventListener('abort', giveUp);
      reading.then(resolve, reject).finally(() => {
        clearTimeout(grace);
        signal?.removeEventListener('abort', giveUp);
      });
    });
  }

  private report(stage: BuildProgress['stage']): void {
    throwIfAborted(this.control.signal);
    this.progress.stage = stage;
    this.control.onProgress?.({ ...this.progress, memory: this.writer.memory });
  }
}
