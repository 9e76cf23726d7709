import assert from 'node:assert/strict';
import { createWriteStream, existsSync, writeFileSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { descend } from '../../src-main/sources/simulated/descend.ts';
import { Random } from '../../src-main/sources/simulated/random.ts';
import { reverseComplement } from '../support/oracle.ts';
import { jsonRows } from '../support/tools.ts';
import { building } from './builds.ts';
import { at, collectionOf, infoOf, N1, samplePatterns, sars, tsvRows } from './data.ts';
import { alternate, report, timedAmbit } from './measure.ts';
import { firstAnswer, timeForContext, total } from './queries.ts';

const MARKER = Buffer.from(new Random(99).bases(30));

/** Simulated descendants of the real genomes as FASTA, and where the marker was planted. */
function simulated(texts, count) {
  const planted = [];
  const marker = { letters: MARKER, plantIn: (number) => number % 1000 === 999 };
  function* fasta() {
    for (const { number, letters, markerStart } of descend(
      texts.map((text) => Buffer.from(text)),
      { count, seed: 5, marker },
    )) {
      if (markerStart) planted.push([`simulated-${number}`, markerStart]);
      yield Buffer.concat([Buffer.from(`>simulated-${number}\n`), letters, Buffer.from('\n')]);
    }
  }
  async function checkMarker(name, path) {
    assert.deepEqual(
      jsonRows(['locate', path, String(MARKER)]).map(({ record, start }) => [record, start]),
      planted,
    );
    const { letters, segments, bytes } = infoOf(path);
    report(
      `${name}: ${(letters / 1e9).toFixed(2)} G letters in ${segments} segments`,
      bytes / 1e6,
      'MB',
    );
  }
  async function check(name, path) {
    await checkMarker(name, path);
    await firstAnswer(name, path, String(MARKER), planted.length);
  }
  return { fasta: fasta(), check, checkMarker };
}

export async function tenfold() {
  const { path, texts } = sars();
  const name = 'Tenfold (simulated)';
  const { fasta, check } = simulated(texts, texts.length * 10);
  await pipeline(fasta, createWriteStream(at('tenfold.fa')));
  const [small, large] = await alternate(
    3,
    building('once.ambit', path),
    building('tenfold.ambit', at('tenfold.fa')),
  );
  await check(name, at('tenfold.ambit'));
  report(`${name}: build against that of SARS-CoV-2`, large.seconds / small.seconds, '×', {
    most: 11,
  });
  report(`${name}: peak memory`, large.megabytes, 'MB', { most: 1200 });
  const patterns = samplePatterns(texts, 2000);
  const [before, after] = await alternate(
    3,
    ...['once.ambit', 'tenfold.ambit'].map((output) => async () => ({
      time: await timeForContext(at(output), patterns, 20),
    })),
  );
  report(`${name}: time for a context against that of SARS-CoV-2`, after.time / before.time, '×', {
    most: 2,
  });
}

export async function huge() {
  const name = '150,000 genomes (simulated)';
  const { fasta, check } = simulated(sars().texts, 150_000);
  const { seconds, megabytes } = await timedAmbit(
    ['index', '-', '-o', at('huge.ambit'), '--threads', '2'],
    fasta,
  );
  assert.ok(infoOf(at('huge.ambit')).letters > 2 ** 32);
  report(`${name}: build from standard input`, seconds, 's');
  report(`${name}: peak memory`, megabytes, 'MB', { most: 2500 });
  await check(name, at('huge.ambit'));
}

/** AMBIT_BENCH_MILLION names a collection to keep, which is built only if it is not there. */
export async function million() {
  const name = 'A million genomes (simulated)';
  const path = process.env.AMBIT_BENCH_MILLION ?? at('million.ambit');
  const set = sars();
  const { fasta, checkMarker } = simulated(set.texts, 1_000_000);
  const primers = [N1, reverseComplement(N1)];
  let occurrences = 0;
  function* scanned() {
    for (const record of fasta) {
      for (const primer of primers)
        for (let from = 0; (from = record.indexOf(primer, from) + 1) > 0;) occurrences++;
      yield record;
    }
  }
  // The simulation runs even so, for the answers.
  if (existsSync(path)) scanned().forEach(() => undefined);
  else {
    const built = await timedAmbit(['index', '-', '-o', path, '--threads', '2'], scanned());
    report(`${name}: build from standard input`, built.seconds, 's');
    report(`${name}: peak memory`, built.megabytes, 'MB');
  }
  await checkMarker(name, path);
  const [few, many] = await alternate(
    9,
    ...[collectionOf(set), path].map((collection) => () => timedAmbit(['query', collection, N1])),
  );
  const rows = tsvRows(many.stdout);
  assert.equal(total(rows), occurrences);
  report(`${name}: one primer, in ${rows.length} contexts`, many.seconds, 's');
  report(`${name}: against the same on SARS-CoV-2`, many.seconds / few.seconds, '×', { most: 2.5 });
}

export async function records() {
  const sizes = [250_000, 1_000_000];
  const times = [];
  for (const count of sizes) {
    const random = new Random(3);
    const tails = Array.from({ length: 5000 }, () => Buffer.from(random.bases(30)).toString());
    const lines = (line) => Array.from({ length: count }, (_, i) => line(i)).join('');
    writeFileSync(
      at('short.fa'),
      lines((i) => `>r${i}\n${MARKER}${random.pick(tails)}\n`),
    );
    writeFileSync(
      at('short.tsv'),
      `name\tsite\tdate\n${lines((i) => `r${i}\tsite ${i % 50}\t202${i % 5}-01-1${i % 9}\n`)}`,
    );
    const grouping = () =>
      timedAmbit(['query', at('short.ambit'), String(MARKER), '-l', '2', '--group-by', 'site']);
    const [built, grouped] = await alternate(
      3,
      building('short.ambit', at('short.fa'), '--metadata', at('short.tsv')),
      grouping,
    );
    assert.equal(
      tsvRows(grouped.stdout).reduce((sum, row) => sum + Number(row.records), 0),
      count,
    );
    times.push({ import: built.seconds, 'search and grouping': grouped.seconds });
  }
  for (const job of Object.keys(times[0])) {
    report(`A million short records (simulated): ${job}`, times[1][job], 's');
    report(
      `A million short records (simulated): ${job} against a quarter`,
      times[1][job] / times[0][job],
      '×',
      { most: 5 },
    );
  }
}
