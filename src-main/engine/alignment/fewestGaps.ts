import { grown } from '../growth.ts';
import type { Symbols } from '../symbols.ts';
import { reversedPlaces, type Places } from './places.ts';
import { Wavefront } from './wavefront.ts';

/** Letters of the pattern that the text lacks, or the reverse. */
export interface Gap {
  /** How many of the pattern's places come before it. */
  place: number;
  length: number;
  isInsertion: boolean;
}

/** An edit outweighs any number of gaps, which cost 1 each. */
const EDIT = 2 ** 20;
const MOST_SNAPSHOTS = 512;
/** A cell's trace: its best last step, then whether each kind of gap goes on from the cell before. */
const [PAIRED, DELETED, INSERTED, LONGER_DELETION, LONGER_INSERTION] = [0, 1, 2, 4, 8];

/**
 * The gaps of the alignment that has `edits` edits, which must be the least, and then the fewest
 * gaps, each as far left as it can be. This is Gotoh's table, kept to the few cells from which the
 * end can still be reached in time.
 */
export function fewestGaps(
  pattern: Places,
  text: Symbols,
  edits: number,
  checkpoint: () => void,
): Gap[] {
  const { rows, table } = pattern;
  const mayFinish = finishingTest(pattern, text, edits, checkpoint);
  const best = new Float64Array(text.length + 1).fill(Infinity);
  const deleting = new Float64Array(text.length + 1).fill(Infinity);
  /** The trace of cell (place, offset) is at `rowOrigins[place] + offset`. */
  const rowOrigins = new Int32Array(rows.length + 1);
  let traces = new Uint8Array(4 * rows.length + 4);
  for (let place = 0, first = 0, last = 0, size = 0; place <= rows.length; place++) {
    if (place % 1024 === 1023) checkpoint();
    rowOrigins[place] = size - first;
    const lastAbove = last;
    let [diagonal, before, inserting] = [Infinity, Infinity, Infinity];
    for (let at = first; at <= text.length && (at <= lastAbove + 1 || before < Infinity); at++) {
      const above = best[at];
      let trace =
        (deleting[at] <= above + 1 ? LONGER_DELETION : 0) |
        (inserting <= before + 1 ? LONGER_INSERTION : 0);
      deleting[at] = Math.min(deleting[at], above + 1) + EDIT;
      inserting = Math.min(inserting, before + 1) + EDIT;
      let cost = place === 0 && at === 0 ? 0 : diagonal;
      if (diagonal < Infinity && table[rows[place - 1] + text[at - 1]] === 0) cost += EDIT;
      const gapped = Math.min(deleting[at], inserting);
      // A tie goes to the pair, which leaves the gap to be taken further left.
      if (gapped < cost) trace |= gapped === deleting[at] ? DELETED : INSERTED;
      cost = Math.min(cost, gapped);
      if (mayFinish(place, at, Math.floor(cost / EDIT))) last = at;
      else cost = deleting[at] = inserting = Infinity;
      if (size === traces.length) traces = grown(traces, 0);
      traces[size++] = trace;
      best[at] = before = cost;
      diagonal = above;
    }
    while (best[first] === Infinity) first++;
  }
  return traceBack((place, at) => traces[rowOrigins[place] + at], rows.length, text.length);
}

function traceBack(
  traceOf: (place: number, at: number) => number,
  patternLength: number,
  textLength: number,
): Gap[] {
  const gaps: Gap[] = [];
  for (let place = patternLength, at = textLength; place > 0 || at > 0;) {
    const step = traceOf(place, at) & (DELETED | INSERTED);
    let length = 1;
    if (step === DELETED) while (traceOf(place--, at) & LONGER_DELETION) length++;
    else if (step === INSERTED) while (traceOf(place, at--) & LONGER_INSERTION) length++;
    else [place, at] = [place - 1, at - 1];
    if (step !== PAIRED) gaps.push({ place, length, isInsertion: step === INSERTED });
  }
  return gaps.reverse();
}

/** From wavefronts that start at the far end. Only some are kept, so it may say yes too often. */
function finishingTest(
  pattern: Places,
  text: Symbols,
  edits: number,
  checkpoint: () => void,
): (place: number, at: number, spent: number) => boolean {
  const { length } = pattern.rows;
  const goal = text.length - length;
  const stride = Math.ceil((edits + 1) / MOST_SNAPSHOTS);
  const snapshots: { low: number; furthest: Int32Array }[] = [];
  const front = new Wavefront(checkpoint);
  for (front.begin(reversedPlaces(pattern), text.slice().reverse()); ;) {
    if (front.edits % stride === 0) {
      snapshots.push({ low: front.low, furthest: front.snapshot() });
      if (front.edits >= edits) break;
    }
    const spare = edits + stride - front.edits;
    front.advance(goal - spare, goal + spare);
  }
  return (place, at, spent) => {
    if (spent > edits) return false;
    const { low, furthest } = snapshots[Math.ceil((edits - spent) / stride)];
    const index = goal + place - at - low;
    return index >= 0 && index < furthest.length && furthest[index] >= length - place;
  };
}
