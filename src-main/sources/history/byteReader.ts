/** Reads delimited fields and counted bytes from a stream, whatever the sizes of its chunks. */
export class ByteReader {
  readonly #chunks: AsyncIterator<Buffer>;
  #rest: Buffer = Buffer.alloc(0);

  constructor(chunks: AsyncIterator<Buffer>) {
    this.#chunks = chunks;
  }

  /** The bytes before the next `delimiter`, or undefined when no more follows. */
  async field(delimiter: number): Promise<Buffer | undefined> {
    const pieces: Buffer[] = [];
    while (await this.#fill()) {
      const end = this.#rest.indexOf(delimiter);
      pieces.push(this.#take(end < 0 ? this.#rest.length : end));
      if (end < 0) continue;
      this.#take(1);
      return pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
    }
    return undefined;
  }

  /** Copies `length` bytes to `target`, or drops them. False when the stream ends first. */
  async read(length: number, target?: Uint8Array): Promise<boolean> {
    for (let done = 0; done < length;) {
      if (!(await this.#fill())) return false;
      const piece = this.#take(length - done);
      target?.set(piece, done);
      done += piece.length;
    }
    return true;
  }

  #take(most: number): Buffer {
    const piece = this.#rest.subarray(0, most);
    this.#rest = this.#rest.subarray(piece.length);
    return piece;
  }

  async #fill(): Promise<boolean> {
    while (this.#rest.length === 0) {
      const step = await this.#chunks.next();
      if (step.done) return false;
      this.#rest = step.value;
    }
    return true;
  }
}
