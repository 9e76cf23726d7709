import { counted } from '../../common/words.ts';
import type { Annotation } from '../features/entries.ts';
import { GffLines, unescaped } from '../features/gffLines.ts';
import { decodeLine } from '../files/encoding.ts';
import { quoted, type Wording } from '../files/notices.ts';
import { FastaParser } from './fasta.ts';
import { FASTA_MARK, isCommentMark, NoSequences, skipBlanks } from './sequenceParser.ts';

const MISSING: Wording = (n) =>
  `Found no sequence for ${counted(n, 'region')} that a GFF file declares; it may be cut off`;
const ADOPTED: Wording = (n) =>
  `Gave ${counted(n, 'feature')} listed under a file's name to its only sequence`;

/** The features of a GFF3 file, and the FASTA at its end. */
export class GffParser extends FastaParser {
  private inSequences = false;
  private anySequences = false;
  private lines = new GffLines(this.file.path);
  private readonly withSequence = new Set<Annotation>();
  private gapsBefore = 0;
  /** The declared regions whose sequence has not come yet, and where each ends. */
  private readonly regionEnds = new Map<string, number>();

  protected override readLine(bytes: Buffer, start: number, end: number): void {
    const first = skipBlanks(bytes, start, end);
    if (first < end && !this.continued) {
      if (bytes[first] === FASTA_MARK) this.startSequence();
      else if (isCommentMark(bytes[first])) this.readDirective(decodeLine(bytes, first, end));
      else if (!this.inSequences) this.readFeature(this.readText(bytes, first, end));
    }
    if (this.inSequences) super.readLine(bytes, start, end);
  }

  private startSequence(): void {
    const adopted = this.current ? 0 : this.lines.adoptArtemisLines();
    if (adopted > 0) this.file.notices.add(ADOPTED, this.file.path, adopted);
    this.inSequences = this.anySequences = true;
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
    const fault = this.lines.read(line);
    if (fault) this.rejectFeature(fault);
  }

  protected override endRecord(): void {
    if (!this.current) return;
    const { record } = this.current;
    const { length, gaps } = this.letters;
    const annotation = this.lines.get(unescaped(record.name));
    record.circular = annotation?.circular ?? false;
    if (annotation?.entries.length) {
      // Positions count any gaps, so with those dropped they no longer fit.
      record.annotation = { ...annotation, length: length + gaps - this.gapsBefore };
      this.withSequence.add(annotation);
    }
    this.gapsBefore = gaps;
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
    this.handOverRest();
  }

  /** Gives whether there were features of sequences that are not in this part. */
  private handOverRest(): boolean {
    const rest = this.lines.all().filter((one) => one.entries[0] && !this.withSequence.has(one));
    if (rest.length > 0) this.file.onAnnotations?.(rest);
    this.lines = new GffLines(this.file.path);
    this.withSequence.clear();
    return rest.length > 0;
  }

  protected override readEnd(): void {
    if (this.anySequences) return this.endPart();
    if (this.file.onAnnotations && this.handOverRest()) return;
    throw new NoSequences(
      `${this.file.path} is a GFF or GTF file with no sequences, only features: it has no ##FASTA section with records. Give the FASTA file that it describes too, or add them to a collection with "ambit annotate".`,
    );
  }
}
