import { UsageError } from '../../common/errors.ts';
import { Random } from './random.ts';

const N = 0x4e;
const LONGEST_INDEL = 9;
const LONGEST_DROPOUT = 300;

export interface DescentOptions {
  count: number;
  seed: number;
  /** Chances for each letter in each generation. The defaults suit a virus of 30 kb. */
  substitutionRate?: number;
  indelRate?: number;
  /** Runs of N stand for failed sequencing, so they are not inherited. */
  dropoutRate?: number;
  /** How many genomes are kept as possible parents, if that is more than the founders. */
  population?: number;
  /**
   * Inserted whole, once, into the genomes that `plantIn` chooses by number, and not inherited.
   * With 30 or so random letters it will not occur anywhere else.
   */
  marker?: { letters: Uint8Array; plantIn: (number: number) => boolean };
}

export interface Descendant {
  /** From 0. */
  number: number;
  /** The number of an earlier descendant, or -1 for the first founder, -2 for the second... */
  parent: number;
  /** Later genomes are copied from these, so they must not be changed. */
  letters: Uint8Array;
  /** 1-based, where a marker was planted. */
  markerStart?: number;
}

/**
 * Simulated genomes along a random tree. Each is the child of one of a fixed population and takes
 * the place of another, so memory does not grow with `count`.
 */
export function* descend(
  founders: readonly Uint8Array[],
  options: DescentOptions,
): Generator<Descendant, void> {
  const { count, seed, marker, population = 256 } = options;
  const { substitutionRate = 3e-5, indelRate = 2e-6, dropoutRate = 2e-5 } = options;
  if (founders.length === 0) throw new UsageError('Simulated genomes need at least one founder.');
  const random = new Random(seed);
  const living = founders.map((letters, index) => ({ number: -1 - index, letters }));
  for (let number = 0; number < count; number++) {
    const parent = random.pick(living);
    const genome = mutate(parent.letters, substitutionRate, indelRate, random);
    const place = living.length < population ? living.length : random.below(living.length);
    living[place] = { number, letters: genome };

    const letters = withDropouts(genome, dropoutRate, random);
    const descendant: Descendant = { number, parent: parent.number, letters };
    if (marker?.plantIn(number)) {
      const at = random.below(letters.length + 1);
      descendant.letters = joined([letters.subarray(0, at), marker.letters, letters.subarray(at)]);
      descendant.markerStart = at + 1;
    }
    yield descendant;
  }
}

function mutate(
  parent: Uint8Array,
  substitutionRate: number,
  indelRate: number,
  random: Random,
): Uint8Array {
  const rate = substitutionRate + indelRate;
  const pieces: Uint8Array[] = [];
  let from = 0;
  for (let at = random.failures(rate); at < parent.length; at = from + random.failures(rate)) {
    pieces.push(parent.subarray(from, at));
    if (random.fraction() * rate < substitutionRate) {
      pieces.push(Uint8Array.of(random.otherBase(parent[at])));
      from = at + 1;
    } else if (random.fraction() < 0.5) {
      pieces.push(random.bases(1 + random.below(LONGEST_INDEL)), parent.subarray(at, at + 1));
      from = at + 1;
    } else from = at + 1 + random.below(LONGEST_INDEL);
  }
  return pieces.length === 0 ? parent : joined([...pieces, parent.subarray(from)]);
}

function withDropouts(genome: Uint8Array, rate: number, random: Random): Uint8Array {
  let letters = genome;
  for (let at = random.failures(rate); at < genome.length; at += 1 + random.failures(rate)) {
    if (letters === genome) letters = new Uint8Array(genome);
    letters.fill(N, at, at + 1 + random.below(LONGEST_DROPOUT));
  }
  return letters;
}

function joined(pieces: Uint8Array[]): Uint8Array {
  const { buffer, byteOffset, length } = Buffer.concat(pieces);
  return new Uint8Array(buffer, byteOffset, length);
}
