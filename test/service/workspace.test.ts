import Database from 'better-sqlite3';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { Workspace } from '../../src-main/service/workspace/workspace.ts';
import { fasta, genomes, metadataTable, writeFiles } from '../support/files.ts';
import { collectionOf, scratch } from '../support/scratch.ts';
import { ROOT } from '../support/tools.ts';
import { OWN_ORDER, startService } from './serviceHarness.ts';

const records = genomes(20, 500);
const [one, two, table] = writeFiles(scratch(), {
  'one.fa': fasta(records.slice(0, 12)),
  'two.fa': fasta(records.slice(12)),
  'in.tsv': metadataTable(records),
});
const collectionsOf = async (call) =>
  (await call('snapshot')).projects.flatMap(({ collections }) => collections);
const indexesIn = (home) => readdirSync(join(home, 'collections'));

async function withImport() {
  const started = startService();
  started.service.allow([one, two, table]);
  return {
    ...started,
    ...(await started.call('import', {
      target: { name: "'); DROP TABLE projects; --" },
      inputs: [one],
    })),
  };
}

test('an import reports progress and a summary, and takes more files and a table later', async () => {
  const { call, events, collection, summary } = await withImport();
  expect(summary).toMatchObject({ records: 12, letters: 6000, type: 'dna' });
  expect(events.map(({ progress }) => progress.stage)).toEqual(['reading', 'indexing', 'saving']);
  await call('import', { target: { collection }, inputs: [two] });
  await call('import', { target: { collection }, inputs: [], metadata: table });
  expect(await collectionsOf(call)).toMatchObject([
    { name: "'); DROP TABLE projects; --", info: { records: 20, date_field: 'date' } },
  ]);
});

test('calls are checked, and only chosen paths are read', async () => {
  const { call } = startService();
  await expect(call('import', { target: { name: 'x' }, inputs: [one] })).rejects.toThrow(
    /was not chosen/,
  );
  await expect(call('linkCollection', { path: one })).rejects.toThrow(/was not chosen/);
  await expect(call('createProject', { name: 7 })).rejects.toThrow(
    /name of createProject is not valid/,
  );
  for (const method of ['constructor', 'discard', 'runTask'])
    await expect(call(method)).rejects.toThrow(/no such call/);
});

test('a cancelled import, and one of a bad file, leave no trace', async () => {
  const { call, service, home } = startService();
  const [large, bad] = service.allow(
    writeFiles(scratch(), { 'large.fa': fasta(genomes(2, 2_000_000)), 'bad.fa': '<html>' }),
  );
  const importing = expect(
    call('import', { target: { name: 'x' }, inputs: [large] }),
  ).rejects.toThrow('Cancelled');
  await call('cancelImport');
  await importing;
  await expect(call('import', { target: { name: 'x' }, inputs: [bad] })).rejects.toThrow(/bad\.fa/);
  expect([await collectionsOf(call), indexesIn(home)]).toEqual([[], []]);
});

test("removing deletes Ambit's own index, but no source file and no linked collection", async () => {
  const { call, service, home, collection } = await withImport();
  const linked = await collectionOf(records);
  for (const id of [collection, service.request(linked)]) await call('removeCollection', { id });
  expect([await collectionsOf(call), indexesIn(home), existsSync(one), existsSync(linked)]).toEqual(
    [[], [], true, true],
  );
});

test('a collection that was moved is reported, and keeps its queries when it is located', async () => {
  const { call, service, queryOf } = startService();
  const path = await collectionOf(records);
  const query = queryOf(path, 'ACG');
  await call('saveQuery', { name: 'kept', note: '', query });
  const { contexts } = await call('search', { query, arrangement: OWN_ORDER });
  renameSync(path, `${path}.moved`);
  expect(await collectionsOf(call)).toMatchObject([
    { info: null, problem: `There is no collection at ${path}.` },
  ]);
  await call('relocateCollection', {
    id: query.collection,
    path: service.allow([`${path}.moved`])[0],
  });
  const [saved] = (await call('snapshot')).projects[0].savedQueries;
  expect(await call('search', { query: saved.query, arrangement: OWN_ORDER })).toMatchObject({
    contexts,
  });
});

test.each(['outbreak', 'history'])(
  'the %s example is built once, is marked as simulated, and its queries match',
  async (name) => {
    const { call } = startService();
    expect(await call('openExample', { name })).toBe(await call('openExample', { name }));
    const [{ collections, savedQueries }] = (await call('snapshot')).projects;
    expect([collections.map(({ simulated }) => simulated), savedQueries.length > 2]).toEqual([
      [true],
      true,
    ]);
    for (const { query } of savedQueries)
      expect((await call('search', { query, arrangement: OWN_ORDER })).contexts).toBeGreaterThan(3);
  },
);

test.each([
  ['text', () => Buffer.from('not a database, but long enough to be taken for one'.repeat(9))],
  ['a cut-off file', (bytes) => bytes.subarray(0, 6000)],
  ['an overwritten page', (bytes) => bytes.fill(7, 8192, 12_288)],
  ["another program's database", () => new Database().exec('CREATE TABLE other (a)').serialize()],
])(
  '%s in place of project.sqlite is set aside unchanged, and the indexes are found again',
  async (_, damage) => {
    const { service, home } = await withImport();
    await service.close();
    const damaged = damage(readFileSync(join(home, 'project.sqlite')));
    writeFileSync(join(home, 'project.sqlite'), damaged);
    const { call } = startService(home);
    const kept = join(
      home,
      readdirSync(home).find((name) => name.includes('damaged'))!,
    );
    expect((await call('start')).notices).toEqual([expect.stringContaining(kept)]);
    expect(readFileSync(kept).equals(damaged)).toBe(true);
    expect(await collectionsOf(call)).toMatchObject([{ info: { records: 12 } }]);
  },
);

test('a project.sqlite from a newer version is refused and left in place', () => {
  const home = scratch();
  new Workspace(home).store.close();
  new Database(join(home, 'project.sqlite')).exec('PRAGMA user_version = 99').close();
  expect(() => new Workspace(home)).toThrow(/project\.sqlite was written by a newer version/);
  expect(readdirSync(home)).toEqual(['collections', 'project.sqlite']);
});

test('a kill in the middle of a save loses no earlier one, and a start clears a killed import', async () => {
  const home = scratch();
  const script = `
    const { Workspace } = await import(${JSON.stringify(pathToFileURL(join(ROOT, 'src-main/service/workspace/workspace.ts')))});
    const { store } = new Workspace(process.argv[1]);
    store.addProject('saved');
    store.transaction(() => {
      for (let i = 0; i < 400; i++) store.addProject('lost'.repeat(20000));
      process.kill(process.pid, 'SIGKILL');
    });`;
  await once(spawn(process.execPath, ['--input-type=module', '-e', script, home]), 'exit');
  expect(readdirSync(home)).toContain('project.sqlite-journal');
  writeFiles(join(home, 'collections', '.x.ambit.partial'), { '0123456789abcdef.segment': 'half' });
  const { call } = startService(home);
  expect([
    (await call('snapshot')).projects.map(({ name }) => name),
    (await call('start')).notices,
    indexesIn(home),
  ]).toEqual([['saved'], [], []]);
});
