import { Random } from '../../src-main/sources/simulated/random.ts';

const random = new Random(11);
const bases = (length) => Buffer.from(random.bases(length)).toString();
const spliced = (text, at, length, letters = '') =>
  text.slice(0, at) + letters + text.slice(at + length);

export const PRIMER = 'GATCCAGTTACGCATGGTCAACTGAGTCCA';
const LEFT = `${bases(380)}TCAGGCTATCGGATTCAGCT`;
const RIGHT = `CTTGACGGATACCGTAAGCT${bases(180)}A${bases(199)}`;
/** The primer and 45 letters on either side. */
export const GENE = LEFT.slice(-45) + PRIMER + RIGHT.slice(0, 45);

/** Simulated records whose contexts come in this order, with the mutant on top. */
export const ALLELES = (
  [
    [6, LEFT + spliced(PRIMER, 10, 3) + RIGHT],
    [5, LEFT + PRIMER + RIGHT],
    [4, LEFT + spliced(PRIMER, 4, 1, 'T') + spliced(RIGHT, 5, 3)],
    [3, spliced(LEFT, 396, 1, 'C') + spliced(PRIMER, 20, 0, 'GG') + RIGHT],
    [2, LEFT + PRIMER + spliced(RIGHT.slice(0, 200), 2, 4, 'NNNN') + 'C' + bases(199)],
  ] as const
).flatMap(([count, text], allele) =>
  Array.from({ length: count }, (_, i) => ({
    name: `a${allele}-${i}`,
    text,
    metadata: { clade: 'AB'[allele % 2], date: `2021-0${1 + allele}-15` },
  })),
);
