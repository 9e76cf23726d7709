import type { Exploration } from '../exploration/exploration.ts';
import { outward } from '../exploration/flanks.ts';
import type { Side } from '../exploration/types.ts';
import { search } from '../../collection/querying/search.ts';
import type { Steps } from '../../collection/querying/tally.ts';

export interface Diversity {
  /** At index n, the distinct contexts with n letters on that side and none on the other. */
  left: number[];
  right: number[];
  complete: boolean;
}

/** Loose matches differ in length. No text holds a CR. */
const MATCH_END = '\r';

/** One search at the greatest length gives every shorter one, from where sorted neighbours part. */
export function* diversity(
  { collection, query, result, control }: Exploration,
  { length }: { length: number },
): Steps<Diversity> {
  let complete = true;
  function* curve(side: Side): Steps<number[]> {
    const options = {
      ...result.options,
      left: 0,
      right: 0,
      [side]: length,
      minCount: 1,
      noAmbiguous: false,
    };
    const wide = search(collection, query.pattern, options, control);
    complete &&= wide.complete;
    const strings: string[] = [];
    for (let row = 0; row < wide.size; row++) {
      const context = wide.context(row);
      strings.push(context.match + MATCH_END + outward(context, side, options));
      yield;
    }
    const counts = new Array<number>(length + 1).fill(0);
    let previous = '';
    for (const string of strings.sort()) {
      const matchLength = [...string.slice(0, string.indexOf(MATCH_END))].length;
      counts[Math.max(0, sharedLetters(previous, string) - matchLength)]++;
      previous = string;
      yield;
    }
    for (let i = 1; i <= length; i++) counts[i] += counts[i - 1];
    return counts;
  }
  const [left, right] = [yield* curve('left'), yield* curve('right')];
  return { left, right, complete };
}

function sharedLetters(one: string, other: string): number {
  let letters = 0;
  for (
    let unit = 0;
    unit < one.length && one.codePointAt(unit) === other.codePointAt(unit);
    letters++
  ) {
    unit += (one.codePointAt(unit) ?? 0) > 0xffff ? 2 : 1;
  }
  return letters;
}
