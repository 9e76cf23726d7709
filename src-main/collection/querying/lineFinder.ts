import type { Collection } from './collection.ts';

const LINE_FEED = 10;
const PIECE = 1 << 16;

/** Finds lines and columns by reading a record from its start; positions in order share the reading. */
export class LineFinder {
  private readonly collection: Collection;
  private record = -1;
  private piece: Uint32Array = new Uint32Array(0);
  private pieceStart = 0;
  private offset = 0;
  private line = 1;
  private lineStart = 0;

  constructor(collection: Collection) {
    this.collection = collection;
  }

  /** Everything counts from 1. */
  find(record: number, start: number): [line: number, column: number] {
    if (record !== this.record || start - 1 < this.offset) {
      this.record = record;
      this.piece = new Uint32Array(0);
      this.pieceStart = this.offset = this.lineStart = 0;
      this.line = 1;
    }
    for (; this.offset < start - 1; this.offset++) {
      if (this.offset === this.pieceStart + this.piece.length) {
        const end = Math.min(this.collection.shapeOf(record).length, this.offset + PIECE);
        this.pieceStart = this.offset;
        this.piece = this.collection.letters(record, this.offset, end);
      }
      if (this.piece[this.offset - this.pieceStart] !== LINE_FEED) continue;
      this.line++;
      this.lineStart = this.offset + 1;
    }
    return [this.line, start - this.lineStart];
  }
}
