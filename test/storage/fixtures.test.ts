// These files were written by a release. Every later version must open them: never write them anew.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { KINDS } from '../../src-main/engine/kinds/segmentIndex.ts';
import { attachMetadata } from '../../src-main/collection/importing/attachMetadata.ts';
import { withCollection } from '../../src-main/collection/querying/collection.ts';
import { OWN_ORDER, startService } from '../service/serviceHarness.ts';
import { genomes, writeFiles } from '../support/files.ts';
import * as oracle from '../support/oracle.ts';
import { collectionOf, scratch, using } from '../support/scratch.ts';

function released(version = 'format-1') {
  const folder = scratch();
  cpSync(join(import.meta.dirname, '../fixtures', version), folder, { recursive: true });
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
        collections: [{ name: 'Simulated genomes', path: 'runs.ambit', per: null }],
        savedQueries: [{ name: 'Primer', note: 'Check monthly', query }],
      },
    ],
    recent: [query],
  });
  await call('countBy', { id: 1, per: 'clade' });
  expect((await call('snapshot')).projects[0].collections[0].per).toBe('clade');
  expect(await call('start')).toMatchObject({ preferences: '{"theme":"dark"}', notices: [] });
});

test('a project.sqlite of schema 2 keeps what its collections are counted by', async () => {
  const { projects } = await startService(released('project-2')).call('snapshot');
  expect(projects).toMatchObject([{ name: 'Isolates', collections: [{ per: 'clade' }] }]);
});

test('a collection of format 1 has headers and samples, and joins a table by its file', async () => {
  const path = join(released(), 'runs.ambit');
  const rows = (fields) =>
    using(path, (collection) => collection.absent('A'.repeat(30), { fields }));
  const [{ record, header, file, sample }] = await rows(['header,file,sample']);
  expect([header, file]).toEqual([record, expect.stringMatching(`^${sample}\\.`)]);
  const [metadata] = writeFiles(scratch(), { 't.csv': `isolate,lab\n${sample},north\n` });
  expect((await attachMetadata(path, { metadata })).join.rule).toBe('file');
  expect((await rows(['lab']))[0].lab).toBe('north');
});
