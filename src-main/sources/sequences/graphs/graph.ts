export interface Segment {
  name: string;
  line: number;
  /** Undefined where the file has `*`. */
  letters: Uint8Array | undefined;
  used: boolean;
}

/** A visit to a segment. */
export interface Step {
  name: string;
  reverse: boolean;
  /** Whether it is reached over a gap, and not by a link. */
  jump?: boolean;
}

const [PLUS, MINUS, COMMA, SEMICOLON, FORWARD, BACKWARD] = Buffer.from('+-,;><');

/** The steps of `1+,2-;3+`. It ends with undefined if one lacks its orientation. */
export function* pathSteps(field: Buffer): Generator<Step | undefined> {
  let start = 0;
  for (let at = 0; at < field.length; at++) {
    if (field[at] !== PLUS && field[at] !== MINUS) continue;
    if (at + 1 < field.length && field[at + 1] !== COMMA && field[at + 1] !== SEMICOLON) continue;
    const jump = start > 0 && field[start - 1] === SEMICOLON;
    yield { name: field.toString('utf8', start, at), reverse: field[at] === MINUS, jump };
    start = at + 2;
  }
  if (start < field.length) yield undefined;
}

/** The steps of `>1<2`, likewise. */
export function* walkSteps(field: Buffer): Generator<Step | undefined> {
  if (field[0] !== FORWARD && field[0] !== BACKWARD) return yield undefined;
  for (let start = 0, at = 1; at <= field.length; at++) {
    if (at < field.length && field[at] !== FORWARD && field[at] !== BACKWARD) continue;
    yield { name: field.toString('utf8', start + 1, at), reverse: field[start] === BACKWARD };
    start = at;
  }
}

/** How many letters an overlap takes of the segments before and after it; undefined if no CIGAR. */
export function overlapLengths(cigar: string): [before: number, after: number] | undefined {
  if (!/^((\d+[MIDNSHPX=])+|\d+)$/.test(cigar)) return undefined;
  const lengths: [number, number] = [0, 0];
  for (const [, count, operation] of cigar.matchAll(/(\d+)(\D?)/g)) {
    if (/^[MX=DN]?$/.test(operation)) lengths[0] += Number(count);
    if (/^[MX=IS]?$/.test(operation)) lengths[1] += Number(count);
  }
  return lengths;
}

const joint = (from: Step, to: Step): string =>
  `${from.name}\t${Number(from.reverse)}${Number(to.reverse)}\t${to.name}`;

const flipped = ({ name, reverse }: Step): Step => ({ name, reverse: !reverse });

/** A number for each pair of steps, which holds for the other strand too. */
export class Joints {
  private readonly values = new Map<string, number>();

  set(from: Step, to: Step, forward: number, backward = forward): void {
    this.values.set(joint(flipped(to), flipped(from)), backward);
    this.values.set(joint(from, to), forward);
  }

  get(from: Step, to: Step): number | undefined {
    return this.values.size > 0 ? this.values.get(joint(from, to)) : undefined;
  }
}
