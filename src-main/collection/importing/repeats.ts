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
  `Kept ${counted(n, 'record')} with the name of one in the collection, but other letters or another header`;

const COMPARED_AT_ONCE = 1 << 20;

/**
 * Two samples can have equal letters, so a repeat must be named alike too: by its accession, else by
 * its whole header, and a contig by its sample as well.
 */
function identityOf(name: string, description: string, file: string): string {
  if (isContigName(name)) return `${sampleOf(name, file)}\0${name}`;
  return isAccession(name) ? name : wholeHeader(name, description);
}

/** Finds the records of an import that the collection has already. */
export class Repeats {
  private readonly notices = new Notices();
  private readonly earlier: Collection | undefined;
  private readonly skip: boolean;
  /** The latest record of each identity, and for each record the one before it. */
  private readonly latest = new Map<string, number>();
  private readonly before: number[] = [];
  private readonly names = new Set<string>();
  /** Of this import's records, where they are to be skipped too. */
  private readonly digests = new Set<string>();

  constructor(earlier: Collection | undefined, skip: boolean) {
    this.earlier = earlier;
    this.skip = skip;
    if (!earlier) return;
    const hasFiles = earlier.info.fields.includes('file');
    for (const [name, description] of earlier.catalogue.headers()) {
      const record = this.before.length;
      const identity = identityOf(
        name,
        description,
        hasFiles ? earlier.valueOf('file', record) : '',
      );
      this.before.push(this.latest.get(identity) ?? -1);
      this.latest.set(identity, record);
      // Such a name is cut from its header, or is every assembly's, so it says nothing by itself.
      if (!isContigName(name) && !description.includes('|')) this.names.add(name);
    }
  }

  /** Whether to leave the record out. */
  rejects({ name, description, letters, metadata }: SourceRecord): boolean {
    if (!this.earlier && !this.skip) return false;
    const identity = identityOf(name, description, metadata.file);
    const isRepeat =
      this.isStored(identity, letters) || (this.skip && this.isSeen(identity, letters));
    if (isRepeat) this.notices.add(this.skip ? SKIPPED : KEPT, quoted(name));
    else if (this.latest.has(identity) || this.names.has(name))
      this.notices.add(NAMESAKES, quoted(name));
    return isRepeat && this.skip;
  }

  sentences(): string[] {
    return this.notices.sentences();
  }

  private isStored(identity: string, letters: Letters): boolean {
    for (let record = this.latest.get(identity) ?? -1; record >= 0; record = this.before[record])
      if (this.earlier && holds(this.earlier, record, letters)) return true;
    return false;
  }

  private isSeen(identity: string, letters: Letters): boolean {
    const digest = createHash('sha256').update(`${identity}\0`).update(letters).digest('base64');
    return this.digests.size === this.digests.add(digest).size;
  }
}

function holds(collection: Collection, record: number, letters: Letters): boolean {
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
