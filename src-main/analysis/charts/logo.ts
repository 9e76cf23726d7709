import { alignedMatch, GAP } from '../../common/alignedMatch.ts';
import type { Exploration } from '../exploration/exploration.ts';
import type { Steps } from '../../collection/querying/tally.ts';

/** Of a flank, the letters nearest to the match. */
const MOST_COLUMNS = 150;

export interface LogoColumn {
  part: 'left' | 'match' | 'right';
  /** From 1: the pattern's place, or in a flank the distance from the match. */
  place: number;
  /** In the match, what the pattern has there. */
  expected?: string;
  /** Occurrences by letter, the most common first. A deletion counts as GAP. */
  counts: [letter: string, count: number][];
  /** Occurrences with a letter that the pattern does not accept; in a flank, with any but the most common. */
  substituted: number;
  /** Occurrences with an insertion after this place. */
  inserted: number;
  /** Information content. Gaps and ambiguous letters have no part in it. */
  bits: number;
}

export interface Logo {
  columns: LogoColumn[];
  mostBits: number;
  /** Whether a flank has more letters than columns. */
  cut: boolean;
  /** Whether the pattern is so long that it has columns only for its most changed places. */
  folded: boolean;
}

interface Cell extends Pick<LogoColumn, 'part' | 'place' | 'substituted' | 'inserted'> {
  counts: Map<string, number>;
}

const firstPlaces = (length: number): number[] =>
  Array.from({ length: Math.min(length, MOST_COLUMNS) }, (_, i) => i + 1);
const sum = (counts: [string, number][]): number =>
  counts.reduce((total, [, count]) => total + count, 0);

export function* logo(exploration: Exploration): Steps<Logo> {
  const { options, patternLength, patternLetters } = exploration.result;
  const changed = patternLength > MOST_COLUMNS ? yield* mostChangedPlaces(exploration) : [];
  const places = {
    left: firstPlaces(options.left).reverse(),
    match: changed.length > 0 ? changed : firstPlaces(patternLength),
    right: firstPlaces(options.right),
  };
  const cells = (['left', 'match', 'right'] as const).flatMap((part) =>
    places[part].map((place): Cell => ({
      part,
      place,
      counts: new Map(),
      substituted: 0,
      inserted: 0,
    })),
  );
  yield* exploration.mapContexts((row) => {
    const { letters, changed, insertions } = alignedMatch(row.match, row.changes);
    for (const cell of cells) {
      const { part, place, counts } = cell;
      const letter = (part === 'match' ? letters : row[part]).at(
        part === 'left' ? -place : place - 1,
      );
      if (letter) counts.set(letter, (counts.get(letter) ?? 0) + row.count);
      if (part !== 'match') continue;
      if (changed.has(place - 1) && letter !== GAP) cell.substituted += row.count;
      if (insertions.has(place)) cell.inserted += row.count;
    }
  });
  const plain = exploration.collection.info.type === 'dna' ? 'ACGT' : 'ACDEFGHIKLMNPQRSTVWY';
  const mostBits = Math.log2(plain.length);
  const columns = cells.map((cell): LogoColumn => {
    const counts = [...cell.counts].sort((one, other) => other[1] - one[1]);
    const known = counts.filter(([letter]) => plain.includes(letter));
    const total = sum(known);
    const bits = known.reduce(
      (bits, [, count]) => bits + (count / total) * Math.log2(count / total),
      total > 0 ? mostBits : 0,
    );
    return cell.part === 'match'
      ? { ...cell, counts, bits, expected: patternLetters[cell.place - 1] }
      : { ...cell, counts, bits, substituted: sum(counts.slice(1)) };
  });
  const folded = changed.length > 0;
  const longest = Math.max(options.left, options.right, folded ? 0 : patternLength);
  return { columns, mostBits, cut: longest > MOST_COLUMNS, folded };
}

function* mostChangedPlaces(exploration: Exploration): Steps<number[]> {
  const counts = new Map<number, number>();
  yield* exploration.mapContexts(({ changes, count }) => {
    for (const change of changes) {
      const first = Math.max(1, change.place);
      const length = change.kind === 'deletion' ? change.length : 1;
      for (let place = first; place < first + length; place++)
        counts.set(place, (counts.get(place) ?? 0) + count);
    }
  });
  return [...counts]
    .sort((one, other) => other[1] - one[1])
    .slice(0, MOST_COLUMNS)
    .map(([place]) => place)
    .sort((one, other) => one - other);
}
