import { createHash } from 'node:crypto';
import { counted } from '../../common/words.ts';
import type { Letters } from '../../engine/letters.ts';
import { Notices, quoted, type Wording } from '../../sources/files/notices.ts';
import {
  isAccession,
  isContigName,
  sampleOf,
  wholeHeader,
} from '../../sources/headers/identity.ts';
import type { SourceRecord } from '../../sources/records.ts';
import type { Collection } from '../querying/collection.ts';

const KEPT: Wording = (n) =>
  `Kept ${counted(n, 'repeat')} of what the collection has, with the same name and letters. Each now counts twice; --skip-duplicates leaves them out`;
const SKIPPED: Wording = (n) =>
  `Skipped ${counted(n, 'repeat')} of an earlier record's name and letters`;
const NAMESAKES: Wording = (n) =>
  `Kept ${counted(n, 'record')} with the name of an earlier one, but other letters or another header`;

const OF_OTHER_SAMPLES: Wording = (n) =>
  `Kept ${counted(n, 'record')} with the name and letters of another sample's, since every sample may have that name`;

/** Of thousands of samples with one name, only the latest are read to word a notice. */
const MOST_COMPARED = 8;
const COMPARED_AT_ONCE = 1 << 20;

/** A record of the collection, or one of this import, which has a digest of its letters. */
interface Earlier {
  record: number;
  digest?: string;
  sample: string;
}

/** Two samples can have equal letters, so a repeat must be named alike too. */
function identityOf(name: string, description: string): string {
  return isAccession(name) || isContigName(name) ? name : wholeHeader(name, description);
}

/** Finds the records of an import that the collection has already. */
export class Repeats {
  private readonly notices = new Notices();
  private readonly collection: Collection | undefined;
  private readonly skip: boolean;
  private readonly earlier = new Map<string, Earlier[]>();
  private readonly storedNames = new Set<string>();

  constructor(collection: Collection | undefined, skip: boolean) {
    this.collection = collection;
    this.skip = skip;
    if (!collection) return;
    const hasFiles = collection.info.fields.includes('file');
    let record = 0;
    for (const [name, description] of collection.catalogue.headers()) {
      const sample = sampleOf(name, hasFiles ? collection.valueOf('file', record) : '');
      this.remember(identityOf(name, description), { record: record++, sample });
      // Such a name is cut from its header, or is every assembly's, so it says nothing by itself.
      if (!isContigName(name) && !description.includes('|')) this.storedNames.add(name);
    }
  }

  /**
   * The record for which this one is left out, if it is; else it becomes number `record`. Within
   * one import, repeats are looked for only to be skipped.
   */
  standIn(
    { name, description, letters, metadata: { file } }: SourceRecord,
    record: number,
  ): number | undefined {
    const { collection, notices, skip } = this;
    if (!collection && !skip) return undefined;
    const identity = identityOf(name, description);
    const sample = sampleOf(name, file);
    const digest = skip ? createHash('sha256').update(letters).digest('base64') : '';
    const isSame = (other: Earlier): boolean =>
      other.digest
        ? other.digest === digest
        : !!collection && holds(collection, other.record, letters);
    const namesakes = this.earlier.get(identity) ?? [];
    const twin =
      namesakes.find((other) => other.sample === sample && isSame(other)) ??
      namesakes.slice(-MOST_COMPARED).find(isSame);
    // A name that other samples have with other letters, such as a reference's, is no sample's own.
    const isGeneric = (): boolean =>
      isContigName(name) ||
      namesakes.some(
        (other) => other.sample !== twin?.sample && other.sample !== sample && !isSame(other),
      );
    const isRepeat = twin !== undefined && (twin.sample === sample || !isGeneric());

    const shown = `${quoted(name)} in ${file}`;
    if (isRepeat) notices.add(skip ? SKIPPED : KEPT, shown);
    else if (twin) notices.add(OF_OTHER_SAMPLES, shown);
    else if (this.storedNames.has(name) || namesakes.some((other) => other.sample === sample))
      notices.add(NAMESAKES, shown);
    if (skip && !isRepeat) this.remember(identity, { record, digest, sample });
    return isRepeat && skip ? twin.record : undefined;
  }

  sentences(): string[] {
    return this.notices.sentences();
  }

  private remember(identity: string, record: Earlier): void {
    if (!this.earlier.get(identity)?.push(record)) this.earlier.set(identity, [record]);
  }
}

/** Whether a record of the collection has just these letters. */
export function holds(collection: Collection, record: number, letters: Letters): boolean {
  if (collection.shapeOf(record).length !== letters.length) return false;
  for (let from = 0; from < letters.length; from += COMPARED_AT_ONCE) {
    const stored = collection.letters(
      record,
      from,
      Math.min(letters.length, from + COMPARED_AT_ONCE),
    );
    for (let i = 0; i < stored.length; i++) if (stored[i] !== letters[from + i]) return false;
  }
  return true;
}
