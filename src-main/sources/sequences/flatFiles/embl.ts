import { counted } from '../../../common/words.ts';
import { decodeLine } from '../../files/encoding.ts';
import type { Wording } from '../../files/notices.ts';
import { isHeadless } from '../../files/sequenceFormats.ts';
import { withoutExtensions } from '../../headers/identity.ts';
import type { SourceRecord } from '../../records.ts';
import { isCommentMark, NoSequences } from '../sequenceParser.ts';
import { FlatFileParser } from './flatFile.ts';

const CODE_WIDTH = 2;
const HEADLESS: Wording = (n) => `Named ${counted(n, 'EMBL record')} without an ID line by file`;

/** EMBL and its relatives, UniProt and IMGT: each line starts with a code of two letters. */
export class EmblParser extends FlatFileParser {
  protected readonly format = 'EMBL';
  protected readonly opening = 'ID';
  protected readonly fullForm = 'FASTA, or with its contigs expanded';
  /** UniProt's ID line has a mnemonic that may change, while tables list the accession. */
  private awaitsAccession = false;
  private isFirst = true;
  private lacksId = false;

  protected get lengthLine(): string {
    return this.lacksId ? 'SQ' : 'ID';
  }

  protected override readBetweenRecords(bytes: Buffer, start: number, end: number): void {
    this.lacksId = this.isFirst && isHeadless(decodeLine(bytes, start, end));
    if (this.lacksId) {
      const { path, metadata, notices } = this.file;
      this.openRecord(() =>
        this.startNamedRecord(withoutExtensions(metadata.file).replace(/^.*\/|\.tab$/g, '')),
      );
      notices.add(HEADLESS, path);
      this.readLine(bytes, start, end);
    } else super.readBetweenRecords(bytes, start, end);
    this.isFirst &&= !this.current;
  }

  /** A table of features alone has no closing line. */
  protected override readEnd(): void {
    if (!this.current || !this.lacksId || this.inSequence) return super.readEnd();
    const { path, onAnnotations } = this.file;
    const { record } = this.current;
    this.annotate(record, 0);
    if (!onAnnotations || !record.annotation) {
      throw new NoSequences(
        `${path} has features, but no sequence. Give the FASTA file that it describes too.`,
      );
    }
    onAnnotations([record.annotation]);
  }

  protected readOpening(line: string): void {
    const [name] = line.split(/[\s;]/, 1);
    const rest = line.slice(name.length);
    const version = /^;\s*SV (\d+);/.exec(rest)?.[1];
    const record = this.startNamedRecord(version ? `${name}.${version}` : name);
    record.circular = /\bcircular\b/i.test(rest);
    this.awaitsAccession = /^\s+(Reviewed|Unreviewed|STANDARD|PRELIMINARY);.* AA\b/.test(rest);
  }

  protected readAnnotation(record: SourceRecord, bytes: Buffer, start: number, end: number): void {
    const code = String.fromCharCode(bytes[start], bytes[start + 1]);
    if (code === 'FT') return this.readFeature(bytes, start, end, CODE_WIDTH);
    const text = decodeLine(bytes, start + CODE_WIDTH, end).trim();
    if (code === 'DE') record.description = `${record.description} ${text}`.trim();
    else if (code === 'AC') this.readAccession(record, text);
    else if (code === 'SV' && /^\w+\.\d+$/.test(text)) record.name = text;
    else if (code === 'CO') this.assembled = true;
    else if (code === 'SQ') {
      this.inSequence = true;
      const length = /^Sequence (\d+) BP/.exec(text)?.[1];
      if (this.lacksId && length) this.declaredLength = Number(length);
    }
  }

  private readAccession(record: SourceRecord, text: string): void {
    // A file made for submission has XXX for its accession, and its own name after "AC * _".
    const submitted = /^\* _?([^\s;]+)/.exec(text)?.[1];
    if (submitted && /^XXX\b/.test(record.name)) record.name = submitted;
    const [accession] = text.split(/[\s;]/, 1);
    if (this.awaitsAccession && accession !== '' && accession !== record.name) {
      record.description = record.name;
      record.name = accession;
    }
    this.awaitsAccession = false;
  }

  protected passOver(bytes: Buffer, start: number, end: number): boolean {
    return isCommentMark(bytes[start]) || /^(CC|XX)\b/.test(bytes.toString('latin1', start, end));
  }
}
