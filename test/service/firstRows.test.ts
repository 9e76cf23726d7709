import { expect, test } from 'vitest';
import { Exploration } from '../../src-main/analysis/exploration/exploration.ts';
import { withCollection } from '../../src-main/collection/querying/collection.ts';
import { resolveOptions } from '../../src-main/collection/querying/options.ts';
import { finish } from '../../src-main/collection/querying/tally.ts';
import { totalsSoFar } from '../../src-main/service/explore/table.ts';
import { genomes } from '../support/files.ts';
import * as oracle from '../support/oracle.ts';
import { collectionOf } from '../support/scratch.ts';
import { OWN_ORDER, startService } from './serviceHarness.ts';

const records = genomes(20, 4000);
const path = await collectionOf(records, { kind: 'runs', segmentSize: 30_000 });
const expected = oracle.contexts(records, 'dna', 'A', {});
const occurrences = expected.reduce((sum, { count }) => sum + count, 0);
const brief = ({ left, right, count }) => [left, right, count];

test('a large result comes as its first page, whose rows stay as they are once all are counted', async () => {
  const { call, queryOf } = startService();
  const query = queryOf(path, 'A');
  const search = () => call('search', { query, arrangement: OWN_ORDER });
  const aboutRows = () =>
    Promise.all([
      call('figures', { query, rows: [0, 99] }),
      call('occurrences', { query, row: 7, page: 0 }),
    ]);
  const first = await search();
  expect(first).toMatchObject({ extent: 'first', contexts: 100, whole: occurrences });
  expect(first.page.rows.map(brief)).toEqual(expected.slice(0, 100).map(brief));
  const early = await aboutRows();
  expect((await search()).extent).toBe('first');

  const totals = { extent: 'all', contexts: expected.length, occurrences, whole: occurrences };
  expect(await call('totals', { query })).toMatchObject(totals);
  expect((await search()).page.rows).toEqual(first.page.rows);
  expect(await aboutRows()).toEqual(early);
});

test('whatever lies past the first page waits for the rest', async () => {
  const { call, queryOf } = startService();
  const fresh = async (method, argument) => {
    await call('search', { query: queryOf(path, 'C'), arrangement: OWN_ORDER });
    return call(method, { query: queryOf(path, 'A'), ...argument });
  };
  const second = await fresh('page', { arrangement: OWN_ORDER, page: 1 });
  expect(second.rows.map(brief)).toEqual(expected.slice(100, 200).map(brief));
  const reversed = await fresh('page', { arrangement: { ...OWN_ORDER, reversed: true }, page: 0 });
  expect(brief(reversed.rows[0])).toEqual(brief(expected.at(-1)));
  expect(brief(await fresh('context', { row: 100 }))).toEqual(brief(expected[100]));
  const { left } = await fresh('flow', {});
  expect(left.reduce((sum, { count }) => sum + count, 0)).toBe(occurrences);
});

test('a filtered or hiding search claims no total before it has one', async () => {
  const { call, queryOf } = startService();
  const query = queryOf(path, 'A', { noAmbiguous: true });
  const first = await call('search', { query, arrangement: OWN_ORDER });
  expect(first).toMatchObject({ extent: 'first', whole: null });
  expect(first.notices.join()).not.toMatch(/\d/);
});

const query = { collection: 0, pattern: 'A', options: resolveOptions({}, 'dna') };

test('the counting pauses often, and survives a cancellation', () =>
  withCollection(path, (collection) => {
    const exploration = new Exploration(collection, query, { allowPartial: true });
    const [segment] = collection.segments;
    const { index } = segment;
    index.contexts = () => {
      delete index.contexts;
      throw new Error('Cancelled.');
    };
    expect(() => finish(exploration.count())).toThrow('Cancelled');
    expect(exploration.counting).toBe(true);
    expect([...exploration.count()].length).toBeGreaterThan(expected.length / 20);
    expect(exploration.result.size).toBe(expected.length);
  }));

test('where the rest do not fit in memory, the rows stay exact and are called the largest', () =>
  withCollection(path, (collection) => {
    const control = { memory: 400_000, allowPartial: true };
    const exploration = new Exploration(collection, query, control);
    finish(exploration.count());
    const { extent, contexts, whole } = totalsSoFar(exploration);
    expect([extent, whole]).toEqual(['largest', occurrences]);
    expect(finish(exploration.mapContexts(brief))).toEqual(expected.slice(0, contexts).map(brief));
  }));
