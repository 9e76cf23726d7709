import type { Change } from '../../common/changes.ts';
import { outOfMemory } from '../../common/memory.ts';
import { grown } from '../../engine/growth.ts';
import { findHits } from '../../engine/query/findHits.ts';
import { occurrencesOf } from '../../engine/query/hits.ts';
import { MatchReader } from '../../engine/query/matchReader.ts';
import type { Segment } from '../../engine/query/segment.ts';
import { Spelling } from '../../engine/query/spelling.ts';
import type { Asked } from './options.ts';
import type { Request } from './request.ts';
import { BOTH_STRANDS_NOTICE } from './search.ts';
import type { Strand } from './types.ts';

/** A position has 31 bits and the strand one, which leaves 21 of a double's 53 for the context. */
const MOST_CONTEXTS = 2 ** 21;
const BATCH_BYTES = 256_000_000;

export interface Located {
  record: number;
  start: number;
  strand: Strand;
  context: { left: string; match: string; right: string; length: number; changes: Change[] };
}

/**
 * Every occurrence, by record and position. Memory is bounded: where one segment has more than fit,
 * they come in several batches, each in that order.
 */
export function* locate(
  { collection, notices, control }: Request,
  question: Asked,
): Generator<Located> {
  const spelling = new Spelling(collection.segments);
  const matches = new MatchReader(question);
  // Smaller batches would change the order, so a thread with less room gives the pattern back.
  const room = control?.memory ?? Infinity;
  for (const segment of collection.segments) {
    let batch = new Batch(segment);
    for (const hit of findHits([segment], question)) {
      const key = spelling.keyOf(hit);
      if (question.hide?.test(key)) {
        notices.hidden += hit.kept;
        continue;
      }
      const [left, match, right] = spelling.split(key);
      if (question.plus && question.minus && matches.matchesBothWays(match))
        notices.add(BOTH_STRANDS_NOTICE);
      const context = {
        left,
        match,
        right,
        length: hit.matchLength,
        changes: matches.changes(match),
      };
      for (const { records, starts } of occurrencesOf(hit, question.selected)) {
        question.checkpoint();
        batch.add(context, hit.minus, records, starts);
        if (batch.bytes > room) throw outOfMemory('put the occurrences in order');
        if (!batch.isFull) continue;
        yield* batch.inOrder();
        batch = new Batch(segment);
      }
    }
    yield* batch.inOrder();
  }
}

class Batch {
  bytes = 0;
  private readonly segment: Segment;
  private readonly contexts: Located['context'][] = [];
  private keys = new Float64Array(64);
  private size = 0;

  constructor(segment: Segment) {
    this.segment = segment;
  }

  get isFull(): boolean {
    return this.contexts.length >= MOST_CONTEXTS || this.bytes >= BATCH_BYTES;
  }

  add(context: Located['context'], minus: boolean, records: Int32Array, starts: Int32Array): void {
    const { segment, contexts } = this;
    if (contexts.at(-1) !== context) {
      contexts.push(context);
      this.bytes += 200 + context.left.length + context.match.length + context.right.length;
    }
    if (this.size + records.length > this.keys.length)
      this.keys = grown(this.keys, this.size + records.length);
    for (let i = 0; i < records.length; i++) {
      const position = segment.startOf(records[i] - segment.firstRecord) + starts[i] - 1;
      this.keys[this.size++] = (position * 2 + Number(minus)) * MOST_CONTEXTS + contexts.length - 1;
    }
    this.bytes += records.length * this.keys.BYTES_PER_ELEMENT;
  }

  *inOrder(): Generator<Located> {
    const { segment } = this;
    for (const key of this.keys.subarray(0, this.size).sort()) {
      const site = Math.floor(key / MOST_CONTEXTS);
      const position = site >>> 1;
      const record = segment.recordAt(position);
      yield {
        record: segment.firstRecord + record,
        start: position - segment.startOf(record) + 1,
        strand: site & 1 ? 'minus' : 'plus',
        context: this.contexts[key - site * MOST_CONTEXTS],
      };
    }
  }
}
