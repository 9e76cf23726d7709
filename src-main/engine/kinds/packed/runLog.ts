import { grown } from '../../growth.ts';

/** Room for two numbers of five bytes. */
const LONGEST_ENTRY = 10;

/** A stretch of a BWT on its way to being packed. */
export interface RunLog {
  /** Each run's symbol and length, seven bits to a byte; a high bit says that more follow. */
  bytes: Uint8Array;
  runs: number;
  /** How many rows hold each symbol. */
  frequencies: Int32Array;
}

export class RunLogWriter {
  rows = 0;
  private bytes: Uint8Array;
  private end = 0;
  private runs = 0;
  private readonly frequencies: Int32Array;
  private symbol = 0;
  private runStart = 0;

  /** Pages that are never written take no memory, so `expectedRuns` may be generous. */
  constructor(alphabetSize: number, expectedRuns: number) {
    this.bytes = new Uint8Array(Math.min(2 * expectedRuns, 2 ** 30) + LONGEST_ENTRY);
    this.frequencies = new Int32Array(alphabetSize);
  }

  add(symbol: number, rows: number): void {
    if (symbol !== this.symbol) this.closeRun();
    this.symbol = symbol;
    this.rows += rows;
  }

  finish(): RunLog {
    this.closeRun();
    const { runs, frequencies } = this;
    return { bytes: this.bytes.subarray(0, this.end), runs, frequencies };
  }

  private closeRun(): void {
    const length = this.rows - this.runStart;
    if (length === 0) return;
    if (this.end + LONGEST_ENTRY > this.bytes.length)
      this.bytes = grown(this.bytes, this.end + LONGEST_ENTRY);
    this.write(this.symbol);
    this.write(length);
    this.frequencies[this.symbol] += length;
    this.runs++;
    this.runStart = this.rows;
  }

  private write(value: number): void {
    let rest = value;
    for (; rest > 0x7f; rest >>>= 7) this.bytes[this.end++] = rest | 0x80;
    this.bytes[this.end++] = rest;
  }
}

export class RunLogReader {
  symbol = -1;
  length = 0;
  private readonly logs: readonly RunLog[];
  private log = 0;
  private bytes: Uint8Array = new Uint8Array(0);
  private at = 0;

  constructor(logs: readonly RunLog[]) {
    this.logs = logs;
  }

  /** There must be a next run. */
  next(): void {
    while (this.at === this.bytes.length) {
      this.bytes = this.logs[this.log++].bytes;
      this.at = 0;
    }
    this.symbol = this.read();
    this.length = this.read();
  }

  private read(): number {
    for (let value = 0, shift = 0; ; shift += 7) {
      const byte = this.bytes[this.at++];
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value;
    }
  }
}
