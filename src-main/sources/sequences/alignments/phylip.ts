import { counted } from '../../../common/words.ts';
import { decodeLine } from '../../files/encoding.ts';
import type { Wording } from '../../files/notices.ts';
import { AlignmentParser } from './alignment.ts';
import { type Line, readingsOf, type Taxon } from './phylipLayouts.ts';
import { Row } from './row.ts';

const DOTS: Wording = (n) =>
  `Read ${counted(n, 'dot')} in PHYLIP as the first sequence's letter in that column, not as a gap`;
const TWO_WAYS: Wording = (n) =>
  `Read ${counted(n, 'PHYLIP alignment')} as interleaved, though the counts also fit sequential lines`;

const DOT = 46;
const COUNTS = /^\s*(\d+)\s+(\d+)((?:\s+[A-Za-z]{1,2})*)\s*$/;
/** No program wraps lines this long, so one that has every site is a whole sequence. */
const UNWRAPPED_WIDTH = 1000;

export class PhylipParser extends AlignmentParser {
  private count = 0;
  private width = 0;
  private emitted = 0;
  private held: Line[] = [];
  private first: Row | undefined;

  protected readLine(bytes: Buffer, start: number, end: number): void {
    const text = decodeLine(bytes, start, end).replace(/^\ufeff/, '');
    if (/^\s*$|^[#;]\s/.test(text)) return;
    const counts = COUNTS.exec(text);
    // A name may be a number, and its letters look like options.
    if (counts && (counts[3] === '' || this.emitted + this.held.length >= this.count)) {
      if (this.count > 0) this.readEnd();
      [this.count, this.width] = [Number(counts[1]), Number(counts[2])];
      this.emitted = 0;
      this.first = undefined;
    } else if (this.count > 0) this.readRow({ text, number: this.line });
    else if (!/^\s*[#;]/.test(text))
      this.refuse('a PHYLIP alignment should start here with its numbers of sequences and sites');
  }

  private readRow(line: Line): void {
    if (this.emitted === this.count) {
      this.refuse(`there is more than the ${counted(this.count, 'sequence')} of the PHYLIP header`);
    }
    const mayBeWhole = this.held.length === 0 && this.width >= UNWRAPPED_WIDTH;
    const alone = mayBeWhole && readingsOf([line], 1, this.width, this.line);
    if (Array.isArray(alone)) this.emitTaxon(alone[0][0]);
    else this.held.push(line);
  }

  protected readEnd(): void {
    const { count, emitted, held } = this;
    if (held.length === 0 && emitted < count) {
      this.refuse(
        `the alignment is cut off: it has ${counted(emitted, 'sequence')}, but the PHYLIP header says ${count}`,
      );
    }
    const readings = readingsOf(held.splice(0), count - emitted, this.width, this.line);
    if (!Array.isArray(readings)) this.refuse(readings.cause, readings.line);
    if (readings.length > 1 && count - emitted > 1) this.file.notices.add(TWO_WAYS, this.file.path);
    for (const taxon of readings[0]) this.emitTaxon(taxon);
  }

  private emitTaxon({ name, parts }: Taxon): void {
    const row = new Row(name, parts[0].number);
    for (const { text, number } of parts) {
      const bytes = Buffer.from(text);
      this.extend(row, bytes, 0, bytes.length, number);
    }
    if (this.first) this.fillDots(row, this.first);
    this.first ??= row;
    this.emit(row);
    this.emitted++;
  }

  /** Where the first sequence has dots itself, they can only be gaps. */
  private fillDots(row: Row, first: Row): void {
    const [columns, model] = [row.columns, first.columns];
    if (!columns.includes(DOT) || model.includes(DOT)) return;
    let dots = 0;
    for (let at = 0; at < columns.length; at++) {
      if (columns[at] !== DOT) continue;
      columns[at] = model[at];
      dots++;
    }
    row.aminoLine ||= first.aminoLine;
    this.file.notices.add(DOTS, this.file.path, dots);
  }
}
