import { counted } from '../../common/words.ts';
import { decodeLine } from '../files/encoding.ts';
import { quoted, type Wording } from '../files/notices.ts';
import { FastaParser } from './fasta.ts';
import { FASTA_MARK, isCommentMark, NoSequences, skipBlanks } from './sequenceParser.ts';

const MISSING: Wording = (n) =>
  `Found no sequence for ${counted(n, 'region')} that a GFF file declares; it may be cut off`;

/** The FASTA at the end of a GFF3 file. The features before it only say what is circular. */
export class GffParser extends FastaParser {
  private inSequences = false;
  private anySequences = false;
  private readonly circular = new Set<string>();
  /** The declared regions whose sequence has not come yet, and where each ends. */
  private readonly regionEnds = new Map<string, number>();

  protected override readLine(bytes: Buffer, start: number, end: number): void {
    const first = skipBlanks(bytes, start, end);
    if (first < end && !this.continued) {
      if (bytes[first] === FASTA_MARK) this.inSequences = this.anySequences = true;
      else if (isCommentMark(bytes[first])) this.readDirective(decodeLine(bytes, first, end));
      else if (!this.inSequences) this.readFeature(decodeLine(bytes, first, end));
    }
    if (this.inSequences) super.readLine(bytes, start, end);
  }

  private readDirective(line: string): void {
    const [directive, name, , end] = line.trim().split(/\s+/);
    if (directive === '##FASTA') this.inSequences = true;
    if (directive === '##sequence-region' && end) this.regionEnds.set(unescaped(name), Number(end));
    // Another file was joined to this one.
    if (directive === '##gff-version' && this.inSequences) {
      this.endPart();
      this.inSequences = false;
    }
  }

  private readFeature(line: string): void {
    if (!/[\t;] *Is_circular=true\b/i.test(line)) return;
    const [name, , , start] = line.split('\t', 4);
    // Further in, it is a feature that is circular, such as an RNA, and not the sequence.
    if (Number(start) <= 1) this.circular.add(unescaped(name));
  }

  protected override endRecord(): void {
    if (!this.current) return;
    const { record } = this.current;
    record.circular = this.circular.has(unescaped(record.name));
    this.regionEnds.delete(unescaped(record.name));
    super.endRecord();
  }

  private endPart(): void {
    const { length, gaps } = this.letters;
    const declared = this.current && this.regionEnds.get(unescaped(this.current.record.name));
    if (declared && length + gaps < declared) {
      this.refuse(
        `record ${this.currentName()} is cut off: it has ${counted(length, 'letter')}, but its ##sequence-region line says ${declared}`,
      );
    }
    this.endRecord();
    for (const name of this.regionEnds.keys())
      this.file.notices.add(MISSING, `${quoted(name)} in ${this.file.path}`);
    this.regionEnds.clear();
    this.circular.clear();
  }

  protected override readEnd(): void {
    if (this.anySequences) return this.endPart();
    throw new NoSequences(
      `${this.file.path} is a GFF or GTF file with no sequences, only features: it has no ##FASTA section with records. Give the FASTA file that it describes.`,
    );
  }
}

function unescaped(name: string): string {
  return name.replace(/(%[\da-f]{2})+/gi, (run) =>
    Buffer.from(run.replaceAll('%', ''), 'hex').toString(),
  );
}
