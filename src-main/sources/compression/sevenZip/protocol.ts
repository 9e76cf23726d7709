import type { MessagePort } from 'node:worker_threads';

/** What the archive is called in 7-Zip's own file system. Nothing else is there. */
export const ARCHIVE = 'ambit-archive';

/** The worker asks on `port`, and sleeps on `turn` until it has its answer. */
export interface Line {
  port: MessagePort;
  turn: Int32Array;
}

/** One run of 7-Zip. With a `size`, its input is ARCHIVE; without, standard input. */
export interface Job {
  words: string[];
  size: number | undefined;
}

export type Question = { output: Uint8Array } | { position: number; length: number };

/** Input, which is empty at its end or in answer to output; or null, to end the run. */
export type Answer = Uint8Array | null;

/** `complaint` is what 7-Zip said, and empty if all went well. */
export interface Ending {
  complaint: string;
}
