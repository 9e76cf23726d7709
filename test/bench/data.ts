import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { open } from '../../src-main/library.ts';
import { Random } from '../../src-main/sources/simulated/random.ts';
import { reverseComplement } from '../support/oracle.ts';
import { DATA, run } from '../support/tools.ts';

export const N1 = 'GACCCCAAAATCAGCGAAAT';
export const folder = mkdtempSync(join(tmpdir(), 'ambit-bench-'));
export const at = (name) => join(folder, name);
export const infoOf = (path) => JSON.parse(run(['info', path, '--format', 'json']));

const unpacked = (path) =>
  execFileSync(path.endsWith('.xz') ? 'xz' : 'gzip', ['-dc', path], { maxBuffer: 2 ** 30 });

function dataSet(name, files) {
  const path = at(`${name}.fa`);
  if (!existsSync(path)) writeFileSync(path, Buffer.concat(files.map(unpacked)));
  const texts = readFileSync(path, 'latin1')
    .split(/^>.*\n/m)
    .slice(1)
    .map((lines) => lines.replaceAll('\n', '').toUpperCase());
  return { name, path, texts };
}

export const sars = () => dataSet('SARS-CoV-2', [join(DATA, 'sars-cov-2/genomes.fasta.xz')]);

/** Undefined without Debian's kleborate-examples and kaptive-example. */
export function klebsiella() {
  const { stdout, status } = spawnSync('dpkg', ['-L', 'kleborate-examples', 'kaptive-example'], {
    encoding: 'utf8',
  });
  if (status === 0)
    return dataSet(
      'Klebsiella',
      stdout.split('\n').filter((path) => /\.(fna\.xz|fasta\.gz)$/.test(path)),
    );
  console.log(
    'The Klebsiella set is left out: kleborate-examples and kaptive-example are not installed.',
  );
}

export function collectionOf({ name, path }, kind = 'runs') {
  const output = at(`${name}-${kind}.ambit`);
  const metadata =
    name === 'SARS-CoV-2' ? ['--metadata', join(DATA, 'sars-cov-2/metadata.tsv')] : [];
  if (!existsSync(output)) run(['index', path, '-o', output, '--kind', kind, ...metadata]);
  return output;
}

/** Distinct stretches of plain bases from random places. */
export function samplePatterns(texts, count, length = 20) {
  const random = new Random(11);
  const patterns = new Set<string>();
  while (patterns.size < count) {
    const text = random.pick(texts);
    const pattern = text.substr(random.below(text.length), length);
    if (pattern.length === length && !/[^ACGT]/.test(pattern)) patterns.add(pattern);
  }
  return [...patterns];
}

/** The count of each context of an exact pattern on both strands, by scanning; largest first. */
export function scannedCounts(texts, pattern, flank = 20) {
  const counts = new Map<string, number>();
  for (const turn of [String, reverseComplement]) {
    const wanted = turn(pattern);
    for (const text of texts) {
      for (let from = text.indexOf(wanted); from >= 0; from = text.indexOf(wanted, from + 1)) {
        const sides = [
          text.slice(Math.max(0, from - flank), from),
          text.substr(from + wanted.length, flank),
        ].map(turn);
        const key = (turn === String ? sides : sides.reverse()).join();
        counts.set(key, (counts.get(key) ?? 0) + 1);
      }
    }
  }
  return [...counts.values()].sort((a, b) => b - a);
}

export async function checkCollection(path, texts) {
  const collection = await open(path);
  for (const pattern of samplePatterns(texts, 5)) {
    assert.deepEqual(
      collection.query(pattern).map(({ count }) => count),
      scannedCounts(texts, pattern),
    );
  }
  collection.close();
}

export function tsvRows(text) {
  const [columns, ...rows] = text
    .trimEnd()
    .split('\n')
    .map((line) => line.split('\t'));
  return rows.map((cells) => Object.fromEntries(columns.map((name, i) => [name, cells[i]])));
}
