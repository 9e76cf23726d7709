import type { RunSamples } from '../../construction/runCollector.ts';
import type { Parts, Section, StoredParts } from '../../section.ts';
import { bitsFor } from '../../succinct/packedArray.ts';
import { allocateBytes } from './moveLayout.ts';

const SAMPLE_BYTES = 6;
const SAMPLES_IN_BUCKET = 6;

/**
 * φ of the r-index: from the text position of a BWT row to that of the row above. The distance
 * between the two changes only at positions whose row starts a run, so only those are kept.
 *
 * `samples` holds them in text order, each as the position's low 16 bits and the 32-bit distance.
 * `buckets` holds the first sample of every 2^shift positions. A step is a binary search in one.
 */
export class Phi {
  /** Keeps the reads of `prefetch` from being optimised away. */
  prefetched = 0;
  private readonly samples: Section;
  private readonly buckets: Section;
  private readonly shift: number;

  constructor(stored: StoredParts) {
    this.samples = stored.section('samples');
    this.buckets = stored.section('buckets');
    this.shift = stored.number('shift');
  }

  /** Reads what `above` will need for the positions in some cells. */
  prefetch(positions: Int32Array, cells: Int32Array, count: number): void {
    const buckets = this.buckets.words;
    const samples = this.samples.words;
    let read = 0;
    // Unchecked, since a wrong value here changes no answer.
    for (let i = 0; i < count; i++) read ^= buckets[positions[cells[i]] >>> this.shift];
    for (let i = 0; i < count; i++) {
      read ^= samples[(buckets[positions[cells[i]] >>> this.shift] * SAMPLE_BYTES) >>> 2];
    }
    this.prefetched = read;
  }

  above(position: number): number {
    const { samples, buckets } = this;
    const bucket = position >>> this.shift;
    const key = position & 0xffff;
    let low = buckets.word(bucket);
    let high = buckets.word(bucket + 1);
    while (low < high) {
      const middle = (low + high) >>> 1;
      samples.ensure(middle * SAMPLE_BYTES);
      if (samples.view.getUint16(middle * SAMPLE_BYTES, true) <= key) low = middle + 1;
      else high = middle;
    }
    const at = (low - 1) * SAMPLE_BYTES;
    samples.ensure(at);
    return position + samples.view.getInt32(at + 2, true);
  }
}

export function buildPhi({ first, last }: RunSamples, textLength: number): Parts {
  const shift = Math.min(16, bitsFor((SAMPLES_IN_BUCKET * textLength) / first.length));
  const buckets = new Int32Array((textLength >>> shift) + 2);
  for (let run = 1; run < first.length; run++) buckets[first[run] >>> shift]++;
  for (let i = 1; i < buckets.length; i++) buckets[i] += buckets[i - 1];
  const samples = allocateBytes(first.length * SAMPLE_BYTES);
  const view = new DataView(samples.buffer);
  for (let run = 1; run < first.length; run++) {
    writeSample(view, --buckets[first[run] >>> shift], first[run], last[run - 1] - first[run]);
  }
  const keys = new Uint16Array(1 << shift);
  const distanceOf = new Int32Array(1 << 16);
  for (let bucket = 0; bucket + 1 < buckets.length; bucket++) {
    const from = buckets[bucket];
    const count = buckets[bucket + 1] - from;
    if (count < 2) continue;
    for (let i = 0; i < count; i++) {
      keys[i] = view.getUint16((from + i) * SAMPLE_BYTES, true);
      distanceOf[keys[i]] = view.getInt32((from + i) * SAMPLE_BYTES + 2, true);
    }
    keys.subarray(0, count).sort();
    for (let i = 0; i < count; i++) writeSample(view, from + i, keys[i], distanceOf[keys[i]]);
  }
  return { arrays: { samples, buckets }, numbers: { shift } };
}

function writeSample(view: DataView, sample: number, position: number, distance: number): void {
  view.setUint16(sample * SAMPLE_BYTES, position, true);
  view.setInt32(sample * SAMPLE_BYTES + 2, distance, true);
}
