export interface Pattern {
  text: string;
  letters: number[];
  /** Whether the pattern's letter `wanted` matches the text's letter `found`. */
  accepts: (wanted: number, found: number) => boolean;
}

/** The places in `match`, in letters from 0, that the pattern does not accept. */
export function mismatchPlaces({ letters, accepts }: Pattern, match: string): number[] {
  const places: number[] = [];
  for (let place = 0, unit = 0; place < letters.length; place++) {
    const found = match.codePointAt(unit) ?? 0;
    unit += found > 0xffff ? 2 : 1;
    if (!accepts(letters[place], found)) places.push(place);
  }
  return places;
}
