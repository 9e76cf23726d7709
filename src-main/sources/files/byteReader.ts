export type Chunks = AsyncIterable<Buffer>;

export const LARGEST_CHUNK = 1 << 20;

/**
 * Looks ahead in, and takes exact amounts from, a stream whose chunks are never reused.
 * Leaving a loop over it early leaves it open: whoever made it closes it.
 */
export class ByteReader implements Chunks {
  private readonly source: AsyncIterator<Buffer>;
  private buffered: Buffer = Buffer.alloc(0);

  constructor(chunks: Chunks) {
    this.source = chunks[Symbol.asyncIterator]();
  }

  /** The next `length` bytes, or fewer at the end, left in place. */
  async peek(length: number): Promise<Buffer> {
    const parts = this.buffered.length > 0 ? [this.buffered] : [];
    let held = this.buffered.length;
    while (held < length) {
      const next = await this.source.next();
      if (next.done) break;
      parts.push(next.value);
      held += next.value.length;
    }
    this.buffered = parts.length === 1 ? parts[0] : Buffer.concat(parts);
    return this.buffered.subarray(0, length);
  }

  /** Exactly `length` bytes. */
  async read(length: number): Promise<Buffer> {
    const bytes = await this.peek(length);
    if (bytes.length < length) throw new CutOff();
    return this.shift(length);
  }

  /** At most `length` bytes, without waiting for more than one; none at the end. */
  async some(length: number): Promise<Buffer> {
    await this.peek(1);
    return this.shift(length);
  }

  putBack(bytes: Buffer): void {
    this.buffered = Buffer.concat([bytes, this.buffered]);
  }

  /** Passes over padding, and gives whether anything follows it. */
  async skipZeros(): Promise<boolean> {
    while (!(await this.atEnd())) {
      const zeros = this.buffered.findIndex((byte) => byte !== 0);
      this.shift(zeros < 0 ? this.buffered.length : zeros);
      if (zeros >= 0) return true;
    }
    return false;
  }

  /** The bytes before the next `delimiter`, or undefined when no more follows. */
  async field(delimiter: number): Promise<Buffer | undefined> {
    const pieces: Buffer[] = [];
    while (this.buffered.length > 0 || !(await this.atEnd())) {
      const end = this.buffered.indexOf(delimiter);
      pieces.push(this.shift(end < 0 ? this.buffered.length : end));
      if (end < 0) continue;
      this.shift(1);
      return pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
    }
    return undefined;
  }

  /** Exactly `length` bytes, in chunks. */
  async *take(length: number): AsyncGenerator<Buffer> {
    for (let left = length; left > 0;) {
      if (await this.atEnd()) throw new CutOff();
      const chunk = this.shift(left);
      left -= chunk.length;
      yield chunk;
    }
  }

  /** Passes over exactly `length` bytes, copying them to `target` if there is one. */
  async skip(length: number, target?: Uint8Array): Promise<void> {
    let done = 0;
    for await (const chunk of this.take(length)) {
      target?.set(chunk, done);
      done += chunk.length;
    }
  }

  /** Discards what is left, or about `limit` bytes of it, so that checksums get checked. */
  async drain(limit = Infinity): Promise<void> {
    let seen = 0;
    for await (const chunk of this) if ((seen += chunk.length) > limit) return;
  }

  async atEnd(): Promise<boolean> {
    return (await this.peek(1)).length === 0;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Buffer> {
    while (!(await this.atEnd())) yield this.shift(LARGEST_CHUNK);
  }

  async close(): Promise<void> {
    await this.source.return?.();
  }

  private shift(most: number): Buffer {
    const bytes = this.buffered.subarray(0, most);
    this.buffered = this.buffered.subarray(bytes.length);
    return bytes;
  }
}

export async function* chunksOf(bytes: Buffer): AsyncGenerator<Buffer> {
  for (let at = 0; at < bytes.length; at += LARGEST_CHUNK)
    yield bytes.subarray(at, at + LARGEST_CHUNK);
}

/** The bytes ended before their format allows. */
export class CutOff extends Error {}
