import { Random } from '../../src-main/sources/simulated/random.ts';
import type { OracleRecord } from './oracle.ts';

const random = new Random(16);
const genome = () => Buffer.from(random.bases(900)).toString();
const ANCESTOR = genome();
const COMPLEMENTS = { A: 'T', C: 'G', G: 'C', T: 'A' };

const turned = (text) =>
  [...text]
    .reverse()
    .map((base) => COMPLEMENTS[base])
    .join('');
const replaced = (at, length, letters) =>
  ANCESTOR.slice(0, at) + letters + ANCESTOR.slice(at + length);
const substituted = (at) => replaced(at, 1, COMPLEMENTS[ANCESTOR[at]]);

/** Primers of 20 letters around 140 of the simulated genome. */
export const primersAt = (at) => ({
  forward: ANCESTOR.slice(at, at + 20),
  reverse: turned(ANCESTOR.slice(at + 120, at + 140)),
});
export const PRIMERS = primersAt(200);
export const INSTEAD = [...PRIMERS.forward].map((base) => COMPLEMENTS[base]).join('');

const KINDS = [
  ['exact', 60, 'A', '2024-01', ANCESTOR],
  ['mismatched', 12, 'B', '2024-02', substituted(203)],
  ['at_risk', 24, 'C', '2024-06', substituted(219)],
  ['failed', 4, 'C', '2024-06', replaced(200, 20, INSTEAD)],
  ['unsequenced', 5, 'A', '2024-06', replaced(190, 40, 'N'.repeat(40))],
  ['absent', 2, 'D', '2024-02', genome()],
] as const;

/** Simulated genomes, each named for the verdict of `PRIMERS`, of which the forward one is the cause. */
export const PLANTED: OracleRecord[] = KINDS.flatMap(([verdict, count, clade, month, text]) =>
  Array.from({ length: count }, (_, i) => ({
    name: `${verdict}-${i}`,
    text,
    metadata: { clade, date: `${month}-15` },
  })),
);
export const PLANTED_COUNTS = Object.fromEntries(KINDS.map(([verdict, count]) => [verdict, count]));

/** A list of oligos with names that pair: `PRIMERS` as "broken", and others that match everywhere. */
export function plantedScheme(sound) {
  const pairs = [PRIMERS, ...Array.from({ length: sound }, (_, i) => primersAt(400 + 30 * i))];
  return pairs
    .map(({ forward, reverse }, i) => {
      const name = i === 0 ? 'broken' : `sound${i}`;
      return `${name}_LEFT\t${forward}\n${name}_RIGHT\t${reverse}\n`;
    })
    .join('');
}
