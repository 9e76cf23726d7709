import { counted } from '../../common/words.ts';
import { AmbitError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import type { Annotation } from '../features/entries.ts';
import { decodeLine } from '../files/encoding.ts';
import { type Notices, quoted, type Wording } from '../files/notices.ts';
import type { SourceRecord } from '../records.ts';
import type { TextDecoding } from '../text/textDecoding.ts';
import { AMINO_ONLY, LetterBuffer } from './letterBuffer.ts';

/** A record whose letters are upper-cased and free of gaps, but not yet read as one type. */
export interface ParsedRecord {
  record: SourceRecord;
  path: string;
  line: number;
  /** As LetterBuffer gathers them. */
  kinds: number;
  /** The line of the first letter that is no nucleotide code, or 0. */
  aminoLine: number;
}

export interface SequenceFile {
  path: string;
  metadata: Record<string, string>;
  notices: Notices;
  /** For header lines and features. */
  decoding: TextDecoding;
  /** Takes the features of sequences that the file lacks. */
  onAnnotations?: (annotations: Annotation[]) => void;
  /** Where it is given, features that cannot be read are noted here and nowhere else. */
  featureNotices?: Notices;
  /** The file is read for its features: it needs no letters, and a faulty feature is an error. */
  forFeatures?: boolean;
}

/** A file of a format that may hold sequences, but need not. */
export class NoSequences extends AmbitError {}

const JOINED: Wording = (n) =>
  `Split ${counted(n, 'line')} where a new record began without a line break`;
const GAPS: Wording = (n) => `Dropped ${counted(n, 'alignment gap')}`;
const UNREADABLE: Wording = (n) => `Left out ${counted(n, 'feature')} that cannot be read`;
const UNNAMED: Wording = (n) => `Named ${counted(n, 'nameless record')} by file and line`;

const LF = 10;
export const FASTA_MARK = 62;
/** A byte-order mark, a no-break space and a zero-width space, which pasting leaves behind. */
const INVISIBLE = /^(\xef\xbb\xbf|\xc2\xa0|\xe2\x80\x8b)/;

/**
 * Splits chunks into lines for one format's grammar, and gathers its records. A line longer than
 * any header arrives in pieces, so that a chromosome on one line is never held twice.
 */
export abstract class SequenceParser {
  protected line = 1;
  /** Whether the piece being read is not its line's first, or not its last. */
  protected continued = false;
  protected unfinished = false;
  /** For formats whose lines have fields, and so cannot be read in pieces. */
  protected readonly wholeLines: boolean = false;
  /** Whether the file's last line, which has no line break, has been reached. */
  protected unterminated = false;
  protected readonly letters = new LetterBuffer();
  protected current: ParsedRecord | undefined;
  protected readonly file: SequenceFile;
  private readonly finished: ParsedRecord[] = [];
  private carry: Buffer[] = [];
  private carried = 0;

  constructor(file: SequenceFile) {
    this.file = file;
  }

  protected abstract readLine(bytes: Buffer, start: number, end: number): void;
  protected abstract readEnd(): void;

  /** Makes the records that had to wait for the end of the file, one at each step. */
  protected *makeHeldRecords(): Generator<undefined> {}

  /** Reads a chunk whose lines end in LF, and returns the records that it completed. */
  push(chunk: Buffer): ParsedRecord[] {
    let start = 0;
    for (let end; (end = chunk.indexOf(LF, start)) >= 0; start = end + 1) {
      if (this.carried > 0) this.readCarried(chunk.subarray(0, end));
      else this.readLine(chunk, start, end);
      this.continued = false;
      this.line++;
    }
    if (start < chunk.length) this.carry.push(chunk.subarray(start));
    this.carried += chunk.length - start;
    while (this.carried > LIMITS.headerBytes && !this.wholeLines) this.readPiece();
    return this.finished.splice(0);
  }

  *end(): Generator<ParsedRecord[]> {
    this.unterminated = this.carried > 0;
    if (this.unterminated) this.readCarried(Buffer.alloc(0));
    else this.line--;
    this.readEnd();
    for (const held = this.makeHeldRecords(); !held.next().done;) yield this.finished.splice(0);
    yield this.finished.splice(0);
  }

  /** Once, however far the file was read. */
  noteGaps(): void {
    if (this.letters.gaps > 0) this.file.notices.add(GAPS, undefined, this.letters.gaps);
  }

  private readCarried(ending: Buffer): void {
    const line = Buffer.concat([...this.carry, ending]);
    this.carry = [];
    this.carried = 0;
    this.readLine(line, 0, line.length);
  }

  /** A piece stops short of a header joined to its line, which must be seen whole. */
  private readPiece(): void {
    const bytes = Buffer.concat(this.carry);
    const mark = bytes.indexOf(FASTA_MARK, 1);
    const end = mark < 0 ? bytes.length : mark;
    this.carry = [bytes.subarray(end)];
    this.carried -= end;
    this.unfinished = true;
    this.readLine(bytes, 0, end);
    this.unfinished = false;
    this.continued = true;
  }

  protected refuse(cause: string, line = this.line): never {
    throw new AmbitError(`${this.file.path}, line ${line}: ${cause}.`);
  }

  /** A faulty feature is no reason to go without the sequences. */
  protected rejectFeature(cause: string, line = this.line): void {
    const { path, notices, featureNotices, forFeatures } = this.file;
    if (forFeatures && !featureNotices) this.refuse(cause, line);
    (featureNotices ?? notices).add(UNREADABLE, `${path}, line ${line}: ${cause}`);
  }

  protected noteJoinedLine(): void {
    this.file.notices.add(JOINED, `${this.file.path}, line ${this.line}`);
  }

  /** The text of a header line after its one-byte mark. */
  protected readHeader(bytes: Buffer, mark: number, end: number): string {
    if (this.unfinished || end - mark > LIMITS.headerBytes) {
      this.refuse('the header line is longer than the limit of 1 MB');
    }
    return this.readText(bytes, mark + 1, end).trim();
  }

  /** Text that is kept, in the encoding that was given or with a notice of the one assumed. */
  protected readText(bytes: Buffer, start: number, end: number): string {
    const { decoding, path } = this.file;
    const text = bytes.toString('utf8', start, end);
    if (!decoding.encoding && !text.includes('\ufffd')) return text;
    return decoding.decode(bytes.subarray(start, end), path) ?? text;
  }

  protected startRecord(header: string): SourceRecord {
    const space = header.search(/\s/);
    if (space < 0) return this.startNamedRecord(header);
    // Only a single space can be put back when the header is made whole again.
    const single = header[space] === ' ' && header[space + 1].trim() !== '';
    return this.startNamedRecord(header.slice(0, space), header.slice(single ? space + 1 : space));
  }

  protected startNamedRecord(name: string, description = '', line = this.line): SourceRecord {
    const { path, metadata, notices } = this.file;
    const record = { name, description, letters: NO_LETTERS, circular: false, metadata };
    if (name === '') notices.add(UNNAMED, (record.name = `${metadata.file}:${line}`));
    this.current = { record, path, line, kinds: 0, aminoLine: 0 };
    return record;
  }

  /** Adds letters up to the first byte that is none, and returns where that is. */
  protected readLetters(bytes: Buffer, start: number, end: number, line = this.line): number {
    const { letters, current } = this;
    if (!current) this.refuse('there are letters before the first header line');
    let stop = letters.append(bytes, start, end);
    for (let next; stop < end && (next = skipBlanks(bytes, stop, end)) > stop;) {
      stop = letters.append(bytes, next, end);
    }
    if (letters.kinds & AMINO_ONLY) current.aminoLine ||= line;
    if (letters.length > LIMITS.recordLetters) {
      this.refuse(`record ${this.currentName()} is longer than the limit of a billion letters`);
    }
    return stop;
  }

  protected refuseCharacter(bytes: Buffer, at: number, end: number, place = 'sequence'): never {
    const shown = shownCharacter(bytes, at, end);
    this.refuse(`${shown} does not belong in the ${place} of record ${this.currentName()}`);
  }

  protected currentName(): string {
    return quoted(this.current?.record.name ?? '');
  }

  protected endRecord(): void {
    if (!this.current) return;
    this.current.kinds = this.letters.kinds;
    this.current.record.letters = this.letters.take();
    this.finished.push(this.current);
    this.current = undefined;
  }
}

const NO_LETTERS = new Uint8Array(0);

export function shownCharacter(bytes: Buffer, at: number, end: number): string {
  const [character] = decodeLine(bytes, at, Math.min(end, at + 1 + extraBytes(bytes[at])));
  return /^\P{C}$/u.test(character ?? '')
    ? quoted(character)
    : `byte 0x${bytes.toString('hex', at, at + 1)}`;
}

function extraBytes(utf8Lead: number): number {
  return Math.max(0, Math.clz32(~(utf8Lead << 24)) - 1);
}

/** Where the first visible character of a stretch is, or its end. */
export function skipBlanks(bytes: Buffer, start: number, end: number): number {
  let at = start;
  while (at < end) {
    const byte = bytes[at];
    if (byte > 32 && byte < 128) break;
    const blank = byte === 32 || byte === 9 || byte === 26;
    const width = blank ? 1 : INVISIBLE.exec(bytes.toString('latin1', at, at + 3))?.[0].length;
    if (!width) break;
    at += width;
  }
  return at;
}

/** Where the word that starts at `start` ends. */
export function wordEnd(bytes: Buffer, start: number, end: number): number {
  let at = start;
  while (at < end && skipBlanks(bytes, at, end) === at) at++;
  return at;
}

export function isCommentMark(byte: number): boolean {
  return byte === 35 || byte === 59;
}
