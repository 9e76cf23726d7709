import { counted } from '../../../common/words.ts';
import { FeatureTable } from '../../features/featureTable.ts';
import type { SourceRecord } from '../../records.ts';
import { SequenceParser, skipBlanks } from '../sequenceParser.ts';

const SLASH = 47;
const QUOTE = 34;

/** What GenBank and EMBL share: a record opens with its length, has features, and ends in `//`. */
export abstract class FlatFileParser extends SequenceParser {
  protected abstract readonly format: string;
  /** The keyword of a record's first line. */
  protected abstract readonly opening: string;
  /** What to download in place of a record that only lists its parts. */
  protected abstract readonly fullForm: string;
  /** The keyword of the line that gives its length. */
  protected abstract readonly lengthLine: string;
  protected inSequence = false;
  protected assembled = false;
  protected declaredLength: number | undefined;
  private gapsBefore = 0;
  private table = new FeatureTable();
  /** The name on the record's first line, which an accession may replace. */
  private firstName = '';

  /** `line` is what follows the opening keyword. */
  protected abstract readOpening(line: string): void;
  protected abstract readAnnotation(
    record: SourceRecord,
    bytes: Buffer,
    start: number,
    end: number,
  ): void;
  /** Whether a line outside any record may be ignored. */
  protected abstract passOver(bytes: Buffer, start: number, end: number): boolean;

  protected readLine(bytes: Buffer, start: number, end: number): void {
    const first = skipBlanks(bytes, start, end);
    if (first === end) return;
    const record = this.current?.record;
    if (!record) return this.readBetweenRecords(bytes, first, end);
    if (bytes[first] === SLASH && bytes[first + 1] === SLASH && first - start < 4) {
      this.closeRecord(record);
      if (skipBlanks(bytes, first + 2, end) === end) return;
      this.noteJoinedLine();
      return this.readLine(bytes, first + 2, end);
    }
    if (!this.continued && this.opensRecord(bytes, start)) this.refuseUnclosed();
    if (this.inSequence) {
      const stop = this.readLetters(bytes, first, end);
      if (stop < end) this.refuseCharacter(bytes, stop, end);
    } else if (!this.continued) this.readAnnotation(record, bytes, start, end);
  }

  /** A line of the feature table, whose first `margin` bytes are no part of it. */
  protected readFeature(bytes: Buffer, start: number, end: number, margin = 0): void {
    const first = skipBlanks(bytes, start + margin, end);
    if (first === end) return;
    if (this.table.passesOver(first - start) && !hasQuote(bytes, first, end)) return;
    this.table.readLine(this.readText(bytes, first, end).trim(), first - start, this.line);
  }

  private opensRecord(bytes: Buffer, at: number): boolean {
    const { opening } = this;
    if (bytes[at] !== opening.charCodeAt(0)) return false;
    const after = at + opening.length;
    return bytes.toString('latin1', at, after) === opening && [9, 32].includes(bytes[after]);
  }

  protected readBetweenRecords(bytes: Buffer, start: number, end: number): void {
    if (!this.opensRecord(bytes, start)) {
      if (this.passOver(bytes, start, end)) return;
      const article = /^[AEIOU]/.test(this.format) ? 'an' : 'a';
      this.refuse(`${article} ${this.format} record should start here with ${this.opening}`);
    }
    const line = this.readHeader(bytes, start + this.opening.length, end);
    const length = /\s(\d+) +(bp|aa)\b/i.exec(line)?.[1];
    this.declaredLength = length === undefined ? undefined : Number(length);
    this.openRecord(() => this.readOpening(line));
  }

  protected openRecord(start: () => void): void {
    this.gapsBefore = this.letters.gaps;
    this.inSequence = this.assembled = false;
    this.table = new FeatureTable();
    start();
    this.firstName = this.current?.record.name ?? '';
  }

  private closeRecord(record: SourceRecord): void {
    const { length, gaps } = this.letters;
    const shown = `${this.format} record ${this.currentName()}`;
    const needsNone = length === 0 && this.file.forFeatures;
    if (length === 0 && !needsNone) {
      const hint = this.assembled
        ? `, only a list of its parts; download it as ${this.fullForm}`
        : '';
      this.refuse(`${shown} has no sequence${hint}`, this.current?.line);
    }
    const { declaredLength = length } = this;
    if (!needsNone && ![length, length + gaps - this.gapsBefore].includes(declaredLength)) {
      this.refuse(
        `${shown} has ${counted(length, 'letter')}, but its ${this.lengthLine} line says ${declaredLength}`,
      );
    }
    const qualifiers = this.table.sourceQualifiers();
    if (qualifiers) record.qualifiers = qualifiers;
    this.annotate(record, declaredLength);
    this.endRecord();
  }

  protected annotate(record: SourceRecord, length: number): void {
    const { name, circular } = record;
    const entries = this.table.entries(length, circular, this.rejectFeature.bind(this));
    if (entries.length === 0) return;
    record.annotation = {
      path: this.file.path,
      names: [name, this.firstName],
      length: length || undefined,
      circular,
      entries,
    };
  }

  private refuseUnclosed(): never {
    this.refuse(`${this.format} record ${this.currentName()} is cut off before its closing "//"`);
  }

  protected readEnd(): void {
    if (this.current) this.refuseUnclosed();
  }
}

function hasQuote(bytes: Buffer, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (bytes[at] === QUOTE) return true;
  return false;
}
