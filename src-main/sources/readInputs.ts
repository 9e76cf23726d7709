import { AmbitError, Cancelled, UsageError } from '../common/errors.ts';
import type { TextType } from '../engine/letters.ts';
import { shownPath } from './files/fileChunks.ts';
import { listInputs } from './files/listInputs.ts';
import { type Member, members } from './files/members.ts';
import { Notices } from './files/notices.ts';
import { RecordCensus } from './files/recordCensus.ts';
import { readTextLetters } from './files/textFile.ts';
import { type Format, Triage } from './files/triage.ts';
import { readMediaWiki } from './history/mediaWiki.ts';
import type { ReadOptions, ReadSummary, RecordStream, SourceRecord } from './records.ts';
import { parseSequences } from './sequences/parseSequences.ts';
import { type SequenceType, SequenceTyper } from './sequences/sequenceTyper.ts';

/** How far past a parse error a packed file is read, in case damage to the packing is the cause. */
const DAMAGE_SEARCH_BYTES = 1 << 25;

/** The records of files, folders, archives and pipes; `-` is standard input. */
export async function* readInputs(inputs: string[], options: ReadOptions): RecordStream {
  const { type, expectedType, onProgress } = options;
  if (inputs.length === 0) throw new UsageError('Give at least one file or folder to read.');
  if (type && expectedType && type !== expectedType) {
    throw new AmbitError(`The collection holds ${expectedType}, so ${type} cannot be added to it.`);
  }
  const notices = new Notices();
  const files = await listInputs(inputs, notices, options.output);
  const triage = new Triage(files, type, expectedType, notices);
  const typer = new SequenceTyper(asSequenceType(type), asSequenceType(expectedType), notices);
  const census = new RecordCensus(notices);
  const dumps: ReadSummary[] = [];

  function* tallied(batch: SourceRecord[]): Generator<SourceRecord[]> {
    census.count(batch);
    if (batch.length > 0) yield batch;
  }

  async function* read(member: Member, format: Format): AsyncGenerator<SourceRecord[]> {
    const { bytes, path, name, label } = member;
    const metadata = { file: label };
    if (format === 'mediaWiki') {
      dumps.push(yield* readMediaWiki(bytes, label, { ...options, onProgress: undefined }));
    } else if (format === 'text') {
      const letters = await readTextLetters(member, notices);
      yield* tallied([{ name, description: '', letters, circular: false, metadata }]);
    } else {
      for await (const parsed of parseSequences(bytes, format, { path, metadata, notices })) {
        yield* tallied(typer.accept(parsed));
      }
    }
  }

  const sum = files.reduce((bytes, { size = NaN }) => bytes + size, 0);
  const total = Number.isNaN(sum) ? undefined : sum;
  let done = 0;
  let filesRead = 0;
  const onBytes = (count: number): void =>
    onProgress?.(Math.min((done += count), total ?? done), total);
  for await (const member of members(files, notices, onBytes)) {
    try {
      const format = await triage.formatOf(member);
      if (!format) continue;
      yield* read(member, format);
      filesRead++;
    } catch (error) {
      const suspect = member.packed && !member.piped && !(error instanceof Cancelled);
      if (suspect) await member.bytes.drain(DAMAGE_SEARCH_BYTES);
      throw error;
    }
  }
  yield* tallied(typer.end());
  // Skipped files were not read to their end.
  onProgress?.(total ?? done, total);
  if (census.letters === 0 && dumps.length === 0) {
    const where = inputs.length === 1 ? shownPath(inputs[0]) : 'the inputs';
    const cause = census.records > 0 ? 'every record is empty' : 'it has no sequences or text';
    throw new AmbitError(
      [`Nothing to index in ${where}: ${cause}.`, ...notices.sentences()].join(' '),
    );
  }
  return {
    type: (triage.ofSequences && typer.type) || 'text',
    files: filesRead,
    notices: [...notices.sentences(), ...dumps.flatMap((dump) => dump.notices)],
    histories: dumps.flatMap((dump) => dump.histories),
  };
}

function asSequenceType(type: TextType | undefined): SequenceType | undefined {
  return type === 'text' ? undefined : type;
}
