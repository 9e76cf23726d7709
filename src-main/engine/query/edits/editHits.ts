import { AmbitError } from '../../../common/errors.ts';
import { placesOf } from '../../alignment/places.ts';
import { Wavefront } from '../../alignment/wavefront.ts';
import type { SymbolSearch } from '../../kinds/segmentIndex.ts';
import type { Symbols } from '../../symbols.ts';
import { searchHits, symbolsOf, type Hit, type Question } from '../hits.ts';
import type { Segment } from '../segment.ts';
import { cutFlanks, stopOf } from '../textRanges.ts';
import { Contest } from './contest.ts';
import { NearMatches } from './nearMatches.ts';
import { SymbolSet } from './symbolSet.ts';

/** Every distinct match must be kept, or its occurrences could be counted twice. */
const MATCH_BYTES = 400_000_000;

/**
 * The inexact occurrences of `search`'s letters. Whether a string is one depends on its neighbours,
 * so each near match is searched as it is, with flanks that reach any competitor, and each of those
 * contexts is judged once.
 */
export function* editHits(
  segment: Segment,
  minus: boolean,
  search: SymbolSearch,
  question: Question,
): Generator<Hit> {
  const { edits: most, rules, checkpoint } = question;
  const places = placesOf(search.letterSets, segment.alphabet.length);
  const contest = new Contest(search, places, minus);
  const front = new Wavefront(checkpoint);
  const stop = stopOf(segment, rules);
  const acrossLines = { ...question, rules: rules && { ...rules, line: false } };

  function* hitsOf(match: Symbols, edits: number, overOrigin: boolean): Generator<Hit> {
    const exact = { ...search, letterSets: segment.exactSets(match) };
    const reach = contest.reach(edits);
    const widened = (left: number, right: number): Iterable<Hit> => {
      const wide = { ...exact, left: Math.max(left, reach), right: Math.max(right, reach) };
      return searchHits(segment, minus, wide, acrossLines, overOrigin);
    };
    const stands = (hit: Hit): boolean => {
      const start = hit.leftLength;
      return contest.stands((hit.symbols ??= symbolsOf(hit)), {
        start,
        end: start + match.length,
        edits,
      });
    };
    // Lines are far shorter than the flanks asked for, so it pays to learn first that none is beaten.
    if (stop >= 0 && all(widened(0, 0), stands))
      return yield* searchHits(segment, minus, exact, question);
    for (const hit of widened(search.left, search.right)) {
      if (stands(hit))
        yield Object.assign(hit, cutFlanks(symbolsOf(hit), hit.leftLength, exact, stop));
    }
  }

  const near = new NearMatches(segment, { ...search, places, edits: most, contest });
  const known = new SymbolSet(segment.alphabet.length);
  for (const overOrigin of [true, false]) {
    for (const match of overOrigin ? near.overOrigins() : near.inRecords()) {
      if (!known.add(match)) continue;
      if (known.bytes > MATCH_BYTES) throw tooManyMatches();
      const edits = front.distance(places, match, most);
      if (edits) yield* hitsOf(match, edits, overOrigin);
    }
  }
}

function all(hits: Iterable<Hit>, test: (hit: Hit) => boolean): boolean {
  for (const hit of hits) if (!test(hit)) return false;
  return true;
}

function tooManyMatches(): AmbitError {
  return new AmbitError(
    'There are too many distinct matches to hold in memory. Allow fewer edits, or use a less ambiguous pattern.',
  );
}
