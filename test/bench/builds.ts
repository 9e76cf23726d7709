import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { DATA, jsonRows } from '../support/tools.ts';
import { at, checkCollection, infoOf, klebsiella, sars } from './data.ts';
import { alternate, peer, report, timedAmbit } from './measure.ts';

export const building =
  (output, ...args) =>
  () =>
    timedAmbit(['index', ...args, '-o', at(output), '--force', '--threads', '2']);
const ropebwt = (path) => ['build', '-t2', '-d', '-o', at('peer.fmd'), path];

function reportSize(name, output) {
  const { bytes, runs } = infoOf(at(output));
  report(`${name}: size`, bytes / 1e6, 'MB', name === 'SARS-CoV-2' ? { most: 12 } : {});
  if (runs) report(`${name}: size for each forward run`, bytes / runs, 'bytes', { most: 26 });
}

export async function build() {
  const { name, path, texts } = sars();
  execFileSync('git', [
    'clone',
    '-q',
    join(DATA, 'histories/express-changelog.bundle'),
    at('express'),
  ]);
  const [ours, history, theirs] = await alternate(
    3,
    building('built.ambit', path),
    building('express.ambit', '--git', at('express')),
    peer('ropebwt3', ropebwt(path)),
  );
  await checkCollection(at('built.ambit'), texts);
  assert.equal(jsonRows(['query', at('express.ambit'), 'deprecate', '-l', '15']).length, 37);
  report(`${name}: build`, ours.seconds, 's');
  report(`${name}: ropebwt3 build`, theirs.seconds, 's');
  report(`${name}: build against ropebwt3`, ours.seconds / theirs.seconds, '×', { most: 0.33 });
  report(`${name}: peak memory`, ours.megabytes, 'MB', { most: 400 });
  reportSize(name, 'built.ambit');
  report('express: build against that of SARS-CoV-2', history.seconds / ours.seconds, '×', {
    most: 1.5,
  });
}

export async function varied() {
  const set = klebsiella();
  if (!set) return;
  const kinds = ['runs', 'auto'];
  const [theirs, ...ours] = await alternate(
    3,
    peer('ropebwt3', ropebwt(set.path), ['ssa', '-t2', '-o', at('peer.ssa'), at('peer.fmd')]),
    ...kinds.map((kind) => building(`${kind}.ambit`, set.path, '--kind', kind)),
  );
  report('Klebsiella: ropebwt3 build and ssa', theirs.seconds, 's');
  for (const [i, kind] of kinds.entries()) {
    const name = `Klebsiella, ${kind === 'auto' ? `auto (${infoOf(at('auto.ambit')).kind})` : kind}`;
    await checkCollection(at(`${kind}.ambit`), set.texts);
    report(`${name}: build`, ours[i].seconds, 's');
    report(`${name}: build against ropebwt3`, ours[i].seconds / theirs.seconds, '×', { most: 0.7 });
    report(`${name}: peak memory`, ours[i].megabytes, 'MB', { most: 1000 });
    reportSize(name, `${kind}.ambit`);
  }
}
