import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { build } from '../../../src-main/library.ts';
import { attachMetadata } from '../../../src-main/collection/importing/attachMetadata.ts';
import { joinCollections } from '../../../src-main/collection/importing/joinCollections.ts';
import { optimizeCollection } from '../../../src-main/collection/importing/optimizeCollection.ts';
import { readInfo } from '../../../src-main/collection/querying/info.ts';
import { hasGit, Repository } from '../../sources/history/repository.ts';
import { fasta, genomes, writeFiles } from '../../support/files.ts';
import { collectionOf, contentsOf, scratch, segmentsOf, using } from '../../support/scratch.ts';

const records = genomes(40, 300);
const answer = (path) =>
  using(path, (collection) => [
    ...collection.locate('ACG', { left: 3, right: 3, where: ['clade!=B'] }),
  ]);
const whole = await answer(await collectionOf(records));

test('an append leaves the old segments as they are', async () => {
  const output = await collectionOf(records.slice(0, 25));
  const [old] = Object.entries(contentsOf(output)).filter(([name]) => name.endsWith('.segment'));
  await collectionOf(records.slice(25), { output, append: true });
  expect(Object.entries(contentsOf(output))).toContainEqual(old);
  expect(whole.length).toBeGreaterThan(50);
  expect(await answer(output)).toEqual(whole);
});

test('many small appends keep the segments few, and optimize leaves one', async () => {
  const output = await collectionOf(records.slice(0, 1));
  for (const record of records.slice(1)) await collectionOf([record], { output, append: true });
  expect(readInfo(output).segments).toBeLessThan(8);
  expect(await answer(output)).toEqual(whole);
  expect((await optimizeCollection(output, { kind: 'fm' })).after).toBe(1);
  expect([readInfo(output).kind, segmentsOf(output).length]).toEqual(['fm', 1]);
  expect(await answer(output)).toEqual(whole);
});

test('joined parts answer as one collection, whatever their kinds, but not across types', async () => {
  const parts = [
    await collectionOf(records.slice(0, 9), { kind: 'plain' }),
    await collectionOf(records.slice(9), { segmentSize: 3000 }),
  ];
  const output = join(scratch(), 'all.ambit');
  await joinCollections(parts, output);
  expect(await answer(output)).toEqual(whole);
  const protein = await collectionOf([{ name: 'p', text: 'MKLVEEFLIQ' }]);
  await expect(joinCollections([parts[0], protein], output, true)).rejects.toThrow(
    /holds protein, but .* holds dna/,
  );
  await expect(
    collectionOf([{ name: 'p', text: 'MKLVEEFLIQ'.repeat(9) }], { output, append: true }),
  ).rejects.toThrow(/protein/);
  expect(await answer(output)).toEqual(whole);
});

test('a record longer than the segment size gets a segment to itself', async () => {
  const lengths = [4, 4, 30, 4, 4, 4];
  const path = await collectionOf(
    lengths.map((length, i) => ({ name: `r${i}`, text: 'A'.repeat(length) })),
    { segmentSize: 10 },
  );
  expect(readInfo(path).segments).toBe(4);
});

test('a table attached later changes no segment, and its blanks erase nothing', async () => {
  const path = await collectionOf(records);
  const segments = segmentsOf(path);
  const [table] = writeFiles(scratch(), {
    'more.csv': 'id;clade;lab\ng1-0;Z;one\ng1-1;;two\nunknown;Z;three\n',
  });
  expect((await attachMetadata(path, { metadata: table })).notices.join(' ')).toMatch(
    /1 metadata row/,
  );
  expect(segmentsOf(path)).toEqual(segments);
  const absent = (where) =>
    using(path, (collection) =>
      collection.absent('A'.repeat(30), { where }).map(({ record }) => record),
    );
  expect([await absent(['clade=Z']), await absent(['clade=B', 'lab=two'])]).toEqual([
    ['g1-0'],
    ['g1-1'],
  ]);
});

test('only force replaces a collection, only a real one, and only with a whole one', async () => {
  const output = await collectionOf(records);
  const before = contentsOf(output);
  await expect(collectionOf(records, { output })).rejects.toThrow(/--force/);
  const inputs = writeFiles(scratch(), {
    'good.fa': fasta(records),
    'bad.fa': '<!DOCTYPE html><html>404</html>',
  });
  await expect(build({ inputs, output, force: true, segmentSize: 1000 })).rejects.toThrow(
    /bad\.fa/,
  );
  expect(contentsOf(output)).toEqual(before);
  await expect(
    build({ inputs: [inputs[0]], output: dirname(inputs[0]), force: true }),
  ).rejects.toThrow(/not an Ambit collection/);
  expect(readdirSync(dirname(inputs[0]))).toEqual(['bad.fa', 'good.fa']);
  await collectionOf(records.slice(0, 2), { output, force: true });
  expect([readInfo(output).records, segmentsOf(output).length]).toEqual([2, 1]);
});

test('a failed or cancelled import leaves nothing, and an empty folder can be built into', async () => {
  const folder = scratch();
  const output = join(folder, 'c.ambit');
  const inputs = writeFiles(scratch(), { 'in.fa': fasta(genomes(100, 3000)) });
  const controller = new AbortController();
  const onProgress = ({ stage }) => stage === 'indexing' && controller.abort();
  await expect(
    build({ inputs, output }, { signal: controller.signal, onProgress }),
  ).rejects.toThrow('Cancelled');
  await expect(build({ inputs, output, metadata: inputs[0] })).rejects.toThrow(/in\.fa/);
  expect(readdirSync(folder)).toEqual([]);
  mkdirSync(output);
  await build({ inputs, output });
  expect(existsSync(join(output, 'collection.sqlite'))).toBe(true);
});

test.skipIf(!hasGit)(
  'appending a repository adds its new commits, and moves what is current',
  async () => {
    const repository = new Repository(scratch());
    const git = { repository: repository.folder };
    const output = join(scratch(), 'c.ambit');
    const first = repository.commit('Add', { 'a.txt': 'the old rule', 'b.txt': 'the one rule' });
    await build({ git, output });
    const second = repository.commit('Reword', { 'a.txt': 'the new rule' });
    expect((await build({ git, output, append: true })).records).toBe(1);
    expect((await build({ git, output, append: true })).records).toBe(0);
    const rows = await using(output, (collection) => collection.query('rule', { left: 4 }));
    expect(rows.map(({ left, current, first_record }) => [left, current, first_record])).toEqual([
      ['new ', true, `a.txt@${second}`],
      ['old ', false, `a.txt@${first}`],
      ['one ', true, `b.txt@${first}`],
    ]);
  },
);

test('a later table meets earlier fields in any case, and never mixes text into the dates', async () => {
  const path = await collectionOf(records);
  const attach = (table) =>
    attachMetadata(path, { metadata: writeFiles(scratch(), { 't.csv': table })[0], key: 'id' });
  await attach('id,Date,CLADE\ng1-0,25/03/2030,Z\n');
  await expect(attach('id,date\ng1-0,02/04/2031\n')).rejects.toThrow(
    /t\.csv: column "date".*YYYY-MM-DD/,
  );
  expect((await attach('id,collection_date\ng1-0,2032-01-01\n')).notices.join()).toMatch(
    /plays no part/,
  );
  const [row] = await using(path, (collection) => collection.query('A', { where: ['clade=Z'] }));
  expect([row.last_date, readInfo(path).fields]).toEqual([
    '2030-03-25',
    ['file', 'clade', 'date', 'collection_date', 'header', 'sample'],
  ]);
});

test.skipIf(!hasGit)(
  'a wider read of a repository updates what is current, and parts that overlap are not joined',
  async () => {
    const repository = new Repository(scratch());
    const [output, other, all] = ['one', 'other', 'all'].map((name) => join(scratch(), name));
    repository.commit('Add', { a: 'old rule' });
    await build({ git: { repository: repository.folder, paths: ['a'] }, output });
    repository.commit('Reword', { a: 'new rule' });
    await build({ git: { repository: repository.folder }, output, append: true });
    expect(await using(output, (collection) => collection.query('rule'))).toMatchObject([
      { left: 'new ', current: true },
      { left: 'old ', current: false },
    ]);
    await build({ git: { repository: repository.folder }, output: other });
    await expect(joinCollections([output, other], all)).rejects.toThrow(/same versions/);
  },
);
