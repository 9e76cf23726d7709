import { counted } from '../../common/words.ts';
import type { SourceRecord } from '../records.ts';
import { type Notices, quoted, type Wording } from './notices.ts';

const EMPTY: Wording = (n) => `Kept ${counted(n, 'empty record')}`;
const DUPLICATE: Wording = (n) => `Kept ${counted(n, 'record')} with a duplicate name`;
const UNCHECKED: Wording = () =>
  `Looked for duplicates of the first ${counted(MOST_NAMES, 'name')} only`;

/** Keeps memory flat: the table then takes 64 MB. */
const MOST_NAMES = 4_000_000;

/** Counts records and letters, and reports empty records and duplicate names. */
export class RecordCensus {
  records = 0;
  letters = 0;
  private readonly notices: Notices;
  /** Open addressing over 64-bit hashes of names, two words each; the second is odd where in use. */
  private table = new Int32Array(1 << 10);
  private names = 0;

  constructor(notices: Notices) {
    this.notices = notices;
  }

  count(batch: SourceRecord[]): void {
    this.records += batch.length;
    for (const { name, letters } of batch) {
      this.letters += letters.length;
      if (letters.length === 0) this.notices.add(EMPTY, quoted(name));
      if (this.isRepeat(name)) this.notices.add(DUPLICATE, quoted(name));
    }
  }

  private isRepeat(name: string): boolean {
    let first = 0x811c9dc5 | 0;
    let second = name.length;
    for (let i = 0; i < name.length; i++) {
      first = Math.imul(first ^ name.charCodeAt(i), 0x01000193);
      second = Math.imul(second + name.charCodeAt(i), 0x5bd1e995);
      second ^= second >>> 15;
    }
    const slot = this.find(first, (second |= 1));
    if (this.table[slot + 1] !== 0) return true;
    if (this.names === MOST_NAMES) {
      this.notices.add(UNCHECKED);
      return false;
    }
    this.store(slot, first, second);
    if (4 * ++this.names > this.table.length) this.grow();
    return false;
  }

  private find(first: number, second: number): number {
    const { table } = this;
    const mask = table.length - 2;
    let slot = (first ^ second) & mask;
    while (table[slot + 1] !== 0 && (table[slot] !== first || table[slot + 1] !== second)) {
      slot = (slot + 2) & mask;
    }
    return slot;
  }

  private store(slot: number, first: number, second: number): void {
    this.table[slot] = first;
    this.table[slot + 1] = second;
  }

  private grow(): void {
    const old = this.table;
    this.table = new Int32Array(2 * old.length);
    for (let at = 0; at < old.length; at += 2) {
      if (old[at + 1] !== 0) this.store(this.find(old[at], old[at + 1]), old[at], old[at + 1]);
    }
  }
}
