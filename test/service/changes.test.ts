import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ALLELES, GENE, PRIMER } from '../support/alleles.ts';
import { collectionOf } from '../support/scratch.ts';
import { run } from '../support/tools.ts';
import { OWN_ORDER, startService } from './serviceHarness.ts';

const path = await collectionOf(ALLELES);

function asking(pattern = PRIMER, options = { edits: 3 }) {
  const { call, queryOf } = startService();
  const query = queryOf(path, pattern, options);
  const ask = (method, argument = {}) => call(method, { query, ...query, ...argument });
  const rows = async (change) =>
    (await ask('page', { arrangement: { ...OWN_ORDER, ...change }, page: 0 })).rows.map(
      ({ row }) => row,
    );
  return { ask, rows };
}

test('charts name a match against the pattern, and flanks against the top or the pinned context', async () => {
  const { ask } = asking();
  expect((await ask('timeline')).series.map(({ label, note }) => [label, note])).toEqual([
    ['#1 del11-13', 'reference flanks'],
    ['#2 exact', 'flanks as #1'],
    ['#3 C5T', '+6…+8 del'],
    ['#4 ins20:GG', '−4 A→C'],
    ['#5 exact', '+3…+6 unsequenced'],
  ]);
  const pinned = { field: 'clade', pinned: 3 };
  expect((await ask('heatMap', pinned)).contexts[1].tip).toBe('#2 exact · −4 C→A');
  const { enriched } = await ask('comparison', { ...pinned, groups: ['A', 'B'] });
  expect(enriched[1].map(({ tip }) => tip)).toEqual([
    '#2 exact · −4 C→A',
    '#4 ins20:GG · reference flanks',
  ]);
});

test('what stands for a code tells two exact matches apart', async () => {
  const { series } = await asking('GATCYAGTTACGCATG', { left: 0, right: 0 }).ask('timeline');
  expect(series.map(({ label }) => label)).toEqual(['#1 exact Y5=C', '#2 exact Y5=T']);
});

test('rows are sorted by their edits, and found by the name of a change', async () => {
  const { rows } = asking();
  expect(await rows({ sort: 'changes' })).toEqual([1, 4, 2, 3, 0]);
  for (const [contains, found] of Object.entries({ exact: [1, 4], c5t: [2], del: [0], ins20: [3] }))
    expect(await rows({ contains })).toEqual(found);
});

test("the logo's match is the pattern's places, with gaps and insertions", async () => {
  const { columns } = await asking().ask('logo');
  const match = columns.filter(({ part }) => part === 'match');
  expect(match.map(({ expected }) => expected).join('')).toBe(PRIMER);
  expect(match[4]).toMatchObject({
    substituted: 4,
    counts: [
      ['C', 16],
      ['T', 4],
    ],
  });
  expect(match[11]).toMatchObject({
    substituted: 0,
    bits: 2,
    counts: [
      ['G', 14],
      ['-', 6],
    ],
  });
  expect(match[19]).toMatchObject({ inserted: 3, counts: [['A', 20]] });
  expect(match[29].counts).toEqual([['A', 20]]);
});

test("a long pattern's logo has only the places with changes", async () => {
  const { ask } = asking(ALLELES[0].text.slice(240, 400) + PRIMER, {
    identity: 98,
    left: 0,
    right: 0,
  });
  const { columns, folded } = await ask('logo');
  expect([folded, columns.map(({ place }) => place)]).toEqual([
    true,
    [157, 165, 171, 172, 173, 180],
  ]);
});

test('long flanks flow past small changes, and branch where they part', async () => {
  const { ask, rows } = asking(PRIMER, { edits: 3, left: 300, right: 300 });
  const { left, right, matches } = await ask('flow');
  const shape = ({ from, to, count, children }) => [from, to, count, ...children.map(shape)];
  expect(left.map(shape)).toEqual([[0, 300, 20]]);
  expect(right.map(shape)).toEqual([[0, 200, 20, [200, 300, 18], [200, 300, 2]]]);
  expect(right[0].variants).toEqual([{ name: '+6…+8 del', distance: 5, count: 4 }]);
  expect(await Promise.all(right[0].children.map(({ branch }) => rows({ branch })))).toEqual([
    [0, 1, 2, 3],
    [4],
  ]);
  expect(matches.map(({ name, count }) => `${name} ${count}`)).toEqual([
    'exact 7',
    'del11-13 6',
    'C5T 4',
    'ins20:GG 3',
  ]);
  expect((await ask('flow', { pinned: 3 })).left[0].variants).toEqual([
    { name: '−4 C→A', distance: 3, count: 17 },
  ]);
});

test('a pattern too short for its edits gets fewer, and a notice', async () => {
  const searched = (pattern, options) =>
    asking(pattern, options).ask('search', { arrangement: OWN_ORDER });
  expect(await searched(PRIMER.slice(0, 12), { edits: 6 })).toMatchObject({
    nearness: { kind: 'edits', amount: 2 },
    notices: expect.arrayContaining([
      'A pattern of 12 letters is too short for 6 edits, so it is matched with 2 edits.',
    ]),
  });
  expect((await searched('GAT', { edits: 6 })).notices[0]).toMatch(/matched exactly/);
  expect((await searched('GA', { mismatches: 3 })).nearness.amount).toBe(1);
});

test('a panel, the absent records, an export and a recent query all take identity', async () => {
  const { ask } = asking(GENE, { identity: 97.5 });
  // Of 120 letters, three may change: too few for the records with changes in a flank too.
  expect(await ask('panelRows', { patterns: [GENE] })).toMatchObject([
    { exact: 5, inexact: 9, absent: 6 },
  ]);
  expect((await ask('absent', { page: 0 })).total).toBe(6);
  const { saved } = await ask('exportResult', {
    patterns: [{ pattern: GENE }],
    content: 'contexts',
    format: 'csv',
  });
  expect(readFileSync(saved, 'utf8')).toBe(
    run(['query', path, GENE, '--identity', '97.5', '--format', 'csv']),
  );
  await ask('addRecent');
  expect((await ask('snapshot')).recent[0].options.identity).toBe(97.5);
});
