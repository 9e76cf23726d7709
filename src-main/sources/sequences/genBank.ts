import { counted } from '../../common/words.ts';
import { decodeLine } from '../files/encoding.ts';
import type { SourceRecord } from '../records.ts';
import { FASTA_MARK, isCommentMark, SequenceParser, skipBlanks } from './sequenceParser.ts';

const SLASH = 47;
const KEYWORD_WIDTH = 12;

/** Takes the name, definition, topology and letters of each record, and passes over the rest. */
export class GenBankParser extends SequenceParser {
  /** The keyword of the field being read. */
  private field = '';
  private declaredLength: number | undefined;
  private gapsBefore = 0;
  private assembled = false;

  protected readLine(bytes: Buffer, start: number, end: number): void {
    const first = skipBlanks(bytes, start, end);
    if (first === end) return;
    const record = this.current?.record;
    if (!record) return this.readBetweenRecords(bytes, first, end);
    if (bytes[first] === SLASH && bytes[first + 1] === SLASH && first - start < 4) {
      this.closeRecord();
      if (skipBlanks(bytes, first + 2, end) === end) return;
      this.noteJoinedLine();
      return this.readLine(bytes, first + 2, end);
    }
    if (isLocus(bytes, start)) this.refuseUnclosed();
    if (this.field === 'ORIGIN') {
      const stop = this.readLetters(bytes, first, end);
      if (stop < end) this.refuseCharacter(bytes, stop, end);
    } else if (first === start && !this.continued) {
      this.readField(record, decodeLine(bytes, start, end));
    } else if (this.field === 'DEFINITION' && first - start >= KEYWORD_WIDTH) {
      record.description += ` ${decodeLine(bytes, first, end).trim()}`;
    }
  }

  /** Release files open with a banner, so other text is passed over only before the first record. */
  private readBetweenRecords(bytes: Buffer, start: number, end: number): void {
    if (!isLocus(bytes, start)) {
      const isComment = isCommentMark(bytes[start]);
      if (isComment || (this.field === '' && bytes[start] !== FASTA_MARK)) return;
      if (/Genetic Sequence Data Bank/.test(decodeLine(bytes, start, end))) this.field = '';
      else this.refuse('a GenBank record should start here with LOCUS');
      return;
    }
    const locus = this.readHeader(bytes, start + 'LOCUS'.length, end);
    const record = this.startRecord(locus);
    const length = /\s(\d+) +(bp|aa)\b/i.exec(locus)?.[1];
    record.circular = /\bcircular\b/i.test(record.description);
    record.description = '';
    this.declaredLength = length === undefined ? undefined : Number(length);
    this.gapsBefore = this.letters.gaps;
    this.field = 'LOCUS';
    this.assembled = false;
  }

  private readField(record: SourceRecord, line: string): void {
    const [keyword, word = ''] = line.split(/\s+/, 2);
    this.field = keyword;
    if (keyword === 'DEFINITION') record.description = line.slice(keyword.length).trim();
    if (keyword === 'VERSION' && /^\w+\.\d+$/.test(word)) record.name = word;
    if (keyword === 'CONTIG' || keyword === 'WGS') this.assembled = true;
  }

  private closeRecord(): void {
    const { length, gaps } = this.letters;
    if (length === 0) {
      const hint = this.assembled
        ? ', only a list of its parts; download it as "GenBank (full)" or FASTA'
        : '';
      this.refuse(
        `GenBank record ${this.currentName()} has no sequence${hint}`,
        this.current?.line,
      );
    }
    const { declaredLength = length } = this;
    if (declaredLength !== length && declaredLength !== length + gaps - this.gapsBefore) {
      this.refuse(
        `GenBank record ${this.currentName()} has ${counted(length, 'letter')}, but its LOCUS line says ${declaredLength}`,
      );
    }
    this.endRecord();
  }

  private refuseUnclosed(): never {
    this.refuse(`GenBank record ${this.currentName()} is cut off before its closing "//"`);
  }

  protected readEnd(): void {
    if (this.current) this.refuseUnclosed();
  }
}

function isLocus(bytes: Buffer, at: number): boolean {
  return bytes[at] === 76 && /^LOCUS[ \t]/.test(bytes.toString('latin1', at, at + 6));
}
