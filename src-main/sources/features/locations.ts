// The locations of GenBank and EMBL, such as `complement(join(<1..90,200..>350))`.

import type { Entry } from './entries.ts';

export type Stretch = Pick<Entry, 'start' | 'end' | 'strand' | 'wraps'>;

const TOKEN = /[a-z-]+\(|[(),]|[^(),]+/gi;
const RANGE = /^[<>]?(\d+)[<>]?(?:(\.\.?|\^)[<>]?(\d+)[<>]?)?$/;
const IN_OTHER_RECORD = /^[\w.|-]+:[<>]?\d/;
const OPERATOR = /^(complement|join|order|bond|group)\($/i;
/** Older files give an uncertain end as `(5.10)` or `one-of(5,10)`. */
const UNCERTAIN = /(?:one-of\(|(?<![a-z])\()(\d+)[.,\d]*\)/gi;

/**
 * The parts in the order in which they are read, without any in other records. A part that ends
 * before it starts goes over the origin. Undefined if this is no location.
 */
export function parseLocation(written: string): Stretch[] | undefined {
  const tokens = written.replace(/\s+/g, '').replace(UNCERTAIN, '$1').match(TOKEN) ?? [];
  const parts: Stretch[] = [];
  const open: { turns: boolean; first: number }[] = [];
  let expectsPart = true;
  for (const token of tokens) {
    if (expectsPart === (token === ',' || token === ')')) return undefined;
    expectsPart = token === ',' || OPERATOR.test(token);
    if (token === ')') {
      const operator = open.pop();
      if (!operator) return undefined;
      if (operator.turns) turn(parts, operator.first);
    } else if (OPERATOR.test(token)) open.push({ turns: /^c/i.test(token), first: parts.length });
    else if (token !== ',' && !IN_OTHER_RECORD.test(token)) {
      const [, first, mark, last = first] = RANGE.exec(token) ?? [];
      if (!(Number(first) > 0 && Number(last) > 0)) return undefined;
      // A site between two letters stands on the first.
      parts.push({ start: Number(first) - 1, end: Number(mark === '^' ? first : last), strand: 1 });
    }
  }
  return expectsPart || open.length > 0 ? undefined : parts;
}

function turn(parts: Stretch[], first: number): void {
  for (const part of parts.splice(first).reverse())
    parts.push({ ...part, strand: part.strand === 1 ? -1 : 1 });
}

/** From the first letter of some parts on one strand to their last, over the origin if they go there. */
export function spanOf(parts: Stretch[], length: number, circular: boolean): Stretch {
  const { strand } = parts[0];
  const forward = strand === 1 ? parts : parts.toReversed();
  const steps = forward.slice(1).map((part, i) => [forward[i], part]);
  const [back, ...more] = steps.filter(([part, next]) => next.start < part.start);
  const [{ start }, { end }] = [forward[0], forward[forward.length - 1]];
  const crosses = back
    ? more.length === 0 && (circular || (back[0].end === length && back[1].start === 0))
    : circular && end <= start;
  if (crosses) return { start, end: end + length, strand, wraps: true };
  // Some programs write a range backwards, or list the parts of a complement in the wrong order.
  return {
    start: parts.reduce((least, part) => Math.min(least, part.start, part.end - 1), Infinity),
    end: parts.reduce((most, part) => Math.max(most, part.end, part.start + 1), 0),
    strand,
  };
}
