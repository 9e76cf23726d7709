import { Random } from '../../src-main/sources/simulated/random.ts';
import { fasta } from './files.ts';

const PAIRS = { A: 'T', C: 'G', G: 'C', T: 'A' };

export const reversed = (text: string) => [...text].reverse().join('');
export const inverted = (text: string) => reversed(text).replace(/[ACGT]/g, (base) => PAIRS[base]);

/** Seeded letters, and changes to them. */
export class Planter {
  readonly random: Random;
  private readonly alphabet: string[];

  constructor(seed: number, alphabet = 'ACGT') {
    this.random = new Random(seed * 7919);
    this.alphabet = [...alphabet];
  }

  letters(length: number) {
    return Array.from({ length }, () => this.random.pick(this.alphabet)).join('');
  }

  other(letter: string) {
    return this.random.pick(this.alphabet.filter((one) => one !== letter));
  }

  substituted(text: string, places: number[]) {
    return [...text].map((own, at) => (places.includes(at) ? this.other(own) : own)).join('');
  }

  /** A tenth of the changes are insertions, and as many deletions. */
  drifted(text: string, rate: number) {
    return [...text]
      .map((letter) => {
        const draw = this.random.fraction() / rate;
        if (draw >= 1) return letter;
        return draw < 0.1 ? '' : draw < 0.2 ? letter + this.letters(1) : this.other(letter);
      })
      .join('');
  }
}

/**
 * Simulated isolates with one gene in three surroundings, each with 1,000 letters a side. The six
 * `usual` ones differ by a substitution, `usual-1` lies on the minus strand, and `usual-5` has an
 * annotation. `jumped` and `twin` have one foreign left flank, and `twin` an inversion on the right.
 */
export function plantedIsolates() {
  const planter = new Planter(11);
  const [left, gene, right, foreign] = [1000, 120, 1000, 1000].map((n) => planter.letters(n));
  const parted = (own, usual, at) =>
    own.slice(0, at) + planter.other(usual[at]) + own.slice(at + 1);
  const jumpedLeft = [696, 697, 698, 699].reduce(
    (own, at) => parted(own, left, at),
    foreign.slice(0, 700) + left.slice(700),
  );
  const usual = (i) => left + gene + planter.substituted(right, i < 3 ? [] : [100 * i]);
  const texts = {
    ...Object.fromEntries([0, 1, 2, 3, 4, 5].map((i) => [`usual-${i}`, usual(i)])),
    'usual-1': inverted(usual(1)),
    'jumped-0': jumpedLeft + gene + right,
    'jumped-1': jumpedLeft + gene + right,
    twin:
      jumpedLeft + gene + right.slice(0, 400) + inverted(right.slice(400, 800)) + right.slice(800),
  };
  const records = Object.entries(texts).map(([name, text], i) => ({
    name,
    text,
    metadata: { ward: i % 3 === 0 ? 'north' : 'south' },
  }));
  const features = [
    ['abcA', 101, 700, '+'],
    ['blaX', 1001, 1120, '+'],
    ['<b>tnp', 1301, 1900, '-'],
  ].flatMap(([name, start, end, strand]) =>
    ['usual-5', ...(name === 'abcA' ? [] : ['jumped-1'])].map(
      (record) =>
        `${record}\t.\tCDS\t${start}\t${end}\t.\t${strand}\t0\tID=${record}${start};gene=${name}\n`,
    ),
  );
  const gff = `##gff-version 3\n${features.join('')}##FASTA\n${fasta(records)}`;
  return { left, gene, right, records, gff };
}
