import { packAnnotations } from '../../features/packing.ts';
import type { SourceRecord } from '../../records.ts';
import { digestOf } from '../../sequences/digest.ts';
import { REWRITTEN } from '../../sequences/letterBuffer.ts';
import { parseSequences } from '../../sequences/parseSequences.ts';
import type { ParsedRecord } from '../../sequences/sequenceParser.ts';
import { evidence, type SequenceType } from '../../sequences/sequenceTyper.ts';
import { type Chunks, chunksOf } from '../byteReader.ts';
import { TextDecoding } from '../../text/textDecoding.ts';
import type { Member } from '../members.ts';
import { Notices } from '../notices.ts';
import { sequenceFormat } from '../sequenceFormats.ts';
import { Sketch } from './sketch.ts';

/** A record, with a digest in place of its letters. */
export interface Fingerprint extends Pick<SourceRecord, 'circular' | 'qualifiers'> {
  /** Without a version, which some forms leave off. */
  name: string;
  digest: string;
  /** Packed. */
  annotation?: Uint8Array;
}

/** What must be known of a file beyond its type. */
export interface Interest {
  records?: boolean;
  sketch?: boolean;
}

export interface Contents {
  /** Undefined where its first records could be of either. */
  type: SequenceType | undefined;
  records?: Fingerprint[];
  sketch?: Sketch;
  /** Of the features that could not be read. */
  featureNotices?: Notices;
  /** A preview had no time for it, and trusts its name. */
  presumed?: boolean;
}

/** Undefined for a file without sequences. `bytes` are the member's. */
export async function contentsOf(
  { head, name, path, label, source }: Member,
  bytes: Chunks,
  interest: Interest,
): Promise<Contents | undefined> {
  const format = sequenceFormat(head, name);
  if (!format) return undefined;
  const whole = interest.records || interest.sketch;
  // The start of a chromosome shows its type.
  const chunks = format === 'fasta' && !whole ? chunksOf(Buffer.from(head, 'latin1')) : bytes;
  const file = {
    path,
    metadata: { file: label },
    notices: new Notices(),
    featureNotices: new Notices(),
    decoding: new TextDecoding(source.encoding),
  };
  let contents: Contents | undefined;
  for await (const batch of parseSequences(chunks, format, file)) {
    for (const parsed of batch) {
      contents ??= {
        type: undefined,
        featureNotices: file.featureNotices,
        records: interest.records ? [] : undefined,
        sketch: interest.sketch ? new Sketch() : undefined,
      };
      contents.type ??= evidence(parsed);
      contents.records?.push(fingerprintOf(parsed));
      contents.sketch?.add(parsed.record.letters);
    }
    if (contents && !whole) break;
  }
  return contents;
}

function fingerprintOf({ record, kinds }: ParsedRecord): Fingerprint {
  const { name, letters, circular, qualifiers } = record;
  const digest = digestOf([letters], !(kinds & REWRITTEN));
  const annotation = record.annotation && packAnnotations([record.annotation]);
  return { name: name.replace(/\.\d+$/, ''), digest, circular, qualifiers, annotation };
}
