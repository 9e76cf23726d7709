import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Random } from '../../src-main/sources/simulated/random.ts';
import type { OracleRecord } from './oracle.ts';

export const fasta = (records: OracleRecord[]) =>
  records.map(({ name, text }) => `>${name}\n${text}\n`).join('');

export function metadataTable(records: OracleRecord[]) {
  const fields = Object.keys(records[0].metadata!);
  return [
    ['name', ...fields],
    ...records.map(({ name, metadata }) => [name, ...fields.map((field) => metadata![field])]),
  ]
    .map((row) => `${row.join('\t')}\n`)
    .join('');
}

/** Writes files into a folder, and gives their paths. */
export function writeFiles(folder, files: Record<string, string | Uint8Array>) {
  mkdirSync(folder, { recursive: true });
  return Object.entries(files).map(([name, content]) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  });
}

/** Simulated genomes: three clades of one ancestor with private changes, over two years. */
export function genomes(count, length, seed = 1): OracleRecord[] {
  const random = new Random(seed);
  const ancestor = Buffer.from(random.bases(length));
  const changed = (letters, changes) => {
    const copy = Buffer.from(letters);
    for (let i = 0; i < changes; i++) copy[random.below(length)] = random.bases(1)[0];
    return copy;
  };
  const clades = [0, 1, 2].map(() => changed(ancestor, length / 40));
  return Array.from({ length: count }, (_, i) => ({
    name: `g${seed}-${i}`,
    text: changed(clades[(i % 5) % 3], 2).toString(),
    metadata: { clade: 'ABC'[(i % 5) % 3], date: `202${1 + (i % 2)}-0${1 + (i % 9)}-15` },
  }));
}

/** Three simulated assemblies and their sheet. GATTACA is in isoA three times and in isoB once. */
export const assemblyFiles = {
  'isoA.fasta': '>1 depth=1\nCCCGATTACA\n>2 depth=3\nCGATTACAGG\n>3 depth=9\nTGATTACA\n',
  'isoB.fasta': '>1 depth=1\nCCCGATTACA\n>2 depth=2\nGGGGCC\n',
  'isoC.fasta': '>1 depth=1\nCCCGATTCCA\n>2 depth=2\nGGGGCC\n',
  'samples.csv':
    'sample,plasmids,country,date\nisoA,2,Kenya,2021-01-05\nisoB,1,Peru,2022-03-04\nisoC,1,Peru,2023-05-06\n',
};

/** A junction on Windows, where other links take a privilege. */
export const linkFolder = (target, path) => symlinkSync(target, path, 'junction');

/** Wine and FAT have no links. */
export const canLink = (() => {
  const folder = mkdtempSync(join(tmpdir(), 'ambit-link-'));
  try {
    linkFolder(join(folder, 'target'), join(folder, 'link'));
    return true;
  } catch {
    return false;
  } finally {
    rmSync(folder, { recursive: true });
  }
})();
