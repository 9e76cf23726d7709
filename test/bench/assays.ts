import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { reverseComplement } from '../support/oracle.ts';
import { at, collectionOf, N1, sars, tsvRows } from './data.ts';
import { alternate, peer, report, timedAmbit } from './measure.ts';

const REVERSE = 'TCTGGTTACTGCCAGTTGAATCTG';
const PROBE = 'ACCCCGCATTACGTTTGGTGGACC';
const AMPLICONS = 100;

/** Amplicons of 400 letters that tile a genome, as a sequencing scheme's do. */
function tiling(genome) {
  const step = Math.floor((genome.length - 500) / (AMPLICONS - 1));
  return Array.from({ length: AMPLICONS }, (_, i) => {
    const amplicon = genome.slice(30 + i * step, 430 + i * step);
    const length = 22 + (i % 8);
    return `tile_${i + 1}_LEFT\t${amplicon.slice(0, length)}\ntile_${i + 1}_RIGHT\t${reverseComplement(amplicon.slice(-length))}\n`;
  }).join('');
}

export async function assays() {
  const set = sars();
  const collection = collectionOf(set);
  const genome = set.texts.find(
    (text) => text.length > 29_850 && text.includes(N1) && !/[^ACGT]/.test(text),
  );
  // A published scheme may stand in.
  const scheme = process.env.AMBIT_BENCH_SCHEME ?? at('scheme.tsv');
  writeFileSync(at('scheme.tsv'), tiling(genome));
  writeFileSync(at('n1.ipcress'), `N1 ${N1} ${REVERSE} 44 2000\n`);
  const [theirs, terse, one, many] = await alternate(
    5,
    peer('ipcress', ['-m', '2', at('n1.ipcress'), set.path]),
    // Drawing each product takes over half of its time.
    peer('ipcress', ['-m', '2', '--pretty', 'FALSE', at('n1.ipcress'), set.path]),
    () =>
      timedAmbit(['assay', collection, '--forward', N1, '--reverse', REVERSE, '--probe', PROBE]),
    () => timedAmbit(['assay', collection, '--assays', scheme]),
  );
  const [{ exact, mismatched, at_risk }] = tsvRows(one.stdout);
  assert.deepEqual([exact, mismatched, at_risk].map(Number), [524, 3626, 7]);
  const amplicons = tsvRows(many.stdout);
  assert.ok(
    amplicons.length > 0.9 * AMPLICONS && amplicons.every(({ judged }) => Number(judged) > 0),
  );

  report('ipcress -m 2 for the two primers of N1', theirs.seconds, 's');
  report('The N1 assay', one.seconds, 's');
  report('That against ipcress', one.seconds / theirs.seconds, '×', { most: 0.5 });
  report(`A scheme of ${amplicons.length} amplicons`, many.seconds, 's');
  report('Its peak memory', many.megabytes, 'MB');
  report('That scheme against ipcress for one', many.seconds / theirs.seconds, '×', { most: 5 });
  report('ipcress with --pretty FALSE', terse.seconds, 's');
  report('The N1 assay against that', one.seconds / terse.seconds, '×');
  report('The scheme against that', many.seconds / terse.seconds, '×');
}
