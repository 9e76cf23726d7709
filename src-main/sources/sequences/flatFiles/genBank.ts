import { decodeLine } from '../../files/encoding.ts';
import type { SourceRecord } from '../../records.ts';
import { FASTA_MARK, isCommentMark, skipBlanks } from '../sequenceParser.ts';
import { FlatFileParser } from './flatFile.ts';

const KEYWORD_WIDTH = 12;

/** Takes the name, definition, topology, features and letters of each record. */
export class GenBankParser extends FlatFileParser {
  protected readonly format = 'GenBank';
  protected readonly opening = 'LOCUS';
  protected readonly lengthLine = 'LOCUS';
  protected readonly fullForm = '"GenBank (full)" or FASTA';
  /** The keyword of the field being read. */
  private field = '';

  protected readOpening(line: string): void {
    const [name] = line.split(/\s/, 1);
    this.startNamedRecord(name).circular = /\bcircular\b/i.test(line.slice(name.length));
    this.field = 'LOCUS';
  }

  protected readAnnotation(record: SourceRecord, bytes: Buffer, start: number, end: number): void {
    const first = skipBlanks(bytes, start, end);
    if (first === start) this.readField(record, decodeLine(bytes, start, end));
    else if (this.field === 'FEATURES') this.readFeature(bytes, start, end);
    else if (this.field === 'DEFINITION' && first - start >= KEYWORD_WIDTH) {
      record.description += ` ${decodeLine(bytes, first, end).trim()}`;
    }
  }

  /** Release files open with a banner, so other text is passed over only before the first record. */
  protected passOver(bytes: Buffer, start: number, end: number): boolean {
    if (/Genetic Sequence Data Bank/.test(decodeLine(bytes, start, end))) this.field = '';
    return isCommentMark(bytes[start]) || (this.field === '' && bytes[start] !== FASTA_MARK);
  }

  private readField(record: SourceRecord, line: string): void {
    const [keyword, word = ''] = line.split(/\s+/, 2);
    this.field = keyword;
    this.inSequence = keyword === 'ORIGIN';
    if (keyword === 'DEFINITION') record.description = line.slice(keyword.length).trim();
    if (keyword === 'VERSION' && /^\w+\.\d+$/.test(word)) record.name = word;
    if (keyword === 'CONTIG' || keyword === 'WGS') this.assembled = true;
  }
}
