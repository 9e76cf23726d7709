import { descend } from './descend.ts';
import { Random } from './random.ts';

const SEED = 22;
const GENOMES = 600;
const GENOME_LETTERS = 8000;
const FIRST_DAY = Date.UTC(2023, 0, 1);
const DAYS = 731;
const DAY_MS = 86_400_000;
const REGIONS = ['North', 'East', 'South', 'West'];
/** How much later a lineage rises outside the region where it arose. */
const TRAVEL_DAYS = 90;
const DESCENT = { substitutionRate: 1.6e-4, indelRate: 1e-5, dropoutRate: 4e-5, population: 40 };

interface Site {
  at: number;
  letters: string;
}

/** An invented PCR assay. Offsets are 0-based, and the reverse primer binds the minus strand. */
export const FORWARD: Site = { at: 5200, letters: 'GCTACGTTGACCAGTCATGC' };
export const PROBE: Site = { at: 5262, letters: 'TCCGATTGCAGGACTTCGTAACGC' };
export const REVERSE: Site = { at: 5330, letters: 'CAGTTCGGATACCTTGAGCA' };
const REVERSE_SITE = { at: REVERSE.at, letters: 'TGCTCAAGGTATCCGAACTG' };

interface Lineage {
  name: string;
  origin: string;
  /** Its weight grows by `growth` a day and, where it arose, is 1 on `riseDay`. */
  riseDay: number;
  growth: number;
  /** The offsets that differ from lineage A, each by a transition. */
  changes: number[];
  deletion?: { at: number; length: number };
}

const B_CHANGES = [REVERSE.at + 13, PROBE.at - 6, FORWARD.at - 9];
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
/** It never takes over: for some months it has a share of one region's samples. */
const CLUSTER = { region: 'West', fromDay: 330, toDay: 560, share: 0.3 };
const CLUSTER_LINEAGE: Lineage = {
  name: 'D',
  origin: CLUSTER.region,
  riseDay: CLUSTER.fromDay,
  growth: 0,
  changes: [],
  deletion: { at: PROBE.at - 10, length: 42 },
};
/** Every so many records, sequencing fails in one of these ways. */
const MISHAPS: { every: number; spoil: (genome: string) => string }[] = [
  { every: 97, spoil: (genome) => genome.slice(600, 1500) },
  { every: 71, spoil: (genome) => genome.slice(0, PROBE.at - 15) },
  {
    every: 37,
    spoil: (genome) =>
      genome.slice(0, FORWARD.at - 120) + 'N'.repeat(160) + genome.slice(FORWARD.at + 40),
  },
];
const TRANSITION: Record<string, string> = { A: 'G', G: 'A', C: 'T', T: 'C' };

export function simulateOutbreak(): { fasta: string; table: string } {
  const random = new Random(SEED);
  const ancestor = Buffer.from(random.bases(GENOME_LETTERS));
  for (const { at, letters } of [FORWARD, PROBE, REVERSE_SITE]) ancestor.write(letters, at);
  const samples = Array.from({ length: GENOMES }, (_, index) => {
    const day = Math.floor(((index + random.fraction()) * DAYS) / GENOMES);
    const region = random.pick(REGIONS);
    const weights = LINEAGES.map(({ origin, riseDay, growth }) =>
      Math.exp(growth * (day - riseDay - (region === origin ? 0 : TRAVEL_DAYS))),
    );
    const isInCluster =
      region === CLUSTER.region &&
      day >= CLUSTER.fromDay &&
      day < CLUSTER.toDay &&
      random.fraction() < CLUSTER.share;
    return {
      name: `simulated-${String(index + 1).padStart(3, '0')}`,
      date: new Date(FIRST_DAY + day * DAY_MS).toISOString().slice(0, 10),
      region,
      lineage: isInCluster ? CLUSTER_LINEAGE : LINEAGES[random.weighted(weights)],
      sequence: '',
    };
  });
  for (const lineage of [...LINEAGES, CLUSTER_LINEAGE]) {
    const members = samples.filter((sample) => sample.lineage === lineage);
    const options = { ...DESCENT, count: members.length, seed: random.below(2 ** 31) };
    for (const { number, letters } of descend([founderOf(lineage, ancestor)], options)) {
      members[number].sequence = Buffer.from(letters).toString();
    }
  }
  const entries = samples.map(({ name, sequence }, index) => {
    const read =
      MISHAPS.find(({ every }) => (index + 1) % every === 0)?.spoil(sequence) ?? sequence;
    return `>${name}\n${read.replace(/.{1,80}/g, '$&\n')}`;
  });
  const rows = samples.map(({ name, date, region, lineage }) => {
    return `${name},${date},${region},${lineage.name}\n`;
  });
  return { fasta: entries.join(''), table: `name,date,region,lineage\n${rows.join('')}` };
}

function founderOf({ changes, deletion }: Lineage, ancestor: Buffer): Buffer {
  const founder = Buffer.from(ancestor);
  for (const at of changes) founder.write(TRANSITION[String.fromCharCode(founder[at])], at);
  if (!deletion) return founder;
  return Buffer.concat([
    founder.subarray(0, deletion.at),
    founder.subarray(deletion.at + deletion.length),
  ]);
}
