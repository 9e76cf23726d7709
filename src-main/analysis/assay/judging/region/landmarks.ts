import { hashWords } from '../../../../engine/sharing/seeds.ts';
import { type Template, toBases } from './template.ts';

const LANDMARK_LETTERS = 16;
const HASH_BITS = 30;
/** Up to this far from the region, landmarks are denser. */
const NEAR = 200;
/** A landmark has the least hash for so many letters on either side, so they are about twice that apart. */
const RADIUS = { near: 8, far: 20, early: 32 };
/** Fewer distinct pairs of letters make a simple repeat, which any genome has. */
const LEAST_PAIRS = 7;

/** A short stretch of a template, which the index finds in other records. */
export interface Landmark {
  template: Template;
  source: number;
  letters: string;
}

/**
 * A few from all over, which find most records, and then the rest. Of each, the nearest to the
 * region first. Their letters choose them, so neighbouring amplicons have the same ones.
 */
export function landmarksOf(templates: Template[]): Landmark[] {
  const distinct = new Map<string, Landmark & { distance: number; isEarly: boolean }>();
  for (const template of templates) {
    const hashes = hashWords(toBases(template.text), LANDMARK_LETTERS, HASH_BITS);
    for (let source = 0; source < hashes.length; source++) {
      const distance = template.distanceOf({ from: source, to: source + LANDMARK_LETTERS });
      if (!isLeast(hashes, source, distance > NEAR ? RADIUS.far : RADIUS.near)) continue;
      const letters = template.text.slice(source, source + LANDMARK_LETTERS);
      if (distinct.has(letters) || isSimple(letters)) continue;
      const isEarly = isLeast(hashes, source, RADIUS.early + (distance >> 3));
      distinct.set(letters, { template, source, letters, distance, isEarly });
    }
  }
  return [...distinct.values()].sort(
    (one, other) => Number(other.isEarly) - Number(one.isEarly) || one.distance - other.distance,
  );
}

/** A word with an unknown letter has the hash -1, and takes no part. */
function isLeast(hashes: Int32Array, at: number, radius: number): boolean {
  const end = Math.min(hashes.length, at + radius + 1);
  for (let i = Math.max(0, at - radius); i < end; i++)
    if (hashes[i] >= 0 && hashes[i] < hashes[at]) return false;
  return hashes[at] >= 0;
}

function isSimple(letters: string): boolean {
  return (
    new Set(Array.from(letters.slice(1), (letter, i) => letters[i] + letter)).size < LEAST_PAIRS
  );
}
