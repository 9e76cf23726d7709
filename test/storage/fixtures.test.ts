// These files were written by a release. Every later version must open them: never write them anew.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { KINDS } from '../../src-main/engine/kinds/segmentIndex.ts';
import { withCollection } from '../../src-main/collection/querying/collection.ts';
import { OWN_ORDER, startService } from '../service/serviceHarness.ts';
import { genomes } from '../support/files.ts';
import * as oracle from '../support/oracle.ts';
import { collectionOf, scratch, using } from '../support/scratch.ts';

function released() {
  const folder = scratch();
  cpSync(join(import.meta.dirname, '../fixtures/format-1'), folder, { recursive: true });
  return folder;
}

test.each(KINDS)(
  'a %s collection of format 1 verifies, answers and takes more records',
  async (kind) => {
    const folder = released();
    const output = join(folder, `${kind}.ambit`);
    const records = JSON.parse(readFileSync(join(folder, 'simulated-records.json'), 'utf8'));
    const added = genomes(2, 100, 2);
    const options = { left: 30, right: 4, mismatches: 1, groupBy: 'clade' };
    const figures = ({ left, match, right, count, records, last_date, group }) => [
      left,
      match,
      right,
      count,
      records,
      last_date,
      group,
    ];
    const answer = () =>
      using(output, (collection) => collection.query('ACG', options).map(figures));
    await withCollection(output, (collection) => collection.verify());
    expect(await answer()).toEqual(oracle.contexts(records, 'dna', 'ACG', options).map(figures));
    await collectionOf(added, { output, append: true });
    expect(await answer()).toEqual(
      oracle.contexts([...records, ...added], 'dna', 'ACG', options).map(figures),
    );
  },
);

test('a history of format 1 knows what is current, and what removed the rest', async () => {
  const { call, queryOf } = startService();
  const query = queryOf(join(released(), 'history.ambit'), 'rule');
  const { page } = await call('search', { query, arrangement: OWN_ORDER });
  const removals = [];
  for (const { row, left, right } of page.rows) {
    const { removal } = await call('lifespan', { query, row });
    removals.push([left + right, removal && Object.fromEntries(removal).subject]);
  }
  expect(removals).toEqual([
    ['an odd ', 'Reword'],
    ['the new  ✓', null],
    ['the old  ✓', 'Reword'],
  ]);
});

test('a project.sqlite of format 1 keeps its projects, queries and settings', async () => {
  const { call } = startService(released());
  const query = {
    pattern: 'ACGT',
    options: {
      left: 5,
      right: 9,
      strand: 'plus',
      mismatches: 1,
      where: ['clade=A'],
      noAmbiguous: true,
    },
  };
  expect(await call('snapshot')).toMatchObject({
    projects: [
      {
        name: 'Assays',
        collections: [{ name: 'Simulated genomes', path: 'runs.ambit' }],
        savedQueries: [{ name: 'Primer', note: 'Check monthly', query }],
      },
    ],
    recent: [query],
  });
  expect(await call('start')).toMatchObject({ preferences: '{"theme":"dark"}', notices: [] });
});
