import { ASSAY_RULES } from '../../common/assays.ts';
import { basesOf, codeOf } from '../../engine/query/alphabets.ts';
import type { Variant } from './judging/variants.ts';

/** Only in an oligo longer than any primer are the rarest places left out. */
const MOST_PLACES = 48;

/** A variant that codes can match: the letter that it needs in each of a few places. */
interface Need {
  letters: [place: number, letter: string][];
  samples: number;
}

interface Option {
  codes: Map<number, string>;
  exact: number;
  /** How many distinct oligos its codes stand for. */
  mixture: number;
}

/**
 * The oligo with the fewest places widened that match 99% of `judged` samples exactly, by the
 * narrowest codes; or else with those that match the most. `exact` samples match it as it is.
 */
export function suggest(
  sequence: string,
  variants: { variant: Variant; samples: number }[],
  { exact, judged }: { exact: number; judged: number },
): { suggested: string; suggestedExact: number } {
  const needs = variants.flatMap(({ variant, samples }) => needOf(variant, samples));
  const isEnough = (matched: number): boolean =>
    100 * matched >= Math.round(100 * ASSAY_RULES.suggestedShare) * judged;
  const gain = (codes: Map<number, string>): number =>
    needs.reduce((sum, { letters, samples }) => {
      const isMet = letters.every(([place, letter]) => {
        const code = codes.get(place);
        return code !== undefined && codeOf(code + letter) === code;
      });
      return isMet ? sum + samples : sum;
    }, 0);
  const optionOf = (codes: Map<number, string>): Option => ({
    codes,
    exact: exact + gain(codes),
    mixture: [...codes].reduce(
      (all, [place, code]) => (all * basesOf(code).length) / basesOf(sequence[place - 1]).length,
      1,
    ),
  });
  const isBetter = (one: Option, other: Option): boolean =>
    (isEnough(one.exact) && isEnough(other.exact)
      ? other.mixture - one.mixture || one.exact - other.exact
      : one.exact - other.exact ||
        other.codes.size - one.codes.size ||
        other.mixture - one.mixture) > 0;

  let best = optionOf(new Map());
  const candidates = commonestPlaces(needs);
  for (let size = 1; size <= ASSAY_RULES.widenedPlaces && !isEnough(best.exact); size++) {
    for (const places of choices(candidates, size)) {
      const most = needs.reduce(
        (sum, { letters, samples }) =>
          letters.every(([place]) => places.includes(place)) ? sum + samples : sum,
        exact,
      );
      if (most < best.exact && !isEnough(most)) continue;
      for (const codes of widenings(sequence, places, needs)) {
        const option = optionOf(codes);
        if (isBetter(option, best)) best = option;
      }
    }
  }
  const suggested = Array.from(sequence, (letter, i) => best.codes.get(i + 1) ?? letter).join('');
  return { suggested, suggestedExact: best.exact };
}

function needOf({ changes }: Variant, samples: number): Need[] {
  const letters = changes.flatMap((change): Need['letters'] =>
    change.kind === 'substitution' ? [[change.place, change.to]] : [],
  );
  const isWithinReach = letters.length > 0 && letters.length <= ASSAY_RULES.widenedPlaces;
  return isWithinReach && letters.length === changes.length && samples > 0
    ? [{ letters, samples }]
    : [];
}

function commonestPlaces(needs: Need[]): number[] {
  const weights = new Map<number, number>();
  for (const { letters, samples } of needs)
    for (const [place] of letters) weights.set(place, (weights.get(place) ?? 0) + samples);
  return [...weights]
    .sort((one, other) => other[1] - one[1] || one[0] - other[0])
    .slice(0, MOST_PLACES)
    .map(([place]) => place);
}

function* choices(items: number[], size: number): Generator<number[]> {
  if (size === 0) return yield [];
  for (const [i, item] of items.entries())
    for (const rest of choices(items.slice(i + 1), size - 1)) yield [item, ...rest];
}

/** Every way to widen each of these places by letters that some variant has there. */
function widenings(sequence: string, places: number[], needs: Need[]): Map<number, string>[] {
  return places.reduce(
    (ways, place) => {
      const codes = new Set([sequence[place - 1]]);
      for (const [at, letter] of needs.flatMap(({ letters }) => letters))
        if (at === place) for (const code of [...codes]) codes.add(codeOf(code + letter));
      return [...codes]
        .slice(1)
        .flatMap((code) => ways.map((way) => new Map(way).set(place, code)));
    },
    [new Map<number, string>()],
  );
}
