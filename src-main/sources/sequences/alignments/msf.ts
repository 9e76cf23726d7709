import { counted } from '../../../common/words.ts';
import { decodeLine } from '../../files/encoding.ts';
import { quoted } from '../../files/notices.ts';
import { isCommentMark, skipBlanks } from '../sequenceParser.ts';
import { AlignmentParser } from './alignment.ts';
import { Row } from './row.ts';

const OPENING = /^(!!\w\w_MULTIPLE_ALIGNMENT|PileUp$)|\bMSF: *\d/;

/** GCG's format: a list of names and lengths, then `//`, then blocks. */
export class MsfParser extends AlignmentParser {
  private inBlocks = false;
  private readonly lengths = new Map<Row, number>();
  /** Rows that share a name take turns. */
  private readonly namesakes = new Map<string, Row[]>();

  protected readLine(bytes: Buffer, start: number, end: number): void {
    const first = skipBlanks(bytes, start, end);
    const text = decodeLine(bytes, first, end).trim();
    if (this.inBlocks && OPENING.test(text)) this.readEnd();
    if (!this.inBlocks) return this.readHeading(text);
    const isRuler = /^[\d\s]*$/.test(text);
    const isComment = isCommentMark(bytes[first]) && !this.namesakes.has(text.split(/\s/, 1)[0]);
    if (!isRuler && !isComment) this.readNamedLine(bytes, first, end, (name) => this.rowOf(name));
  }

  private readHeading(text: string): void {
    this.inBlocks = text.startsWith('//');
    const [, name, length] = /^Name:\s*(\S+).*?\sLen:\s*(\d+)/.exec(text) ?? [];
    if (!name) return;
    const row = new Row(name, this.line);
    this.lengths.set(row, Number(length));
    this.namesakes.set(name, [...(this.namesakes.get(name) ?? []), row]);
  }

  private rowOf(name: string): Row {
    const rows = this.namesakes.get(name);
    const row = rows?.shift();
    if (!row) this.refuse(`${quoted(name)} is not among the names that the MSF header lists`);
    rows?.push(row);
    return row;
  }

  protected readEnd(): void {
    if (!this.inBlocks) this.refuse('the MSF file is cut off before the "//" that ends its header');
    if (this.lengths.size === 0) this.refuse('the MSF header lists no sequences');
    for (const [row, length] of this.lengths) {
      // A short row may or may not be padded with gaps.
      if (row.width < length || row.unpaddedWidth > length) {
        this.refuse(
          `the alignment is cut off or damaged: record ${quoted(row.name)} has ${counted(row.width, 'column')}, but the MSF header says ${length}`,
          row.lastLine,
        );
      }
      this.emit(row);
    }
    this.lengths.clear();
    this.namesakes.clear();
    this.inBlocks = false;
  }
}
