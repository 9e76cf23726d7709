import type { Collection } from '../../../../collection/querying/collection.ts';
import { reverseComplement } from '../strands.ts';

/** Reading this many letters costs about as much as locating one occurrence. */
const LETTERS_FOR_AN_OCCURRENCE = 2;
/** More would take longer to look through than a landmark does to locate. */
const MOST_LETTERS = 200_000;

/**
 * The last few records in which the region has not been found. One that lacks it would have every
 * landmark located in all other records, so once that has cost as much as reading them, they are read.
 */
export class Stragglers {
  private readonly collection: Collection;
  private readonly isWanted: (record: number) => boolean;
  private records: number[];
  private asked = 0;
  private text: string | undefined;

  constructor(collection: Collection, isWanted: (record: number) => boolean) {
    this.collection = collection;
    this.isWanted = isWanted;
    this.records = Array.from({ length: collection.info.records }, (_, record) => record);
  }

  /** False only where no wanted record has these letters. */
  mayHold(letters: string): boolean {
    this.text ??= this.readIfWorthIt(letters.length);
    const { text } = this;
    return (
      text === undefined || text.includes(letters) || text.includes(reverseComplement(letters))
    );
  }

  private readIfWorthIt(overlap: number): string | undefined {
    const { collection } = this;
    this.records = this.records.filter(this.isWanted);
    const lengths = this.records.map((record) => collection.shapeOf(record).length);
    const spent = LETTERS_FOR_AN_OCCURRENCE * this.asked++ * collection.info.records;
    if (lengths.reduce((sum, length) => sum + length, 0) > Math.min(spent, MOST_LETTERS))
      return undefined;
    return this.records
      .map((record, i) => collection.text(record, 0, lengths[i] + overlap))
      .join(' ');
  }
}
