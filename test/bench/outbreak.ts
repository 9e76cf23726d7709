import assert from 'node:assert/strict';
import { createWriteStream, existsSync, readFileSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { Random } from '../../src-main/sources/simulated/random.ts';
import { jsonRows } from '../support/tools.ts';
import { building, reportRace, ropebwt } from './builds.ts';
import { at, infoOf, klebsiella, samplePatterns, scannedCounts, tsvRows } from './data.ts';
import { alternate, peer, report, timedAmbit } from './measure.ts';

const SUBSTITUTION_CHANCE = 1 / 2000;
const PRIMER_27F = 'AGAGTTTGATCMTGGCTCAG';
/** As `auto` built such collections before there was `packed`. */
const FM_IN_SEGMENTS = ['--kind', 'fm', '--segment-size', '46m'];

/** The Klebsiella set and its simulated descendants, generation by generation. */
function* generations({ path, texts }, count) {
  const names = readFileSync(path, 'latin1').match(/(?<=^>)\S+/gm);
  const records = texts.map((text) => Buffer.from(text));
  const random = new Random(14);
  const gap = () => random.failures(SUBSTITUTION_CHANCE);
  for (let generation = 0; generation < count; generation++) {
    for (const [i, letters] of records.entries()) {
      if (generation > 0)
        for (let place = gap(); place < letters.length; place += 1 + gap())
          letters[place] = random.otherBase(letters[place]);
      yield { name: `${names[i]}-${generation}`, text: letters.toString('latin1') };
    }
  }
}

export async function outbreakOf(set, genomes) {
  const path = at(`outbreak-${genomes}.fa`);
  const records = () => generations(set, genomes / 8);
  if (!existsSync(path))
    await pipeline(
      records().map(({ name, text }) => `>${name}\n${text}\n`),
      createWriteStream(path),
    );
  return {
    path,
    texts: records()
      .map(({ text }) => text)
      .toArray(),
  };
}

function reportIndex(name, output, { texts }, most) {
  const [pattern] = samplePatterns(texts, 1, 11);
  assert.deepEqual(
    jsonRows(['query', at(output), pattern]).map(({ count }) => count),
    scannedCounts(texts, pattern),
  );
  const { kind, segments, bytes, runs } = infoOf(at(output));
  report(`${name}: size as ${kind}, ${runs} runs, segments: ${segments}`, bytes / 1e6, 'MB', {
    most,
  });
  return bytes;
}

export async function outbreak() {
  const set = klebsiella();
  if (!set) return;
  const name = 'Outbreak (simulated)';
  const forty = await outbreakOf(set, 40);
  const [ours, theirs] = await alternate(
    3,
    building('40.ambit', forty.path),
    peer('ropebwt3', ropebwt(forty.path)),
  );
  reportRace(name, ours, theirs, 1);
  report(`${name}: peak memory`, ours.megabytes, 'MB', { most: 2000 });
  const bytes = reportIndex(name, '40.ambit', forty, 100);
  await building('8.ambit', set.path)();
  report(`${name}: size against its first 8 genomes`, bytes / infoOf(at('8.ambit')).bytes, '×', {
    most: 2,
  });

  await building('fm.ambit', forty.path, ...FM_IN_SEGMENTS)();
  const [packed, fm] = await alternate(
    7,
    ...['40.ambit', 'fm.ambit'].map(
      (output) => () =>
        timedAmbit(['query', at(output), PRIMER_27F, '--mismatches', '2', '-l', '5000']),
    ),
  );
  const contexts = ({ stdout }) =>
    tsvRows(stdout).map((row) => [row.left, row.match, row.right, row.count]);
  assert.ok(contexts(fm).length > 100);
  assert.deepEqual(contexts(packed), contexts(fm));
  report(`${name}: a 16S primer with flanks of 5,000`, packed.seconds, 's');
  report(`${name}: that against fm in five segments`, packed.seconds / fm.seconds, '×', {
    most: 1,
  });

  const many = await outbreakOf(set, 200);
  const { seconds, cpu, megabytes } = await building('200.ambit', many.path)();
  report('200 genomes (simulated): build', seconds, 's');
  report('200 genomes (simulated): build, CPU', cpu, 's');
  report('200 genomes (simulated): peak memory', megabytes, 'MB', { most: 4000 });
  reportIndex('200 genomes (simulated)', '200.ambit', many, 250);
}
