import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DATA, jsonRows, onPath } from '../support/tools.ts';
import { at, collectionOf, klebsiella, N1, sars, tsvRows } from './data.ts';
import { alternate, peer, report, timedAmbit } from './measure.ts';
import { outbreakOf } from './outbreak.ts';

const total = (rows) => rows.reduce((sum, { count }) => sum + Number(count), 0);

export async function genes() {
  await primerAndSpike();
  const set = klebsiella();
  if (set) await resistanceGene(set);
}

async function primerAndSpike() {
  const set = sars();
  const collection = collectionOf(set);
  const [ours, theirs] = await alternate(
    7,
    () => timedAmbit(['query', collection, N1, '--edits', '3']),
    peer('seqkit', ['locate', '-j2', '-p', N1, set.path]),
  );
  // As many as have at most two mismatches.
  assert.ok(total(tsvRows(ours.stdout)) >= 4189);
  report('One 20-mer with three edits', ours.seconds, 's');
  report('That against seqkit locate for one exact', ours.seconds / theirs.seconds, '×', {
    most: 1,
  });

  const [spike] = set.texts.flatMap(
    (text) => /ATGTTTGTTTTTCTTG[ACGT]{3788}AAATTACATTACACATAA/.exec(text) ?? [],
  );
  const [long] = await alternate(3, () =>
    timedAmbit(['query', collection, spike, '--identity', '95']),
  );
  report(`The spike gene at 95% (${tsvRows(long.stdout).length} contexts)`, long.seconds, 's');
}

async function resistanceGene(set) {
  const [, lines] = /^>\S*SHV-1\b.*\n([^>]+)/m.exec(
    readFileSync(join(DATA, 'genes.fasta'), 'utf8'),
  )!;
  const gene = lines.replaceAll('\n', '');
  const known = jsonRows([
    'locate',
    collectionOf(set, 'auto'),
    gene,
    '--identity',
    '95',
    '-l',
    '0',
  ]);
  assert.deepEqual(known.map(({ edits }) => edits).sort(), [2, 3, 4, 4, 5, 5, 7, 7]);
  assert.equal(new Set(known.map(({ match }) => match)).size, 7);

  const { path } = await outbreakOf(set, 40);
  const collection = collectionOf({ name: 'outbreak', path }, 'auto');
  writeFileSync(at('gene.fa'), `>gene\n${gene}\n`);
  if (onPath('makeblastdb'))
    execFileSync('makeblastdb', ['-in', path, '-dbtype', 'nucl', '-out', at('blast')]);
  const query = (identity) => () =>
    timedAmbit(['query', collection, gene, '--identity', identity, '-l', '5000']);
  const [theirs, at95, at90, at80] = await alternate(
    7,
    peer('blastn', ['-query', at('gene.fa'), '-db', at('blast'), '-outfmt', '6 pident length']),
    ...['95', '90', '80'].map(query),
  );
  assert.equal(total(tsvRows(at95.stdout)), 40);
  if (theirs.stdout) {
    const hits = theirs.stdout.split('\n').map((line) => line.split('\t').map(Number));
    const whole = hits.filter(([percent, length]) => percent * length >= 90 * gene.length);
    assert.equal(total(tsvRows(at90.stdout)), whole.length);
  }
  report('Outbreak (simulated): blastn for blaSHV-1', theirs.seconds, 's');
  for (const [identity, ours, target] of [
    [95, at95, { most: 3 }],
    [90, at90, { most: 10 }],
    [80, at80, {}],
  ]) {
    report(`blaSHV-1 at ${identity}% with flanks of 5,000`, ours.seconds, 's');
    report(`That at ${identity}% against blastn`, ours.seconds / theirs.seconds, '×', target);
  }
}
