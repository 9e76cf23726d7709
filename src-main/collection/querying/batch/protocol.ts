import type { MessagePort } from 'node:worker_threads';
import type { SharedCollection } from '../../../storage/mappedCollection.ts';
import type { SharedPatterns } from './sharedPatterns.ts';
import type { Part, Work } from './turns.ts';

/** The cells of `signals`: the weight of the parts that wait to be written, and 1 to stop. */
export const WAITING = 0;
export const STOP = 1;

/** What a batch's worker is started with. */
export interface Assignment {
  collection: SharedCollection;
  work: Work;
  patterns: SharedPatterns;
  signals: Int32Array;
  port: MessagePort;
}

/** What it posts to `port`, with the number of rows that it has written since the last one. */
export interface Delivery {
  part: Part;
  rows: number;
}
