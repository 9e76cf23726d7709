import {
  FASTA_MARK,
  isCommentMark,
  type SequenceFile,
  SequenceParser,
  skipBlanks,
} from './sequenceParser.ts';

export class FastaParser extends SequenceParser {
  private inComment = false;

  /** `bareName` names the record of a file that has letters but no header. */
  constructor(file: SequenceFile, bareName?: string) {
    super(file);
    if (bareName) this.startNamedRecord(bareName);
  }

  protected readLine(bytes: Buffer, start: number, end: number): void {
    const first = skipBlanks(bytes, start, end);
    if (!this.continued) this.inComment = first < end && isCommentMark(bytes[first]);
    if (this.inComment || first === end) return;
    const stop = bytes[first] === FASTA_MARK ? first : this.readLetters(bytes, first, end);
    if (stop === end) return;
    if (bytes[stop] !== FASTA_MARK) this.refuseCharacter(bytes, stop, end);
    if (stop > first || this.continued) this.noteJoinedLine();
    this.endRecord();
    this.startRecord(this.readHeader(bytes, stop, end));
  }

  protected readEnd(): void {
    this.endRecord();
  }
}
