import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { DATA, jsonRows } from '../support/tools.ts';
import { at, checkCollection, infoOf, sars } from './data.ts';
import { alternate, peer, report, timedAmbit } from './measure.ts';

export const building =
  (output, ...args) =>
  () =>
    timedAmbit(['index', ...args, '-o', at(output), '--force', '--threads', '2']);
export const ropebwt = (path) => ['build', '-t2', '-d', '-o', at('peer.fmd'), path];

/** The peer's wall time varies widely between machines, so CPU seconds stand beside it. */
export function reportRace(name, ours, theirs, most) {
  for (const [who, { seconds, cpu }] of Object.entries({ build: ours, 'ropebwt3 build': theirs })) {
    report(`${name}: ${who}`, seconds, 's');
    report(`${name}: ${who}, CPU`, cpu, 's');
  }
  report(`${name}: build against ropebwt3`, ours.seconds / theirs.seconds, '×', { most });
  report(`${name}: ropebwt3's peak memory`, theirs.megabytes, 'MB');
}

function reportSize(name, output) {
  const { bytes, runs } = infoOf(at(output));
  report(`${name}: size`, bytes / 1e6, 'MB', { most: 12 });
  report(`${name}: size for each forward run`, bytes / runs, 'bytes', { most: 26 });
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
  reportRace(name, ours, theirs, 0.33);
  report(`${name}: peak memory`, ours.megabytes, 'MB', { most: 400 });
  reportSize(name, 'built.ambit');
  report('express: build against that of SARS-CoV-2', history.seconds / ours.seconds, '×', {
    most: 1.5,
  });
}
