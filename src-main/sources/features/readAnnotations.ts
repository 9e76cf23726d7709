import { AmbitError } from '../../common/errors.ts';
import { counted } from '../../common/words.ts';
import { listInputs } from '../files/listInputs.ts';
import { members, type Member } from '../files/members.ts';
import { quoted, type Notices, type Wording } from '../files/notices.ts';
import { ReadProgress } from '../files/readProgress.ts';
import { SEQUENCE_FORMATS, sequenceFormat } from '../files/sequenceFormats.ts';
import type { ReadOptions } from '../records.ts';
import { digestOf } from '../sequences/digest.ts';
import { REWRITTEN } from '../sequences/letterBuffer.ts';
import { parseSequences } from '../sequences/parseSequences.ts';
import { NoSequences, type ParsedRecord, type SequenceFile } from '../sequences/sequenceParser.ts';
import { TextDecoding } from '../text/textDecoding.ts';
import type { Annotation } from './entries.ts';

type FeatureFormat = 'gff' | 'genBank' | 'embl';

const FEATURELESS: Wording = (n) => `Skipped ${counted(n, 'file')} without features`;
const GFF_NAME = /\.(gff3?|gtf)(\.\w+)?$/i;

/** A file of many records comes in parts of about this many entries, counting a record as some. */
const BATCH_ENTRIES = 100_000;
const RECORD_ENTRIES = 50;

export interface AnnotationReading extends Pick<ReadOptions, 'encoding' | 'output' | 'onProgress'> {
  /** A faulty feature costs a notice, and is no error. */
  lenient?: boolean;
}

/**
 * What files, folders and archives say of each sequence, even one without features. A batch is from
 * one file. `sequences` stands for a file that was skipped as FASTA or the like.
 */
export async function* readAnnotations(
  inputs: string[],
  notices: Notices,
  options: AnnotationReading,
): AsyncGenerator<Annotation[] | 'sequences'> {
  const decoding = new TextDecoding(options.encoding);
  const files = await listInputs(inputs, notices, { ...options, encoding: decoding.encoding });
  const { onBytes } = new ReadProgress(files, options.onProgress);
  for await (const member of members(files, notices, onBytes)) {
    const { head, name, path, label, explicit } = member;
    // A GFF file whose first line is faulty gets that line's error.
    const isMeant = GFF_NAME.test(name) && head.trim() !== '' && !head.includes('\0');
    const format = sequenceFormat(head, name) ?? (isMeant ? 'gff' : undefined);
    const canHave = format === 'gff' || format === 'genBank' || format === 'embl';
    if (!canHave && explicit) throw notFeatures(member, format && SEQUENCE_FORMATS[format]);
    const featureNotices = options.lenient ? notices : undefined;
    const file = { path, metadata: { file: label }, notices, featureNotices, decoding };
    let hasFeatures = false;
    for await (const batch of canHave ? batchesOf(member, format, file) : []) {
      hasFeatures ||= batch.some(({ entries }) => entries.length > 0);
      yield batch;
    }
    if (!hasFeatures) notices.add(FEATURELESS, path);
    if (format && !canHave) yield 'sequences';
  }
  for (const sentence of decoding.notices()) notices.add(() => sentence.replace(/\.$/, ''));
}

function notFeatures({ path, head }: Member, format: string | undefined): AmbitError {
  const [firstLine] = head.trim().split(/[\r\n]/, 1);
  const cause = format
    ? `is ${format}, which has no features`
    : firstLine === ''
      ? 'is empty'
      : head.includes('\0')
        ? 'is a binary file, or has a stray NUL character'
        : `starts with ${quoted(firstLine)}, and so lists no features that Ambit reads`;
  return new AmbitError(`${path} ${cause}. Give a GFF3, GenBank or EMBL file.`);
}

async function* batchesOf(
  { bytes }: Member,
  format: FeatureFormat,
  file: SequenceFile,
): AsyncGenerator<Annotation[]> {
  const batch: Annotation[] = [];
  let size = 0;
  const onAnnotations = (annotations: Annotation[]): void => {
    for (const annotation of annotations) {
      batch.push(annotation);
      size += RECORD_ENTRIES + annotation.entries.length;
    }
  };
  const parsing = parseSequences(bytes, format, { ...file, onAnnotations, forFeatures: true });
  try {
    for await (const parsed of parsing) {
      onAnnotations(parsed.map(annotationOf));
      if (size < BATCH_ENTRIES) continue;
      size = 0;
      yield batch.splice(0);
    }
  } catch (error) {
    if (!(error instanceof NoSequences)) throw error;
  }
  if (batch.length > 0) yield batch;
}

function annotationOf({ record, path, kinds }: ParsedRecord): Annotation {
  const { name, letters, circular } = record;
  const { length } = letters;
  const annotation = record.annotation ?? { path, names: [name], length, circular, entries: [] };
  if (length > 0) annotation.digest = digestOf([letters], !(kinds & REWRITTEN));
  return annotation;
}
