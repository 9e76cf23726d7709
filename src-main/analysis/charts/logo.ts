import type { Exploration } from '../exploration/exploration.ts';
import type { Steps } from '../../collection/querying/tally.ts';

/** Of each part, the letters nearest to the match's start or end. */
const MOST_COLUMNS = 150;

export interface LogoColumn {
  part: 'left' | 'match' | 'right';
  /** From 1; in a flank, the distance from the match. */
  place: number;
  /** Occurrences by letter, the most common first. */
  counts: [letter: string, count: number][];
  /** Information content. Ambiguous letters have no part in it. */
  bits: number;
}

export interface Logo {
  columns: LogoColumn[];
  mostBits: number;
  cut: boolean;
}

export function* logo(exploration: Exploration): Steps<Logo> {
  const { options, patternLength } = exploration.result;
  const plain = exploration.collection.info.type === 'dna' ? 'ACGT' : 'ACDEFGHIKLMNPQRSTVWY';
  const lengths = { left: options.left, match: patternLength, right: options.right };
  const cells = (['left', 'match', 'right'] as const).flatMap((part) => {
    const places = Array.from({ length: Math.min(lengths[part], MOST_COLUMNS) }, (_, i) => i + 1);
    return (part === 'left' ? places.reverse() : places).map((place) => ({
      part,
      place,
      counts: new Map<string, number>(),
    }));
  });
  yield* exploration.mapContexts((row) => {
    for (const { part, place, counts } of cells) {
      const letter = row[part].at(part === 'left' ? -place : place - 1);
      if (letter) counts.set(letter, (counts.get(letter) ?? 0) + row.count);
    }
  });
  const mostBits = Math.log2(plain.length);
  const columns = cells.map(({ part, place, counts }): LogoColumn => {
    const known = [...counts]
      .filter(([letter]) => plain.includes(letter))
      .map(([, count]) => count);
    const total = known.reduce((sum, count) => sum + count, 0);
    const bits = known.reduce(
      (sum, count) => sum + (count / total) * Math.log2(count / total),
      total > 0 ? mostBits : 0,
    );
    return { part, place, counts: [...counts].sort((one, other) => other[1] - one[1]), bits };
  });
  return { columns, mostBits, cut: Object.values(lengths).some((length) => length > MOST_COLUMNS) };
}
