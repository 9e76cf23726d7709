import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { descend } from './descend.ts';
import type { Example } from './example.ts';
import { Random } from './random.ts';

const SEED = 11;
const GENOMES = 600;
const GENOME_LETTERS = 8000;
const FIRST_DAY = Date.UTC(2023, 0, 1);
const DAYS = 731;
const DAY_MS = 86_400_000;
const REGIONS = ['North', 'East', 'South', 'West'];
/** How much later a lineage rises outside the region where it arose. */
const TRAVEL_DAYS = 90;
const DESCENT = { substitutionRate: 1.6e-4, indelRate: 1e-5, dropoutRate: 4e-5, population: 40 };

/** An invented PCR assay. Offsets are 0-based, and the reverse primer binds the minus strand. */
const FORWARD = { at: 5200, letters: 'GCTACGTTGACCAGTCATGC' };
const PROBE = { at: 5262, letters: 'TCCGATTGCAGGACTTCGTAACGC' };
const REVERSE = { at: 5330, letters: 'CAGTTCGGATACCTTGAGCA' };
const REVERSE_SITE = { at: REVERSE.at, letters: 'TGCTCAAGGTATCCGAACTG' };

interface Lineage {
  name: string;
  origin: string;
  /** Its weight grows by `growth` a day and, where it arose, is 1 on `riseDay`. */
  riseDay: number;
  growth: number;
  /** The offsets that differ from lineage A, each by a transition. */
  changes: number[];
}

const B_CHANGES = [PROBE.at - 6, FORWARD.at - 9];
const C_CHANGES = [FORWARD.at + 18, PROBE.at + 28];
const LINEAGES: Lineage[] = [
  { name: 'A', origin: 'North', riseDay: 0, growth: 0, changes: [] },
  { name: 'B', origin: 'South', riseDay: 130, growth: 0.008, changes: B_CHANGES },
  {
    name: 'B.1',
    origin: 'West',
    riseDay: 240,
    growth: 0.011,
    changes: [...B_CHANGES, PROBE.at - 13, REVERSE.at + 25],
  },
  { name: 'C', origin: 'East', riseDay: 350, growth: 0.028, changes: C_CHANGES },
  {
    name: 'C.1',
    origin: 'East',
    riseDay: 460,
    growth: 0.04,
    changes: [...C_CHANGES, FORWARD.at + 7, PROBE.at + 35, REVERSE.at - 4],
  },
];
const TRANSITION: Record<string, string> = { A: 'G', G: 'A', C: 'T', T: 'C' };

export const OUTBREAK: Example = {
  title: 'Simulated outbreak',
  description:
    '600 simulated genomes of an invented virus, sampled in four regions over two years. A rising lineage changes the site of a PCR primer.',
  async write(folder) {
    const inputs = [join(folder, 'simulated-outbreak.fasta')];
    const metadata = join(folder, 'simulated-outbreak.csv');
    const { fasta, table } = simulateOutbreak();
    await mkdir(folder, { recursive: true });
    await Promise.all([writeFile(inputs[0], fasta), writeFile(metadata, table)]);
    return { inputs, metadata };
  },
  queries: [
    {
      name: 'Forward primer, up to 2 mismatches',
      note: 'Lineage C changes the last letter but one, and C.1 another. Group by lineage or region to see where they rise.',
      pattern: FORWARD.letters,
      left: 20,
      right: 20,
      mismatches: 2,
    },
    {
      name: 'Forward primer, exact',
      note: 'Exact matches fade during 2024, as lineage C takes over.',
      pattern: FORWARD.letters,
      left: 20,
      right: 20,
    },
    {
      name: 'Forward primer, redesigned',
      note: 'The codes Y and R at the two changed positions match every lineage again.',
      pattern: 'GCTACGTYGACCAGTCATRC',
      left: 20,
      right: 20,
    },
    {
      name: 'Probe',
      note: 'The site holds, but each lineage has its own flanks. Runs of N are sequencing dropouts.',
      pattern: PROBE.letters,
      left: 20,
      right: 20,
    },
    {
      name: 'Reverse primer',
      note: 'It binds the minus strand, so its contexts are shown reverse-complemented.',
      pattern: REVERSE.letters,
      left: 20,
      right: 20,
    },
  ],
};

function simulateOutbreak(): { fasta: string; table: string } {
  const random = new Random(SEED);
  const ancestor = Buffer.from(random.bases(GENOME_LETTERS));
  for (const { at, letters } of [FORWARD, PROBE, REVERSE_SITE]) ancestor.write(letters, at);
  const samples = Array.from({ length: GENOMES }, (_, index) => {
    const day = Math.floor(((index + random.fraction()) * DAYS) / GENOMES);
    const region = random.pick(REGIONS);
    const weights = LINEAGES.map(({ origin, riseDay, growth }) =>
      Math.exp(growth * (day - riseDay - (region === origin ? 0 : TRAVEL_DAYS))),
    );
    return {
      name: `simulated-${String(index + 1).padStart(3, '0')}`,
      date: new Date(FIRST_DAY + day * DAY_MS).toISOString().slice(0, 10),
      region,
      lineage: LINEAGES[random.weighted(weights)],
      sequence: '',
    };
  });
  for (const lineage of LINEAGES) {
    const members = samples.filter((sample) => sample.lineage === lineage);
    const options = { ...DESCENT, count: members.length, seed: random.below(2 ** 31) };
    for (const { number, letters } of descend([founderOf(lineage, ancestor)], options)) {
      members[number].sequence = Buffer.from(letters).toString();
    }
  }
  const entries = samples.map(({ name, sequence }) => {
    return `>${name}\n${sequence.replace(/.{1,80}/g, '$&\n')}`;
  });
  const rows = samples.map(({ name, date, region, lineage }) => {
    return `${name},${date},${region},${lineage.name}\n`;
  });
  return { fasta: entries.join(''), table: `name,date,region,lineage\n${rows.join('')}` };
}

function founderOf({ changes }: Lineage, ancestor: Buffer): Buffer {
  const founder = Buffer.from(ancestor);
  for (const at of changes) founder.write(TRANSITION[String.fromCharCode(founder[at])], at);
  return founder;
}
