import { strFromU8, unzipSync } from 'fflate';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { build } from '../../src-main/library.ts';
import { hasGit, Repository } from '../sources/history/repository.ts';
import { genomes } from '../support/files.ts';
import * as oracle from '../support/oracle.ts';
import { collectionOf, scratch } from '../support/scratch.ts';
import { run } from '../support/tools.ts';
import { OWN_ORDER, startService } from './serviceHarness.ts';

const records = genomes(40, 400);
const path = await collectionOf(records, { segmentSize: 6000 });
const options = { left: 6, right: 4 };
const expected = oracle.contexts(records, 'dna', 'AC', options);
const spelled = ({ left, match, right }) => `${left} ${match} ${right}`;
const backwards = (text) => [...text].reverse().join('');

async function allRows(call, query, change) {
  const rows = [];
  for (let page = 0, total = 1; rows.length < total; page++) {
    const answer = await call('page', { query, arrangement: { ...OWN_ORDER, ...change }, page });
    rows.push(...answer.rows);
    total = answer.total;
  }
  return rows;
}

test('pages hold every context, in each order and under a filter', async () => {
  const { call, queryOf } = startService();
  const query = queryOf(path, 'AC', options);
  const shown = async (change) => (await allRows(call, query, change)).map(spelled);
  expect(expected.length).toBeGreaterThan(100);
  expect(await shown({})).toEqual(expected.map(spelled));
  expect(await shown({ sort: 'left' })).toEqual(
    expected
      .toSorted((a, b) => oracle.byCodePoints(backwards(a.left), backwards(b.left)))
      .map(spelled),
  );
  expect(await shown({ sort: 'records', reversed: true })).toEqual(
    expected.toSorted((a, b) => a.records - b.records).map(spelled),
  );
  expect(await shown({ contains: 'gac' })).toEqual(
    expected
      .filter(({ left, match, right }) => (left + match + right).includes('GAC'))
      .map(spelled),
  );
});

test('every branch of the flow counts what its filter lists, and siblings add up', async () => {
  const { call, queryOf } = startService();
  const query = queryOf(path, 'AC', options);
  const sum = (items) => items.reduce((total, { count }) => total + count, 0);
  async function check(nodes, total) {
    expect(sum(nodes)).toBe(total);
    for (const { branch, count, contexts, children } of nodes) {
      const rows = await allRows(call, query, { branch });
      expect([sum(rows), rows.length]).toEqual([count, contexts]);
      if (children.length > 0) await check(children, count);
    }
  }
  const { left, right } = await call('flow', { query });
  for (const side of [left, right]) await check(side, sum(expected));
});

test('diversity is the number of contexts at each length', async () => {
  const { call, queryOf } = startService();
  const curves = await call('diversity', {
    query: queryOf(path, 'ACGN', { mismatches: 1 }),
    length: 9,
  });
  for (const side of ['left', 'right']) {
    const at = (length) =>
      oracle.contexts(records, 'dna', 'ACGN', { left: 0, right: 0, [side]: length, mismatches: 1 })
        .length;
    expect(curves[side]).toEqual(Array.from({ length: 10 }, (_, length) => at(length)));
  }
});

test('an occurrence opens in its surroundings, on its own strand and around an origin', async () => {
  const { call, queryOf } = startService();
  const { collection } = queryOf(
    await collectionOf([{ name: 'ring', text: 'AACCGGT' }], { circular: true }),
    'A',
  );
  const around = (strand) =>
    call('surroundings', {
      collection,
      occurrence: { record: 0, start: 7, end: 8, strand },
      flank: 9,
    });
  expect(await around('plus')).toMatchObject({
    before: 'GGTAACCGG',
    match: 'TA',
    after: 'ACCGGTAAC',
  });
  expect(await around('minus')).toMatchObject({
    before: 'GTTACCGGT',
    match: 'TA',
    after: 'CCGGTTACC',
  });
});

test.skipIf(!hasGit)(
  'a wording names the commit that removed it, by an edit or by deleting its file',
  async () => {
    const repository = new Repository(scratch());
    repository.commit('Add', { a: 'old rule', b: 'odd rule' });
    repository.commit('Extend', { a: 'old rule.' });
    repository.commit('Reword', { a: 'new rule' });
    rmSync(join(repository.folder, 'b'));
    repository.commit('Delete');
    const output = join(scratch(), 'c.ambit');
    await build({ git: { repository: repository.folder }, output });
    const { call, queryOf } = startService();
    const story = async (pattern, where = []) => {
      const { first, last, removal } = await call('lifespan', {
        query: queryOf(output, pattern, { left: 0, right: 0, where }),
        row: 0,
      });
      return [first.metadata, last.metadata, removal].map(
        (metadata) => metadata && Object.fromEntries(metadata).subject,
      );
    };
    expect(await story('old')).toEqual(['Add', 'Extend', 'Reword']);
    expect(await story('old', ['subject=Add'])).toEqual(['Add', 'Add', 'Reword']);
    expect(await story('odd')).toEqual(['Add', 'Add', 'Delete']);
    expect(await story('new')).toEqual(['Reword', 'Reword', null]);
  },
);

test('an export is what the command line writes, and a workbook records its origin', async () => {
  const { call, queryOf } = startService();
  const job = { ...queryOf(path, 'ACG'), patterns: [{ pattern: 'ACG' }] };
  const exported = async (content, format) =>
    readFileSync((await call('exportResult', { ...job, content, format })).saved);
  expect(String(await exported('contexts', 'csv'))).toBe(
    run(['query', path, 'ACG', '--format', 'csv']),
  );
  expect(String(await exported('occurrences', 'bed'))).toBe(
    run(['locate', path, 'ACG', '--format', 'bed']),
  );
  const workbook = Object.values(unzipSync(await exported('contexts', 'xlsx')))
    .map((bytes) => strFromU8(bytes))
    .join();
  for (const text of ['name="About"', 'Ambit 0.', path, '>ACG<', 'first_date'])
    expect(workbook).toContain(text);
});

test("a newer search cancels the older, but not another page's", async () => {
  const { call, queryOf } = startService();
  const query = queryOf(path, '');
  const searching = (pattern, client) =>
    call('search', { query: { ...query, pattern }, arrangement: OWN_ORDER }, client).then(
      ({ pattern }) => pattern,
      String,
    );
  // All are sent in one go, before the worker can have answered any.
  expect(
    await Promise.all([searching('A', 'one'), searching('C', 'two'), searching('AC', 'one')]),
  ).toEqual(['Error: Cancelled.', 'C', 'AC']);
});

test('a search sees what another program has appended', async () => {
  const { call, queryOf } = startService();
  const output = await collectionOf([{ name: 'a', text: 'AACC' }]);
  const count = async () =>
    (await call('search', { query: queryOf(output, 'AC'), arrangement: OWN_ORDER })).occurrences;
  expect(await count()).toBe(1);
  await collectionOf([{ name: 'b', text: 'ACAC' }], { output, append: true });
  expect(await count()).toBe(3);
});

test('a worker that runs out of memory is reported and replaced', async () => {
  const { call, queryOf } = startService(scratch(), {
    resourceLimits: { maxOldGenerationSizeMb: 64 },
  });
  const large = await collectionOf(genomes(1, 600_000), { kind: 'runs' });
  const searching = (pattern) =>
    call('search', { query: queryOf(large, pattern), arrangement: OWN_ORDER });
  await expect(call('totals', { query: queryOf(large, 'N') })).rejects.toThrow(
    /stopped unexpectedly.*memory/,
  );
  expect((await searching('ACGTAC')).contexts).toBeGreaterThan(100);
});

test('rows of an earlier state are not answered from a later one', async () => {
  const { call, queryOf, events } = startService();
  const output = await collectionOf([{ name: 'a', text: 'AACC' }]);
  const query = queryOf(output, 'AC');
  await call('search', { query, arrangement: OWN_ORDER });
  await collectionOf([{ name: 'b', text: 'ACAC' }], { output, append: true });
  await expect(call('occurrences', { query, row: 0, page: 0 })).rejects.toThrow('Cancelled');
  expect(events).toEqual([{ type: 'changed' }]);
});
