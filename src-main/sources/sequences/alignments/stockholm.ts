import { decodeLine } from '../../files/encoding.ts';
import { isCommentMark, skipBlanks, wordEnd } from '../sequenceParser.ts';
import { AlignmentParser } from './alignment.ts';
import { Row } from './row.ts';

const [UNDERSCORE, HYPHEN] = Buffer.from('_-');

export class StockholmParser extends AlignmentParser {
  private open = false;
  private readonly rows = new Map<string, Row>();
  private readonly descriptions = new Map<string, string>();

  protected readLine(bytes: Buffer, start: number, end: number): void {
    const first = skipBlanks(bytes, start, end);
    if (first === end) return;
    if (isCommentMark(bytes[first])) return this.readMarkup(decodeLine(bytes, first, end));
    if (!this.open) this.refuse('an alignment should start here with "# STOCKHOLM 1.0"');
    if (bytes.toString('latin1', first, first + 2) === '//') {
      this.close();
      return this.readLine(bytes, first + 2, end);
    }
    // The format has one more mark for a gap than the others.
    const line = Buffer.from(bytes.subarray(first, end));
    for (let at = wordEnd(line, 0, line.length); (at = line.indexOf(UNDERSCORE, at)) >= 0;)
      line[at] = HYPHEN;
    this.readNamedLine(line, 0, line.length, (name) => this.rowOf(name));
  }

  private readMarkup(line: string): void {
    if (/^# ?STOCKHOLM\b/.test(line)) {
      if (this.rows.size > 0) this.readEnd();
      this.open = true;
    }
    const [, name, text] = /^#=GS\s+(\S+)\s+DE\s(.*)/.exec(line) ?? [];
    if (name)
      this.descriptions.set(name, `${this.descriptions.get(name) ?? ''} ${text.trim()}`.trim());
  }

  private rowOf(name: string): Row {
    const row = this.rows.get(name) ?? new Row(name, this.line);
    this.rows.set(name, row);
    return row;
  }

  private close(): void {
    for (const [name, row] of this.rows) row.description = this.descriptions.get(name) ?? '';
    this.emitAligned([...this.rows.values()]);
    this.rows.clear();
    this.descriptions.clear();
    this.open = false;
  }

  protected readEnd(): void {
    if (this.open) this.refuse('the Stockholm alignment is cut off before its closing "//"');
  }
}
