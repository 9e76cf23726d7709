import fc from 'fast-check';

/** Numbers between 0 and 1, from a seed above 0. */
export function seededRandom(seed: number): () => number {
  return () => (seed = (seed * 48271) % 0x7fffffff) / 0x7fffffff;
}

export function indexesOf({ length }: ArrayLike<number>): number[] {
  return [...Array(length).keys()];
}

/** The whole range, then others of all sizes; none is empty. */
export function forSomeRanges(
  length: number,
  count: number,
  visit: (start: number, end: number) => void,
): void {
  const random = seededRandom(length);
  visit(0, length);
  for (let i = 1; i < count; i++) {
    const start = Math.floor(random() * length);
    visit(start, start + 1 + Math.floor(random() ** 2 * (length - start)));
  }
}

const stretch = fc.record({
  length: fc.integer({ min: 1, max: 4000 }),
  slope: fc.constantFrom(-3, 0, 0, 2),
  roughness: fc.constantFrom(0, 3, 5000),
  period: fc.constantFrom(2, 7, 4000),
});

/** Slopes, plains, repeats and noise, never below 0. */
export const terrain = fc.array(stretch, { minLength: 1, maxLength: 5 }).map((stretches) => {
  const random = seededRandom(4);
  return Int32Array.from(
    stretches.flatMap(({ length, slope, roughness, period }) => {
      const bumps = Array.from({ length: period }, () => Math.floor(random() * roughness));
      return Array.from({ length }, (_, i) => 12_000 + slope * i + bumps[i % period]);
    }),
  );
});
