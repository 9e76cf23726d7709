import { expect, test } from 'vitest';
import { optimizeCollection } from '../../src-main/collection/importing/optimizeCollection.ts';
import { resolveOptions } from '../../src-main/collection/querying/options.ts';
import { ASSAY, batch, CHANGES, FORWARD, REVERSE } from '../support/savedAssay.ts';
import { collectionOf } from '../support/scratch.ts';
import { startService } from './serviceHarness.ts';

const assays = (options = {}) => ({
  kind: 'assays',
  assays: [ASSAY],
  options: { edits: 3, maxLength: 2000, where: [], ...options },
});
const panel = (options = {}) => ({
  kind: 'panel',
  patterns: [{ name: 'R', pattern: REVERSE }, { name: 'F', pattern: FORWARD }, { pattern: '?!' }],
  options: resolveOptions({ mismatches: 1, ...options }, 'dna'),
});
const FIRST = batch('a', { exact: 29, mismatched: 1 });

async function saved(question, records = FIRST) {
  const output = await collectionOf(records);
  const { call, service, home } = startService();
  const collection = service.request(output);
  const id = await call('saveSet', { collection, name: 'Kept', note: '', question });
  const run = () => call('runSet', { id });
  return {
    ...{ call, home, id, collection, output, run, first: await run() },
    listed: async () => (await call('snapshot')).projects[0].savedSets,
    add: (more) => collectionOf(more, { output, append: true }),
    rebuild: (all) => collectionOf(all, { output, force: true }),
  };
}

test('added samples are told with their verdicts and variants, until the next change', async () => {
  const { first, run, add, listed, home, id } = await saved(assays());
  expect([first.since, await run()]).toEqual([null, first]);
  await add(batch('b', { mismatched: 3, at_risk: 1, failed: 2, unsequenced: 4 }));
  expect(await listed()).toMatchObject([{ kind: 'assays', size: 1, outdated: true }]);

  const [second, atOnce] = await Promise.all([run(), run()]);
  expect(second.since).toMatchObject({
    at: first.at,
    changes: { samplesBefore: 30, samples: 40, added: 10, removed: 0 },
  });
  expect(second.since.changes.assays).toMatchObject([
    {
      before: { exact: 29, mismatched: 1, failed: 0 },
      now: { exact: 29, mismatched: 4, at_risk: 1, failed: 2, unsequenced: 4 },
      moves: [
        { from: null, to: 'unsequenced', samples: 4 },
        { from: null, to: 'mismatched', samples: 3 },
        { from: null, to: 'failed', samples: 2, names: ['b4', 'b5'] },
        { from: null, to: 'at_risk', samples: 1 },
      ],
      variants: [
        { oligo: 'F', changes: CHANGES.mismatched, samples: 4, isNew: false, flagged: true },
        { oligo: 'F', changes: CHANGES.at_risk, samples: 1, isNew: true, flagged: false },
      ],
    },
  ]);
  expect(await listed()).toMatchObject([{ outdated: false }]);
  expect([atOnce, await startService(home).call('runSet', { id })]).toEqual([second, second]);

  await add(batch('c', { exact: 1 }));
  expect((await run()).since).toMatchObject({
    at: second.at,
    changes: { added: 1, assays: [{ variants: [] }] },
  });
});

test('a collection that is reordered or optimized has no changes, even where names repeat', async () => {
  const records = [...FIRST, ...batch('a', { failed: 2, at_risk: 3 })];
  const { run, rebuild, add, output } = await saved(assays(), records);
  const unchanged = { added: 0, removed: 0, assays: [{ moves: [], variants: [] }] };
  await rebuild(records.toReversed());
  expect((await run()).since.changes).toMatchObject(unchanged);
  await add(batch('a', { exact: 1 }));
  expect((await run()).since.changes.assays[0].moves).toEqual([
    { from: null, to: 'exact', samples: 1, names: ['a0'] },
  ]);
  await optimizeCollection(output);
  expect((await run()).since.changes).toMatchObject(unchanged);
});

test('samples whose verdict changed, and those that are gone, are named', async () => {
  const { run, rebuild } = await saved(assays(), batch('a', { exact: 2, unsequenced: 2 }));
  await rebuild(batch('a', { exact: 2, failed: 1 }));
  expect((await run()).since.changes).toMatchObject({
    added: 0,
    removed: 1,
    assays: [
      {
        moves: [
          { from: 'unsequenced', to: 'failed', names: ['a2'] },
          { from: 'unsequenced', to: null, names: ['a3'] },
        ],
      },
    ],
  });
});

test('a panel tells its shares before and now, and the patterns that got worse', async () => {
  const { run, add } = await saved(panel({ where: ['batch!=c'] }));
  await add([...batch('b', { mismatched: 2, failed: 3 }), ...batch('c', { unsequenced: 5 })]);
  expect((await run()).since.changes).toMatchObject({
    added: 5,
    before: [{ exact: 30 }, { exact: 29, inexact: 1, absent: 0 }, null],
    now: [{ exact: 35 }, { exact: 29, inexact: 3, absent: 3 }, null],
    worse: [1],
  });
  await add(batch('d', { exact: 9 }));
  expect((await run()).since.changes).toMatchObject({ added: 9, worse: [] });
});

test('a small batch that a pattern misses stands out, and a stray mismatch does not', async () => {
  const { run, add } = await saved(panel(), batch('a', { exact: 300 }));
  await add(batch('b', { exact: 99, mismatched: 1 }));
  expect((await run()).since.changes.worse).toEqual([]);
  await add(batch('c', { failed: 2 }));
  expect((await run()).since.changes.worse).toEqual([1]);
});

test.each([assays, panel])('only a new question drops the last run: %o', async (ask) => {
  const { call, run, add, id, collection, first, listed } = await saved(ask());
  await call('countBy', { id: collection, per: 'batch' });
  await call('editSet', { id, name: 'Renamed', note: 'Monthly' });
  await add(batch('b', { exact: 2 }));
  expect(await listed()).toMatchObject([{ name: 'Renamed', note: 'Monthly', outdated: true }]);
  expect((await run()).since).toMatchObject({ at: first.at, changes: { added: 2 } });

  const question = ask({ per: 'batch' });
  await call('editSet', { id, name: 'Renamed', note: '', question });
  expect([await call('readSet', { id }), (await run()).since]).toEqual([question, null]);
  await add(batch('c', { exact: 5 }));
  expect((await run()).since.changes).toMatchObject({ added: 1, samples: 3 });
});

test.each([assays, panel])('a run that fails keeps the last one: %o', async (ask) => {
  const { run, rebuild, first } = await saved(ask({ where: ['batch=a'] }));
  await rebuild(FIRST.map(({ name, text }) => ({ name, text })));
  await expect(run()).rejects.toThrow(/no field "batch"/);
  await rebuild(FIRST.slice(1));
  expect((await run()).since).toMatchObject({ at: first.at, changes: { removed: 1 } });
});

test('a set is deleted by itself, or with its collection', async () => {
  const { call, id, collection, run, listed } = await saved(panel());
  const other = await call('saveSet', { collection, name: 'Other', note: '', question: assays() });
  await call('deleteSet', { id });
  expect(await listed()).toMatchObject([{ name: 'Other', outdated: false }]);
  await expect(run()).rejects.toThrow(/has been deleted/);
  await call('removeCollection', { id: collection });
  await expect(call('readSet', { id: other })).rejects.toThrow(/has been deleted/);
});
