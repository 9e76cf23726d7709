export type Chunks = AsyncIterable<Buffer>;

/**
 * Looks ahead in, and takes exact amounts from, a stream whose chunks are never reused.
 * Leaving a loop over it early leaves it open: whoever made it closes it.
 */
export class ByteReader implements Chunks {
  /** How many bytes have been taken. */
  position = 0;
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
    this.buffered = this.buffered.subarray(length);
    this.position += length;
    return bytes;
  }

  /** Exactly `length` bytes, in chunks. */
  async *take(length: number): AsyncGenerator<Buffer> {
    for (let left = length; left > 0;) {
      await this.peek(1);
      const chunk = await this.read(Math.min(left, Math.max(1, this.buffered.length)));
      left -= chunk.length;
      yield chunk;
    }
  }

  async skip(length: number): Promise<void> {
    for await (const chunk of this.take(length)) void chunk;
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
    while (!(await this.atEnd())) yield await this.read(this.buffered.length);
  }

  async close(): Promise<void> {
    await this.source.return?.();
  }
}

/** The bytes ended before their format allows. */
export class CutOff extends Error {}
