import { counted, grouped } from '../../../common/words.ts';
import { decodeLine } from '../../files/encoding.ts';
import { quoted } from '../../files/notices.ts';
import { SequenceParser, shownCharacter, wordEnd } from '../sequenceParser.ts';
import type { Row } from './row.ts';

/** An alignment comes in blocks of columns, so its records are whole only at its end. */
export abstract class AlignmentParser extends SequenceParser {
  protected override readonly wholeLines = true;

  protected extend(row: Row, bytes: Buffer, start: number, end: number, line = this.line): void {
    const stop = row.append(bytes, start, end, line);
    if (stop === end) return;
    const shown = shownCharacter(bytes, stop, end);
    this.refuse(`${shown} does not belong in the sequence of record ${quoted(row.name)}`, line);
  }

  /** Reads a name and then letters, for the row that `find` gives. */
  protected readNamedLine(
    bytes: Buffer,
    start: number,
    end: number,
    find: (name: string) => Row,
  ): void {
    const nameEnd = wordEnd(bytes, start, end);
    this.extend(find(decodeLine(bytes, start, nameEnd)), bytes, nameEnd, end);
  }

  protected emit(row: Row): void {
    this.startNamedRecord(row.name, row.description, row.line);
    this.readLetters(row.columns, 0, row.width, row.aminoLine);
    this.endRecord();
  }

  /** Rows of unequal width are all that shows a lost line. */
  protected emitAligned(rows: Row[]): void {
    if (rows.length === 0) this.refuse('the alignment has no sequences');
    const [first] = rows;
    const odd = rows.find(({ width }) => width !== first.width);
    if (odd) {
      this.refuse(
        `the alignment is cut off or damaged: record ${quoted(odd.name)} has ${counted(odd.width, 'column')}, but ${quoted(first.name)} has ${grouped(first.width)}`,
        odd.lastLine,
      );
    }
    for (const row of rows) this.emit(row);
  }
}
