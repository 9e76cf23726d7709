// These files were written by a release. Every later version must open them: never write them anew.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { KINDS } from '../../src-main/engine/kinds/segmentIndex.ts';
import { attachMetadata } from '../../src-main/collection/importing/attachMetadata.ts';
import { optimizeCollection } from '../../src-main/collection/importing/optimizeCollection.ts';
import { withCollection } from '../../src-main/collection/querying/collection.ts';
import { readInfo } from '../../src-main/collection/querying/info.ts';
import { build } from '../../src-main/library.ts';
import { hasGit } from '../sources/history/repository.ts';
import { writeRepository } from '../support/simulatedRepository.ts';
import { dumpOf, STORED_COMMITS, STORED_REFS } from './storedHistories.ts';
import { OWN_ORDER, startService } from '../service/serviceHarness.ts';
import { told } from '../support/annotated.ts';
import { genomes, writeFiles } from '../support/files.ts';
import * as oracle from '../support/oracle.ts';
import { ASSAY, batch, CHANGES } from '../support/savedAssay.ts';
import { collectionOf, scratch, using } from '../support/scratch.ts';

function released(version = 'format-1') {
  const folder = scratch();
  cpSync(join(import.meta.dirname, '../fixtures', version), folder, { recursive: true });
  return folder;
}

test.each(KINDS.map((kind) => [kind, kind === 'packed' ? 'segment-2' : 'format-1']))(
  'a %s collection in %s verifies, answers, takes more records and is optimized',
  async (kind, version) => {
    const folder = released(version);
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
    const all = oracle.contexts([...records, ...added], 'dna', 'ACG', options).map(figures);
    expect([readInfo(output).kind, await answer()]).toEqual([kind, all]);
    await optimizeCollection(output);
    // Format 1 does not say whether `fm` was named or picked, and for these records `runs` is picked.
    expect(readInfo(output)).toMatchObject({ kind: kind === 'fm' ? 'runs' : kind, segments: 1 });
    expect(await answer()).toEqual(all);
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

describe('a stored history', () => {
  async function fates(path, options = {}) {
    const notices = [];
    await withCollection(path, (collection) => collection.verify());
    return using(path, (collection) => {
      const rows = collection.query('rule', {
        line: true,
        ...options,
        onNotice: (notice) => notices.push(notice),
      });
      const fated = rows.map((row) => [
        row.left.trim(),
        [
          row.introduced_subject || row.introduced,
          row.current || row.removed_subject || row.removed,
        ],
      ]);
      const steps = collection.lineage('the').map(({ diff }) => diff);
      return {
        format: collection.info.format,
        wordings: Object.fromEntries(fated),
        steps,
        notices,
      };
    });
  }
  const steps = ['{+the old rule+}', 'the [-old-]{+new+} rule'];
  const wordings = {
    'the old': ['change 0', 'change 1'],
    'the new': ['change 1', true],
    'a lasting': ['change 0', 'change 5'],
    'a discarded': ['change 3', 'change 4'],
  };
  const whole = { format: 2, wordings, steps, notices: [] };

  test('of git in format 1 answers from its links, and says what it lacks', async () => {
    const path = join(released('format-1-histories'), 'git.ambit');
    const partial = {
      wordings: { ...wordings, 'a discarded': ['change 3', ''] },
      steps,
      notices: [expect.stringContaining('without their commit graph')],
    };
    expect(await fates(path)).toEqual({ format: 1, ...partial });
    expect(Object.keys((await fates(path, { at: '2020-01-02' })).wordings)).toEqual([
      'a lasting',
      'the old',
    ]);
    await expect(fates(path, { at: 'v1' })).rejects.toThrow('built without its tags');
    const [metadata] = writeFiles(scratch(), {
      't.csv': `name,note\na@${await using(path, (collection) => collection.query('old')[0].introduced)},first\n`,
    });
    await attachMetadata(path, { metadata });
    expect(await fates(path)).toEqual({ format: 2, ...partial });
  });

  test.skipIf(!hasGit)('of git in format 1 gains its graph by an append', async () => {
    const output = join(released('format-1-histories'), 'git.ambit');
    const { folder } = writeRepository(scratch(), STORED_COMMITS, STORED_REFS);
    expect(await build({ git: { repository: folder }, output, append: true })).toMatchObject({
      records: 0,
    });
    expect(await fates(output)).toEqual(whole);
  });

  test('of a wiki in format 1 has its newest revision current, takes more, and keeps its order under a table', async () => {
    const output = join(released('format-1-histories'), 'wiki.ambit');
    const stored = { 'the old': ['1', '3'], 'the new': ['3', true] };
    expect(await fates(output)).toEqual({ format: 1, wordings: stored, steps, notices: [] });
    const inputs = writeFiles(scratch(), { 'd.xml': dumpOf(2, 2015, 'the odd rule') });
    const { notices } = await build({ inputs, output, append: true });
    expect(notices.join()).toContain('earlier revisions have no namespace');
    const [metadata] = writeFiles(scratch(), {
      't.csv': 'name,date,revision,path\nRules@2,2030-01-01,9,x\n',
    });
    await attachMetadata(output, { metadata, key: 'name' });
    expect(await using(output, (collection) => collection.query('odd'))).toMatchObject([
      { path: 'Rules' },
    ]);
    expect((await fates(output)).wordings).toEqual({
      ...stored,
      'the old': ['1', '2'],
      'the odd': ['2', '3'],
    });
  });

  test('in format 2 keeps its commits and tags, also through a change', async () => {
    const path = join(released('catalogue-2'), 'git.ambit');
    expect(await fates(path)).toEqual(whole);
    await optimizeCollection(path, { kind: 'plain' });
    expect(await fates(path)).toEqual(whole);
    expect(Object.keys((await fates(path, { at: 'v1' })).wordings)).toEqual([
      'a lasting',
      'the new',
    ]);
  });
});

test('a catalogue of format 3 keeps its features, also through a change', async () => {
  const output = join(released('catalogue-3'), 'genes.ambit');
  const features = () =>
    withCollection(output, (collection) => {
      collection.verify();
      const { format, features } = collection.info;
      return [format, features, collection.catalogue.features.within(1, 0, 200).map(told)];
    });
  const stored = [
    3,
    3,
    [
      'IS1 mobile_element* 40..90 -',
      'P_3 tRNA 120..170 - tRNA-Ala',
      'repA CDS 180..230 + replication protein',
    ],
  ];
  expect(await features()).toEqual(stored);
  await collectionOf(genomes(2, 100), { output, append: true });
  expect(await features()).toEqual(stored);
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

test.each(['format-1', 'project-2'])(
  'the project.sqlite of %s takes saved assays',
  async (version) => {
    const { call } = startService(released(version));
    const [before] = (await call('snapshot')).projects;
    const question = {
      kind: 'assays',
      assays: [ASSAY],
      options: { edits: 3, maxLength: 900, where: [] },
    };
    await call('saveSet', { collection: 1, name: 'Screen', note: '', question });
    expect((await call('snapshot')).projects).toEqual([
      { ...before, savedSets: [expect.objectContaining({ name: 'Screen' })] },
    ]);
  },
);

test('a project.sqlite of schema 3 keeps its assays and panels, and compares with their runs', async () => {
  const { call, service } = startService(released('project-3'));
  const path = await collectionOf([
    ...batch('a', { exact: 3 }),
    ...batch('b', { mismatched: 1, at_risk: 1 }),
  ]);
  await call('relocateCollection', { id: 1, path: service.allow([path])[0] });
  expect((await call('snapshot')).projects).toMatchObject([
    {
      savedQueries: [{ name: 'Primer' }],
      savedSets: [
        { name: 'Screen', note: 'Check monthly', kind: 'assays', outdated: true },
        { name: 'Primers', kind: 'panel', outdated: true },
      ],
    },
  ]);
  expect((await call('runSet', { id: 1 })).since.changes.assays).toMatchObject([
    {
      moves: [{ from: null, to: 'at_risk', names: ['b1'] }],
      variants: [{ changes: CHANGES.at_risk }],
    },
  ]);
  expect((await call('runSet', { id: 2 })).since.changes).toMatchObject({
    added: 1,
    before: [{ exact: 3, inexact: 1 }],
    worse: [0],
  });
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
