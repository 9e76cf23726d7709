/** A piece of this size is worth a write, or a message to another thread. */
const PIECE_BYTES = 1 << 16;
/** For the row that fills a piece. */
const SPARE_BYTES = 1 << 12;
const MOST_BYTES_PER_UNIT = 3;

const encoder = new TextEncoder();
/** A cell may start with the letter that is also a byte-order mark. */
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function textOf(piece: string | Uint8Array): string {
  return typeof piece === 'string' ? piece : decoder.decode(piece);
}

/** Gathers formatted rows as UTF-8. */
export class RowBytes {
  bytes = new Uint8Array(PIECE_BYTES + SPARE_BYTES);
  length = 0;

  get isFull(): boolean {
    return this.length >= PIECE_BYTES;
  }

  /** Makes room for so many bytes after `length`. */
  reserve(more: number): void {
    if (this.length + more <= this.bytes.length) return;
    const larger = new Uint8Array(2 * (this.length + more));
    larger.set(this.bytes);
    this.bytes = larger;
  }

  add(text: string): void {
    this.reserve(text.length * MOST_BYTES_PER_UNIT);
    this.length += encoder.encodeInto(text, this.bytes.subarray(this.length)).written;
  }

  /** What has gathered, in a buffer of its own. */
  take(): Uint8Array {
    const piece = this.bytes.slice(0, this.length);
    this.length = 0;
    return piece;
  }
}
