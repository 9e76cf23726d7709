import { isCommentMark, SequenceParser, skipBlanks } from './sequenceParser.ts';

const HEADER_MARK = 64;
const QUALITY_MARK = 43;
const LOWEST_QUALITY = 33;
const HIGHEST_QUALITY = 126;

/** Letters and qualities may be wrapped, so only their number tells where a record ends. */
export class FastqParser extends SequenceParser {
  private header = '';
  private inQualities = false;
  /** Positions of the read that have had no quality yet. */
  private owed = 0;

  protected readLine(bytes: Buffer, start: number, lineEnd: number): void {
    const first = skipBlanks(bytes, start, lineEnd);
    let end = lineEnd;
    while (end > first && (bytes[end - 1] === 32 || bytes[end - 1] === 9)) end--;
    if (first === end) return;
    if (!this.current) this.readBetweenRecords(bytes, first, end);
    else if (this.inQualities) this.readQualities(bytes, first, end);
    else if (bytes[first] === QUALITY_MARK) this.readSeparator(bytes, first, end);
    else this.readSequence(bytes, first, end);
  }

  private readBetweenRecords(bytes: Buffer, start: number, end: number): void {
    if (isCommentMark(bytes[start])) return;
    if (bytes[start] !== HEADER_MARK) {
      this.refuse(
        'a FASTQ record should start here with "@"; the one before may have too many or too few qualities',
      );
    }
    this.header = this.readHeader(bytes, start, end);
    this.startRecord(this.header);
    this.inQualities = false;
  }

  private readSequence(bytes: Buffer, start: number, end: number): void {
    if (bytes[start] === HEADER_MARK) {
      this.refuse(`FASTQ record ${this.currentName()} is cut off before its "+" line`);
    }
    const { letters } = this;
    const before = letters.length + letters.gaps;
    const stop = this.readLetters(bytes, start, end);
    if (stop < end) this.refuseCharacter(bytes, stop, end);
    if (letters.length + letters.gaps - before < end - start) {
      this.refuse(`FASTQ record ${this.currentName()} has spaces or digits among its letters`);
    }
    this.owed += end - start;
  }

  private readSeparator(bytes: Buffer, start: number, end: number): void {
    const repeated = end - start > 1 ? this.readHeader(bytes, start, end) : '';
    if (repeated !== '' && repeated !== this.header && repeated !== this.current?.record.name) {
      this.refuse(`the "+" line of FASTQ record ${this.currentName()} names another record`);
    }
    this.inQualities = true;
    if (this.owed === 0) this.endRecord();
  }

  private readQualities(bytes: Buffer, start: number, end: number): void {
    const stop = Math.min(end, start + this.owed);
    // Files joined without a line break; a lone "@" is more likely one quality too many.
    if (stop < end && (bytes[stop] !== HEADER_MARK || stop + 1 === end)) {
      this.refuse(
        `the qualities of FASTQ record ${this.currentName()} are not as many as its letters`,
      );
    }
    for (let at = start; at < stop; at++) {
      if (bytes[at] < LOWEST_QUALITY || bytes[at] > HIGHEST_QUALITY) {
        this.refuseCharacter(bytes, at, end, 'qualities');
      }
    }
    this.owed -= stop - start;
    if (this.owed === 0) this.endRecord();
    if (stop === end) return;
    this.noteJoinedLine();
    this.readBetweenRecords(bytes, stop, end);
  }

  protected readEnd(): void {
    if (!this.current) return;
    const missing = this.inQualities ? 'all its qualities' : 'its "+" line';
    this.refuse(`FASTQ record ${this.currentName()} is cut off: the file ends before ${missing}`);
  }
}
