import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { joinCollections } from '../../../src-main/collection/importing/joinCollections.ts';
import { optimizeCollection } from '../../../src-main/collection/importing/optimizeCollection.ts';
import { build } from '../../../src-main/library.ts';
import { hasGit } from '../../sources/history/repository.ts';
import { genomes, writeFiles } from '../../support/files.ts';
import { HistoryOracle } from '../../support/historyOracle.ts';
import * as oracle from '../../support/oracle.ts';
import { collectionOf, scratch, using } from '../../support/scratch.ts';
import { dateOf, tangledCommits, writeRepository } from '../../support/simulatedRepository.ts';

const SCALE = Number(process.env.AMBIT_PROPERTY_SCALE ?? 1);
const COMMITS = 40;
const QUERIES = [
  { line: true, left: 30, right: 30 },
  { left: 12, right: 12 },
  { line: true, left: 30, right: 30, groupBy: 'author' },
  {
    line: true,
    left: 4,
    right: 30,
    where: ['author!=Simulated A'],
    keep: ({ commit }) => commit.author !== 'Simulated A',
  },
  { left: 6, right: 0, where: ['path~docs/*'], keep: ({ path }) => path.startsWith('docs/') },
];

const commitFields = (name, commit) => ({
  [name]: commit?.id ?? '',
  [`${name}_date`]: commit?.date ?? '',
  [`${name}_by`]: commit?.author ?? '',
  [`${name}_subject`]: commit?.subject ?? '',
});
const counts = ({ left, match, right, count, records }) => ({ left, match, right, count, records });

/** Gives the rows that were expected. */
function expectFields(collection, history, { keep, ...options }) {
  const expected = history.rows('rule', { ...options, keep });
  const rows = collection.query('rule', options);
  expect(rows).toMatchObject(
    expected.map((row) => ({
      ...counts(row),
      current: row.current,
      ...commitFields('introduced', row.introduced),
      ...commitFields('removed', row.removed),
      paths: new Set(row.versions.map(({ path }) => path)).size,
      first_date: row.first.date,
      last_date: row.last.date,
    })),
  );
  rows.forEach(({ first_record, last_record, path }, i) => {
    const { versions, first, last } = expected[i];
    const madeBy = (commit) =>
      versions.filter((one) => one.commit === commit).map(({ name }) => name);
    expect(madeBy(first)).toContain(first_record);
    expect(madeBy(last)).toContain(last_record);
    expect(first_record).toBe(`${path}@${first.id}`);
  });
  return expected;
}

function expectMoments(collection, history, tagged) {
  const options = { line: true, left: 30, right: 30 };
  const fates = new Map(
    collection.query('rule', options).map((row) => [row.left + '\n' + row.right, row]),
  );
  const moments = [
    ['now', history.head],
    ...(history.commits.some(({ id }) => id === tagged.id) ? [['v1', tagged]] : []),
    ...history.commits
      .filter((_, i) => i % 5 === 0)
      .map((commit) => [commit.id.slice(0, 10), commit]),
    ...[-9, 7, 22, 31].map((day) => [dateOf(day).slice(0, 10), history.committedBy(day)]),
    ['2020-01', history.committedBy(30)],
  ];
  for (const [at, commit] of moments) {
    const rows = collection.query('rule', { ...options, at });
    expect(rows.map(counts), at).toEqual(
      oracle.contexts(history.filesOf(commit), 'text', 'rule', options).map(counts),
    );
    for (const { left, right, current, introduced, removed } of rows)
      expect(fates.get(left + '\n' + right)).toMatchObject({ current, introduced, removed });
  }
}

describe.skipIf(!hasGit)('a history agrees with a reading of every tree', () => {
  const WAYS = {
    'in one read': [{}],
    'by first parents, in segments of another kind': [
      { git: { firstParent: true }, kind: 'fm', segmentSize: 300 },
    ],
    'with a second ref': [{ git: { ref: ['main', 'side'] } }],
    'appended from an earlier ref': [{ git: { ref: 'side' } }, { append: true }],
    'appended by paths': [
      { git: { paths: ['*', ':!docs'] } },
      { git: { paths: ['a.txt', 'docs'] }, append: true },
    ],
  };

  test.each(Object.entries(WAYS))('%s', async (way, reads) => {
    const met = { rebased: 0, byMerge: 0, gone: 0, current: 0 };
    for (let seed = 0; seed < 8 * SCALE; seed++) {
      const given = tangledCommits(seed + way.length * 1000, COMMITS);
      const side = COMMITS - 4;
      given[side].tree = { 'b.txt': 'a side rule', ...given[side].tree, 'a.txt': 'the rule holds' };
      // Reads without a commit in common would be of two repositories.
      given[side].parents = [...new Set([...given[side].parents, 0])];
      const { folder, commits } = writeRepository(scratch(), given, {
        'heads/side': side,
        'tags/v1': 20,
      });
      const output = join(scratch(), 'c.ambit');
      const firstParent = way.includes('first parents');
      const history = new HistoryOracle(
        commits,
        [COMMITS - 1, ...(/ref$/.test(way) ? [side] : [])],
        firstParent,
      );
      if (history.records.every(({ text }) => text === '')) continue;
      for (const { git, ...options } of reads)
        await build({ git: { repository: folder, ...git }, output, ...options });
      if (seed % 4 === 0) await optimizeCollection(output, { kind: 'runs' });
      await using(output, (collection) => {
        for (const row of QUERIES.flatMap((query) => expectFields(collection, history, query))) {
          met.rebased += Number(
            row.versions.some(({ commit }) => commit.authored < row.first.authored),
          );
          met.byMerge += Number(row.removed?.parents.length > 1);
          met[row.current ? 'current' : 'gone']++;
        }
        expectMoments(collection, history, commits[20]);
      });
    }
    expect(Math.min(met.rebased, met.gone, met.current)).toBeGreaterThan(5);
    expect(met.byMerge > 0).toBe(!way.includes('first parents'));
  });
});

describe.skipIf(!hasGit)('a moment', () => {
  async function history(texts, refs = {}, first = 0) {
    const commits = texts.map((text, i) => ({
      parents: i > 0 ? [i - 1] : [],
      tree: { 'a.txt': text },
      committed: first + 400 * i,
    }));
    const written = writeRepository(scratch(), commits, refs);
    const output = join(scratch(), 'c.ambit');
    await build({ git: { repository: written.folder }, output });
    return { output, ...written };
  }
  const wordsAt = (output, at, onNotice?) =>
    using(output, (collection) =>
      collection
        .query(' rule', { at, onNotice })
        .map(({ left }) => left)
        .sort(),
    );

  test('is a tag before it is a year, and may have a time and a zone', async () => {
    const { output, commits } = await history(['old rule', 'new rule', 'last rule'], {
      'tags/2020': 2,
    });
    expect(await wordsAt(output, '2020')).toEqual(['last']);
    const notices = [];
    expect(await wordsAt(output, '2021', (notice) => notices.push(notice))).toEqual(['new']);
    expect(notices).toEqual([
      `At 2021, this history had 1 document, as in ${commits[1].id.slice(0, 9)} of 2021-02-04.`,
    ]);
    expect(await wordsAt(output, '2021-02-04 11:59')).toEqual(['old']);
    expect(await wordsAt(output, '2021-02-04T11:59-01:00')).toEqual(['new']);
  });

  test('is refused with its cause', async () => {
    const { output } = await history(['old rule']);
    await expect(wordsAt(output, '2021-02-30')).rejects.toThrow('no such date');
    await expect(wordsAt(output, '2021-13')).rejects.toThrow('no such date');
    await expect(wordsAt(output, 'v9')).rejects.toThrow('"v9" is no tag or commit');
    const sequences = await collectionOf(genomes(1, 50));
    await expect(
      using(sequences, (collection) => collection.query('ACG', { at: 'now' })),
    ).rejects.toThrow('is no history');
  });

  test('takes a joined repository as it stood when the named commit was made', async () => {
    const one = await history(['a rule', 'b rule', 'c rule'], { 'tags/v1': 1 });
    const other = await history(['x rule', 'y rule'], {}, 100);
    const output = join(scratch(), 'both.ambit');
    await joinCollections([one.output, other.output], output);
    expect(await wordsAt(output, 'v1')).toEqual(['b', 'x']);
    expect(await wordsAt(output, 'now')).toEqual(['c', 'y']);
    const [row] = await using(output, (collection) => collection.query('x rule'));
    expect(row).toMatchObject({ introduced: other.commits[0].id, removed: other.commits[1].id });
  });

  test('goes by the further of two joined parts, and an append says which paths it leaves behind', async () => {
    const trees = ['old', 'new'].map((word) => ({ a: `${word} rule`, b: 'firm rule' }));
    const { folder: repository } = writeRepository(
      scratch(),
      trees.map((tree, i) => ({ parents: i ? [0] : [], tree })),
      { 'tags/v1': 0 },
    );
    const [whole, early, output] = ['whole', 'early', 'both'].map((name) => join(scratch(), name));
    await build({ git: { repository, paths: ['a'] }, output: whole });
    await build({ git: { repository, paths: ['b'], ref: 'v1' }, output: early });
    await joinCollections([whole, early], output);
    expect(await wordsAt(output, '2021')).toEqual(['firm', 'new']);
    const { notices } = await build({
      git: { repository, paths: ['a'] },
      output: early,
      append: true,
    });
    expect(notices).toEqual([expect.stringContaining('were not read for b,')]);
  });

  test('leaves out a plain file that was added to the history, which no commit introduced', async () => {
    const { output } = await history(['old rule']);
    await build({
      inputs: writeFiles(scratch(), { 'note.txt': 'loose rule' }),
      output,
      append: true,
    });
    expect(await wordsAt(output, 'now')).toEqual(['old']);
    expect(await using(output, (collection) => collection.query('loose'))).toMatchObject([
      { current: false, introduced: '', removed: '', paths: 1, path: 'note.txt' },
    ]);
  });
});
