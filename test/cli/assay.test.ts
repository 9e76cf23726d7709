import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { plantedGenome } from '../analysis/assay/planting.ts';
import { writeFiles } from '../support/files.ts';
import { reverseComplement } from '../support/oracle.ts';
import { collectionOf, scratch } from '../support/scratch.ts';
import { ambit, jsonRows, preloading, run } from '../support/tools.ts';

const { genome, assay } = plantedGenome(1);
const path = await collectionOf([{ name: '=1+1', text: genome, metadata: { lab: 'north' } }]);
const typed = ['--forward', assay.forward, '--reverse', assay.reverse];

test.each([
  [
    'summary',
    'samples exact mismatched unsequenced at_risk failed absent group judged matched_share',
  ],
  [
    'samples',
    'sample verdict products record start end strand length forward_changes reverse_changes probe_changes group reason found',
  ],
  ['oligos', 'oligo sequence exact_share suggested suggested_share group role judged'],
  ['variants', 'oligo match changes samples first_date last_date group role uncertain verdict'],
  ['products', 'sequence length count samples group'],
])('--rows %s has its columns in order', (rows, columns) => {
  const [header, row] = run(['assay', path, ...typed, '--rows', rows, '--group-by', 'lab']).split(
    '\n',
  );
  expect(header.replaceAll('\t', ' ')).toBe(`assay ${columns}`);
  expect(row.split('\t')[header.split('\t').indexOf('group')]).toBe('north');
});

test('oligos are read as they are written, and names stay text', () => {
  const written = ['--probe', `5'-FAM-${assay.probe.toLowerCase()}-BHQ1-3'`, '--name', '@N1'];
  const { stdout, stderr } = ambit(['assay', path, ...typed, ...written, '--rows', 'samples']);
  expect(stdout).toContain("'@N1\t'=1+1\texact");
  expect(stderr).toMatch(/FAM/);
});

test('a file gives the same as typing, and names the oligo without a partner', () => {
  const [file] = writeFiles(scratch(), {
    'panel.txt': `X-F ${assay.forward}\nX-R ${assay.reverse}\nY-F ${assay.probe}\n`,
  });
  expect(jsonRows(['assay', path, '--assays', file])).toEqual(
    jsonRows(['assay', path, ...typed, '--name', 'X']),
  );
  expect(ambit(['assay', path, '--assays', file]).stderr).toContain('Y-F');
});

test('a scheme gives the same rows and notices on two threads', () => {
  const lines = Array.from({ length: 30 }, (_, i) => {
    const reverse = genome.substr(200 * i + (i === 20 ? 2500 : 150), 22);
    return `t${i}_LEFT ${genome.substr(200 * i, 22)}\nt${i}_RIGHT ${reverseComplement(reverse)}\n`;
  });
  const [file] = writeFiles(scratch(), { 'scheme.txt': lines.join('') });
  const mark = join(scratch(), 'mark');
  const env = preloading('tellOfThreads.js', { AMBIT_THREAD_MARK: mark, AMBIT_AWAIT_TURN: '1' });
  const alone = ambit(['assay', path, '--assays', file, '--threads', '1']);
  expect(alone).toMatchObject({ status: 0, stderr: expect.stringContaining('"t20" fails') });
  expect(ambit(['assay', path, '--assays', file, '--threads', '2'], { env })).toEqual(alone);
  expect(existsSync(mark)).toBe(true);
});

test('a short oligo gets fewer edits, with a notice', () => {
  const { stderr } = ambit(['assay', path, ...typed, '--probe', assay.probe.slice(0, 14)]);
  expect(stderr).toContain('fewer than 3 for 1 oligo: probe (2)');
});

test.each([
  [['--forward', assay.forward], /either --forward and --reverse/],
  [[...typed, '--assays', 'panel.txt'], /either --forward and --reverse/],
  [[...typed, '--probe', 'ACGT!ACGTACGT'], /The probe of "assay": .*!/],
  [[...typed, '--max-length', '0'], /from 1 to the limit/],
  [[...typed, '--group-by', 'month'], /no dates to group by month/],
  [[...typed, '-o', join(scratch(), 'report.pdf')], /print that/],
  [[...typed, '--rows', 'genes'], /summary, samples/],
])('wrong usage is refused before any row (%#)', (args, message) => {
  expect(ambit(['assay', path, ...args])).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test('proteins have no assays', async () => {
  const proteins = await collectionOf([{ name: 'p', text: 'MKLLPQEEWWFFHHIILLMM' }]);
  expect(ambit(['assay', proteins, ...typed])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('for DNA'),
  });
});
