import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { build } from '../../src-main/library.ts';
import { hasGit } from '../sources/history/repository.ts';
import { scratch } from '../support/scratch.ts';
import { writeRepository } from '../support/simulatedRepository.ts';
import { run } from '../support/tools.ts';
import { OWN_ORDER, startService } from './serviceHarness.ts';

const MANY_WORDINGS = Array.from({ length: 3001 }, (_, i) => `item ${i}`).join('\n');

describe.skipIf(!hasGit)('a history in the window', () => {
  const output = join(scratch(), 'c.ambit');

  beforeAll(async () => {
    const commits = [
      { author: 'Simulated C', tree: { a: 'old rule\n\nfirm rule', many: MANY_WORDINGS } },
      { author: 'Simulated B', tree: { a: 'new rule\n\nfirm rule', b: 'odd rule\nfirm rule' } },
      { author: 'Simulated A', tree: { a: 'new rule\n\nfirm rule' } },
    ].map((commit, i) => ({ ...commit, parents: i > 0 ? [i - 1] : [] }));
    await build({
      git: { repository: writeRepository(scratch(), commits, { 'tags/v1': 0 }).folder },
      output,
    });
  });

  function asking(pattern = 'rule') {
    const { call, queryOf } = startService();
    const query = queryOf(output, pattern, { line: true });
    return (method, argument = {}) => call(method, { query, ...query, ...argument });
  }

  test('is sorted and filtered by its commits, with current wordings after the removed', async () => {
    const ask = asking();
    const order = async (arrangement) =>
      (await ask('search', { arrangement: { ...OWN_ORDER, ...arrangement } })).page.rows.map(
        ({ left }) => left.trim(),
      );
    expect(await order({ sort: 'introducedDate' })).toEqual(['firm', 'old', 'new', 'odd']);
    expect(await order({ sort: 'introducedBy' })).toEqual(['new', 'odd', 'firm', 'old']);
    expect(await order({ sort: 'removedDate' })).toEqual(['old', 'odd', 'firm', 'new']);
    expect(await order({ sort: 'removedDate', reversed: true })).toEqual([
      'odd',
      'old',
      'firm',
      'new',
    ]);
    expect(await order({ sort: 'removedSubject', state: 'gone' })).toEqual(['old', 'odd']);
    expect(await order({ sort: 'paths', reversed: true, state: 'current' })).toEqual([
      'new',
      'firm',
    ]);
    expect(await order({ author: { of: 'removed', name: 'Simulated A' } })).toEqual(['odd']);
  });

  test('opens by count where it has very many wordings, and still sorts when asked', async () => {
    const ask = asking('item');
    const arrangement = { ...OWN_ORDER, sort: 'introducedDate' };
    expect((await ask('search', { arrangement })).arrangement.sort).toBe('count');
    expect((await ask('page', { arrangement, page: 0 })).total).toBe(3001);
  });

  test('counts who introduced and who removed', async () => {
    expect((await asking()('authors')).authors).toEqual([
      { name: 'Simulated B', introduced: 2, current: 1, removed: 1 },
      { name: 'Simulated C', introduced: 2, current: 1, removed: 0 },
      { name: 'Simulated A', introduced: 0, current: 0, removed: 1 },
    ]);
  });

  test('offers its days and tags as moments', async () => {
    expect(await asking()('moments')).toEqual({
      days: ['2020-01-01', '2020-01-02', '2020-01-03'],
      names: ['main', 'v1'],
    });
  });

  test('lists its chains by state or by wording, and exports what the command line writes', async () => {
    const ask = asking();
    const starts = async (filter) =>
      (await ask('lineage', { filter: { reworded: false, ...filter }, page: 0 })).items.map(
        ({ steps, paths }) => `${steps[0].after} in ${paths}`,
      );
    expect(await starts({ reworded: true })).toEqual(['old rule in a']);
    expect((await starts({ state: 'gone' })).sort()).toEqual(['firm rule in b', 'odd rule in b']);
    expect(await starts({ row: 0 })).toEqual(['firm rule in a', 'firm rule in b']);
    const { saved } = await ask('exportResult', {
      patterns: [{ pattern: 'rule' }],
      content: 'lineage',
      format: 'csv',
    });
    expect(readFileSync(saved, 'utf8')).toBe(run(['lineage', output, 'rule', '--format', 'csv']));
  });
});
