import { readdirSync, readFileSync, readlinkSync, renameSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { open } from '../../src-main/library.ts';
import { optimizeCollection } from '../../src-main/collection/importing/optimizeCollection.ts';
import { genomes } from '../support/files.ts';
import { collectionOf, segmentsOf, using } from '../support/scratch.ts';

const records = genomes(20, 500);

describe.skipIf(process.platform !== 'linux')('on Linux', () => {
  const mappingsOf = (path) =>
    readFileSync('/proc/self/maps', 'utf8')
      .split('\n')
      .filter((line) => line.includes(path));
  const target = (descriptor) => {
    try {
      return readlinkSync(`/proc/self/fd/${descriptor}`);
    } catch {
      return '';
    }
  };
  const handlesOf = (path) =>
    readdirSync('/proc/self/fd')
      .map(target)
      .filter((file) => file.includes(path));

  test('every segment is mapped, read-only, while the collection is open', async () => {
    const path = await collectionOf(records, { segmentSize: 4000 });
    await using(path, () => {
      expect(
        mappingsOf(path)
          .map((line) => line.split(/\s+/).at(-1))
          .sort(),
      ).toEqual(segmentsOf(path).sort());
      for (const line of mappingsOf(path)) expect(line).toContain(' r--p ');
      expect(handlesOf(path)).toHaveLength(1);
    });
  });

  test('opening and closing a thousand times leaves no mapping and no handle', async () => {
    const path = await collectionOf(records);
    for (let i = 0; i < 1000; i++)
      await using(path, (collection) => collection.query('ACGT', { limit: 1 }));
    expect([...mappingsOf(path), ...handlesOf(path)]).toEqual([]);
  });
});

test('a reader keeps its state while the collection is extended, merged and moved', async () => {
  const output = await collectionOf(records);
  const expected = await using(output, (collection) => collection.query('ACG'));
  const reader = await open(output);
  await collectionOf(genomes(5, 500, 2), { output, append: true });
  await optimizeCollection(output);
  expect(await using(output, ({ info }) => info.records)).toBe(25);
  // Windows moves no folder that holds an open file.
  if (process.platform !== 'win32') renameSync(output, `${output}.moved`);
  expect(reader.query('ACG')).toEqual(expected);
  reader.close();
});

test('a closed collection refuses to be read, even by rows that are under way', async () => {
  const collection = await open(await collectionOf(records));
  const rows = collection.locate('A')[Symbol.iterator]();
  rows.next();
  collection.close();
  expect(() => rows.next()).toThrow(/has been closed/);
  expect(() => collection.query('A')).toThrow(/has been closed/);
});
