import { AmbitError, Cancelled, UsageError } from '../common/errors.ts';
import type { TextType } from '../engine/letters.ts';
import type { Annotation } from './features/entries.ts';
import { anySequences } from './files/anySequences.ts';
import { shownPath } from './files/fileChunks.ts';
import { listInputs } from './files/listInputs.ts';
import { type Member, members } from './files/members.ts';
import { Notices } from './files/notices.ts';
import { Packages } from './files/packages/packages.ts';
import { Quota } from './files/quota.ts';
import { ReadProgress } from './files/readProgress.ts';
import { RecordCensus } from './files/recordCensus.ts';
import { SEQUENCE_FORMATS, type SequenceFormat } from './files/sequenceFormats.ts';
import { readTextRecord } from './files/textRecord.ts';
import { Triage } from './files/triage.ts';
import { readMediaWiki } from './history/mediaWiki.ts';
import type { ReadOptions, ReadSummary, RecordStream, SourceRecord } from './records.ts';
import { parseSequences } from './sequences/parseSequences.ts';
import { NoSequences } from './sequences/sequenceParser.ts';
import { type SequenceType, SequenceTyper } from './sequences/sequenceTyper.ts';
import { TextDecoding } from './text/textDecoding.ts';
import { readVersions } from './versions/readVersions.ts';

/** How far past a parse error a packed file is read, in case damage to the packing is the cause. */
const DAMAGE_SEARCH_BYTES = 1 << 25;

const FORMAT_NAMES = {
  ...SEQUENCE_FORMATS,
  bare: 'Bare letters',
  mediaWiki: 'MediaWiki',
  text: 'Text',
};

/** The records of files, folders, archives and pipes; `-` is standard input. */
export async function* readInputs(inputs: string[], options: ReadOptions): RecordStream {
  const { type, expectedType } = options;
  if (inputs.length === 0) throw new UsageError('Give at least one file or folder to read.');
  if (options.versions) return yield* readVersions(inputs, options);
  if (type && expectedType && type !== expectedType) {
    throw new AmbitError(`The collection holds ${expectedType}, so ${type} cannot be added to it.`);
  }
  const notices = new Notices();
  const decoding = new TextDecoding(options.encoding);
  const files = await listInputs(inputs, notices, { ...options, encoding: decoding.encoding });
  const progress = new ReadProgress(files, options.onProgress);
  const { onBytes } = progress;

  const quick = options.enough !== undefined;
  const known = type ?? expectedType;
  const packages =
    known === 'text' ? undefined : new Packages(known ?? 'dna', quick, notices, () => onBytes(0));
  const sequencesAhead = async (): Promise<boolean> =>
    packages?.namesSequences || anySequences(files, quick);
  const triage = new Triage(options, files.length, notices, sequencesAhead);
  const typer = new SequenceTyper(asSequenceType(type), asSequenceType(expectedType), notices);
  const census = new RecordCensus(notices);
  const quota = new Quota(options.enough);
  const dumps: ReadSummary[] = [];
  const revisions = new Set<string>();
  const formats = new Set<string>();
  let filesRead = 0;
  const hasPipe = files.some(({ size }) => size === undefined);
  let hasSequences: boolean | undefined;
  let hasLooseFeatures = false;

  const takeAnnotations =
    options.onAnnotations &&
    ((annotations: Annotation[]): void => {
      hasLooseFeatures = true;
      options.onAnnotations?.(annotations);
    });

  function* tallied(records: SourceRecord[]): Generator<SourceRecord[]> {
    const batch = quota.take(records);
    if (!batch[0]?.version) census.count(batch);
    if (batch.length > 0) yield batch;
  }

  async function* readSequences(
    member: Member,
    format: SequenceFormat | 'bare',
  ): AsyncGenerator<SourceRecord[]> {
    const { bytes, path, label } = member;
    const revise = packages?.reviser(member);
    options.onFile?.(label, path);
    // Without any sequences, features have no record to go to.
    const isAmongSequences = async (): Promise<boolean> =>
      triage.ofSequences ?? (hasPipe || (hasSequences ??= await sequencesAhead()));
    const mayLackLetters = format === 'gff' || format === 'embl';
    const onAnnotations =
      mayLackLetters && (await isAmongSequences()) ? takeAnnotations : undefined;
    const file = { path, metadata: { file: label }, notices, decoding, onAnnotations };
    for await (const parsed of parseSequences(bytes, format, file)) {
      if (parsed.length > 0) triage.admitSequences(member);
      yield typer.accept(revise?.(parsed) ?? parsed);
    }
  }

  async function* read(
    member: Member,
    format: keyof typeof FORMAT_NAMES,
  ): AsyncGenerator<SourceRecord[]> {
    const { bytes, label } = member;
    if (format === 'mediaWiki') {
      dumps.push(
        yield* readMediaWiki(bytes, label, { ...options, onProgress: undefined }, revisions),
      );
    } else if (format === 'text') {
      yield [await readTextRecord(member, decoding, notices)];
    } else yield* readSequences(member, format);
  }

  async function* take(member: Member): AsyncGenerator<SourceRecord[]> {
    const format = packages?.leavesOut(member) ? undefined : await triage.formatOf(member);
    if (!format) return;
    if (format === 'report') return await options.onReport?.(member.path, member.bytes);
    for await (const batch of read(member, format)) {
      yield* tallied(batch);
      if (quota.met) break;
    }
    formats.add(FORMAT_NAMES[format]);
    filesRead++;
  }

  await packages?.surveyFiles(files);
  for await (const member of members(files, notices, onBytes, packages)) {
    try {
      yield* take(member);
    } catch (error) {
      if (error instanceof NoSequences && !member.explicit) {
        triage.skipSequenceless(member);
        continue;
      }
      const suspect = member.packed && !member.piped && !(error instanceof Cancelled);
      if (suspect) await member.bytes.drain(DAMAGE_SEARCH_BYTES);
      throw error;
    }
    if (quota.met) break;
  }
  yield* tallied(typer.end());
  progress.finish();
  const annotatesEarlier = hasLooseFeatures && expectedType !== undefined;
  if (census.letters === 0 && dumps.length === 0 && !quota.met && !annotatesEarlier) {
    const where = inputs.length === 1 ? shownPath(inputs[0]) : 'the inputs';
    const cause = census.records > 0 ? 'every record is empty' : 'it has no sequences or text';
    throw new AmbitError(
      [`Nothing to index in ${where}: ${cause}.`, ...notices.sentences()].join(' '),
    );
  }
  return {
    type: (triage.ofSequences && typer.type) || 'text',
    files: filesRead,
    formats: [...formats],
    notices: [
      ...notices.sentences(),
      ...decoding.notices(),
      ...dumps.flatMap((dump) => dump.notices),
    ],
  };
}

function asSequenceType(type: TextType | undefined): SequenceType | undefined {
  return type === 'text' ? undefined : type;
}
