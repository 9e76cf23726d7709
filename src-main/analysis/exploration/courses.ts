import { flankChanges, LONGEST_SHORT_FLANK } from '../../common/flankChanges.ts';
import type { SequenceType } from '../../common/unsequenced.ts';
import type { Steps } from '../../collection/querying/tally.ts';
import type { Exploration } from './exploration.ts';
import { EDGE, outward } from './flanks.ts';
import type { Side } from './types.ts';

/** A flank is compared only with courses that share such a word near the match. */
const SEED_LETTERS = { dna: 12, protein: 6 };
const SEEDED_LETTERS = 240;
const MOST_COURSES = 1000;
const MOST_COMPARED = 24;

/** Whether the courses on this side pass over small changes. */
export function isSmoothed({ collection, result }: Exploration, side: Side): boolean {
  return collection.info.type !== 'text' && result.options[side] > LONGEST_SHORT_FLANK;
}

/**
 * The course of each row's flank, read outward. A long flank takes the letters of a more common one
 * for as far as the two are alike, so courses differ only from where the flanks really part.
 */
export function courses(exploration: Exploration, side: Side): Steps<string[]> {
  const { type } = exploration.collection.info;
  const { options } = exploration.result;
  return exploration.remember(`${side} courses`, null, function* () {
    const flanks = yield* exploration.mapContexts((row) => outward(row, side, options));
    if (type === 'text' || !isSmoothed(exploration, side)) return flanks;
    const known = new KnownCourses(type, options[side]);
    const byFlank = new Map<string, string>();
    for (const [row, flank] of flanks.entries()) {
      byFlank.set(flank, (flanks[row] = byFlank.get(flank) ?? known.follow(flank)));
      yield;
    }
    return flanks;
  });
}

const withoutEdge = (flank: string): string => (flank.endsWith(EDGE) ? flank.slice(0, -1) : flank);

class KnownCourses {
  private readonly type: SequenceType;
  private readonly asked: number;
  private readonly bySeed = new Map<string, string[]>();
  private size = 0;

  constructor(type: SequenceType, asked: number) {
    this.type = type;
    this.asked = asked;
  }

  follow(flank: string): string {
    const { type, asked } = this;
    let best = { shared: -1, course: flank };
    for (const course of this.candidates(flank)) {
      const reading = { side: 'right', type, asked } as const;
      const last = flankChanges(withoutEdge(course), withoutEdge(flank), reading).at(-1);
      // Gaps can leave a course a little short although its record goes on.
      const leaves =
        last?.kind === 'parting' ||
        last?.kind === 'edge' ||
        (last?.kind === 'longer' && course.endsWith(EDGE));
      if (!leaves) return course;
      if (last.distance <= best.shared) continue;
      const joined = course.slice(0, last.distance) + flank.slice(last.ownDistance);
      best = { shared: last.distance, course: joined.slice(0, asked) };
    }
    if (this.size < MOST_COURSES) this.add(best.course);
    return best.course;
  }

  private seeds(flank: string, step: number): string[] {
    const length = SEED_LETTERS[this.type];
    const seeds: string[] = [];
    for (let at = 0; at + length <= Math.min(flank.length, SEEDED_LETTERS); at += step)
      seeds.push(flank.slice(at, at + length));
    return seeds;
  }

  private candidates(flank: string): string[] {
    const seeds = this.seeds(flank, SEED_LETTERS[this.type]);
    const found = new Set(seeds.flatMap((seed) => this.bySeed.get(seed) ?? []));
    return [...found].slice(0, MOST_COMPARED);
  }

  private add(course: string): void {
    this.size++;
    for (const seed of new Set(this.seeds(course, 1))) {
      const holders = this.bySeed.get(seed) ?? [];
      if (holders.length < MOST_COMPARED) this.bySeed.set(seed, [...holders, course]);
    }
  }
}
