import fc from 'fast-check';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { build } from '../../../src-main/library.ts';
import { writeFiles } from '../../support/files.ts';
import { scratch, using } from '../../support/scratch.ts';

/** Oldest first: an imported revision has a high id, and the last two share a second. */
const TIMES = new Map([
  [50, '2005-01-01T00:00:00Z'],
  [2, '2010-01-01T00:00:00Z'],
  [9, '2020-01-01T00:00:00Z'],
  [10, '2020-01-01T00:00:00Z'],
]);
const IDS = [...TIMES.keys()];

const pageOf = (id: number) =>
  `<page><title>P</title><ns>0</ns><id>1</id><revision><id>${id}</id><timestamp>${TIMES.get(id)}</timestamp><text>claim ${id}</text></revision></page>`;
const dumpOf = (ids: number[]) => `<mediawiki>${ids.map(pageOf).join('')}</mediawiki>`;
const filesOf = (dumps: number[][]) =>
  writeFiles(scratch(), Object.fromEntries(dumps.map((ids, i) => [`${i}.xml`, dumpOf(ids)])));

test('each revision is stored once and the newest is current, however they arrive', async () => {
  const all = fc.shuffledSubarray(IDS, { minLength: IDS.length });
  const again = fc.shuffledSubarray(IDS, { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(
      all,
      again,
      fc.integer({ min: 1, max: 3 }),
      fc.boolean(),
      async (ids, repeats, cut, appends) => {
        const files = filesOf([ids.slice(0, cut), repeats, ids.slice(cut)]);
        const output = join(scratch(), 'c.ambit');
        for (const [i, inputs] of (appends ? files.map((file) => [file]) : [files]).entries())
          await build({ inputs, output, append: i > 0 });
        const rows = await using(output, (wiki) => wiki.query('claim', { where: ['namespace=0'] }));
        expect(rows).toMatchObject([
          { right: ' 10', count: 1, current: true },
          { right: ' 2', count: 1, removed: '9' },
          { right: ' 50', count: 1, removed: '2' },
          { right: ' 9', count: 1, removed: '10' },
        ]);
      },
    ),
    { seed: 1, numRuns: 14 },
  );
});

test('a revision that a page or a file repeats gets a notice', async () => {
  const inputs = filesOf([[2, 9, 2], [9]]);
  const { records, notices } = await build({ inputs, output: join(scratch(), 'c.ambit') });
  expect(records).toBe(2);
  expect(notices).toEqual(
    [0, 1].map((i) => `${i}.xml: skipped 1 revision already read from this or another dump.`),
  );
});

test('a bare page is refused, not indexed as markup', async () => {
  const inputs = writeFiles(scratch(), { 'a.xml': pageOf(2) });
  await expect(build({ inputs, output: join(scratch(), 'c.ambit') })).rejects.toThrow(
    /outside any dump/,
  );
});
