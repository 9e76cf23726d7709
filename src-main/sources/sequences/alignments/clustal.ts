import { decodeLine } from '../../files/encoding.ts';
import { isCommentMark, skipBlanks } from '../sequenceParser.ts';
import { AlignmentParser } from './alignment.ts';
import { Row } from './row.ts';

const TITLE = /^(CLUSTAL\b.*\b(FORMAT|alignment)|\S+ .*sequence alignment|Kalign .*alignment)/i;
const LONGEST_TITLE = 200;

/** Clustal's format, as MUSCLE, MAFFT, T-Coffee and others also write it. */
export class ClustalParser extends AlignmentParser {
  private title: string | undefined;
  private rows: Row[] = [];
  /** These programs cut names short, so several rows may share one. */
  private readonly namesakes = new Map<string, Row[]>();
  private readonly usesInBlock = new Map<string, number>();

  protected readLine(bytes: Buffer, start: number, end: number): void {
    const first = skipBlanks(bytes, start, end);
    const text = decodeLine(bytes, first, Math.min(end, first + LONGEST_TITLE)).trim();
    const isConservation = first > start && /^[\s*:.+|^\d]*$/.test(text);
    if (first === end || isConservation || /^[\s*:.]+$/.test(text)) return this.usesInBlock.clear();
    if (isCommentMark(bytes[first]) && !/^\S{2,}\s+\S+(\s+\d+)?$/.test(text)) return;
    if (this.title === undefined) this.title = text;
    else if (text === this.title || TITLE.test(text)) this.readEnd();
    else this.readNamedLine(bytes, first, end, (name) => this.rowOf(name));
  }

  private rowOf(name: string): Row {
    const uses = this.usesInBlock.get(name) ?? 0;
    this.usesInBlock.set(name, uses + 1);
    const rows = this.namesakes.get(name) ?? [];
    if (uses === rows.length) {
      this.rows.push((rows[uses] = new Row(name, this.line)));
      this.namesakes.set(name, rows);
    }
    return rows[uses];
  }

  protected readEnd(): void {
    this.emitAligned(this.rows);
    this.rows = [];
    this.namesakes.clear();
    this.usesInBlock.clear();
  }
}
