import type { MessagePort } from 'node:worker_threads';

/** What the archive is called in 7-Zip's own file system. Nothing else is there. */
export const ARCHIVE = 'ambit-archive';

/** One run of 7-Zip. With a `size`, its input is ARCHIVE; without, standard input. */
export interface Job {
  words: string[];
  size: number | undefined;
}

export interface Setup {
  /** After each message but a run's last, the worker sleeps on `turn` until it is answered here. */
  answers: MessagePort;
  turn: Int32Array;
  mostBytes: number;
}

/** Output; a request for input, whose answer is empty at the end; or the end of a run. */
export type Message =
  { output: Uint8Array } | { position: number; length: number } | { complaint: string };
