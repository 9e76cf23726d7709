import Database from 'better-sqlite3';
import { copyFileSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { KINDS } from '../../src-main/engine/kinds/segmentIndex.ts';
import { AmbitError } from '../../src-main/library.ts';
import { withCollection } from '../../src-main/collection/querying/collection.ts';
import { Random } from '../../src-main/sources/simulated/random.ts';
import { Sql } from '../../src-main/storage/sql.ts';
import { genomes } from '../support/files.ts';
import { collectionOf, scratch, segmentsOf, using } from '../support/scratch.ts';

const RUNS = Number(process.env.AMBIT_FUZZ_RUNS ?? 60);
const records = genomes(30, 3000);
const answer = (path) =>
  using(path, (collection) =>
    collection.query(records[0].text.slice(50, 62), { groupBy: 'clade' }),
  );
const verify = (path) => withCollection(path, (collection) => collection.verify());

function mutated(bytes, random) {
  const copy = Buffer.from(bytes);
  const at = random.below(random.below(4) === 0 ? 200 : copy.length);
  const how = random.below(8);
  if (how === 0) return copy.subarray(0, at);
  if (how === 1)
    return copy.fill(random.below(2) * 255, at, Math.min(copy.length, at + 1 + random.below(5000)));
  copy[at] ^= 1 << random.below(8);
  return copy;
}

/** Gives how many mutations were refused. */
async function fuzz(path, file, afterEach = async () => {}) {
  const [expected, bytes, random] = [await answer(path), readFileSync(file), new Random(5)];
  let refused = 0;
  for (let run = 0; run < RUNS; run++) {
    const changed = mutated(bytes, random);
    if (changed.equals(bytes)) continue;
    writeFileSync(file, changed);
    const outcome = await answer(path).catch((error) => error);
    if (outcome instanceof Error) {
      expect(outcome).toBeInstanceOf(AmbitError);
      expect(outcome.message).toContain(basename(file));
      refused++;
    } else expect(outcome).toEqual(expected);
    await afterEach();
  }
  return refused;
}

test.each(KINDS)(
  'a mutated %s segment is refused by name or answers rightly, and never passes verify',
  async (kind) => {
    const path = await collectionOf(records, { kind });
    const [file] = segmentsOf(path);
    await verify(path);
    expect(
      await fuzz(path, file, () => expect(verify(path)).rejects.toThrow(basename(file))),
    ).toBeGreaterThan(10);
  },
);

test('a mutated catalogue is refused by name or answers rightly', async () => {
  const path = await collectionOf(records);
  expect(await fuzz(path, join(path, 'collection.sqlite'))).toBeGreaterThan(5);
});

test.each([
  "UPDATE record_pages SET names = replace(names, 'g1-', 'g2-')",
  'ALTER TABLE segments RENAME records TO recordz',
])('the catalogue is refused after %s', async (change) => {
  const path = await collectionOf(records);
  new Database(join(path, 'collection.sqlite')).exec(change).close();
  await expect(answer(path)).rejects.toThrow(/collection\.sqlite is damaged/);
});

test('a missing segment, and one of the same size from another collection, are refused by name', async () => {
  const [path, other] = [
    await collectionOf([{ name: 'a', text: 'ACGT' }]),
    await collectionOf([{ name: 'a', text: 'AGCT' }]),
  ];
  const [file] = segmentsOf(path);
  copyFileSync(segmentsOf(other)[0], file);
  await expect(answer(path)).rejects.toThrow(
    `${file} is damaged: it belongs to another collection`,
  );
  rmSync(file);
  await expect(answer(path)).rejects.toThrow(`Cannot read ${file}`);
});

test('a segment that is cut short while it is open gives an error, not a crash', async () => {
  const path = await collectionOf(records);
  await using(path, (collection) => {
    truncateSync(segmentsOf(path)[0], 10);
    expect(() => collection.query('ACGT')).toThrow(/cut short/);
  });
});

test('a segment or a catalogue from a newer version is refused as such', async () => {
  const path = await collectionOf(records);
  const [file] = segmentsOf(path);
  writeFileSync(file, readFileSync(file).fill(99, 8, 9));
  await expect(answer(path)).rejects.toThrow(
    /\.segment was written by a newer version of Ambit \(format 99/,
  );
  new Database(join(path, 'collection.sqlite')).exec('PRAGMA user_version = 99').close();
  await expect(answer(path)).rejects.toThrow(/collection\.sqlite was written by a newer version/);
});

test('migrations run in order, once, and not at all if one fails', () => {
  const sql = new Sql(join(scratch(), 'any.sqlite'));
  const steps = [
    'CREATE TABLE t (a); INSERT INTO t VALUES (1)',
    'UPDATE t SET a = a + 1',
    'UPDATE t SET a = a * 10',
  ];
  const migrate = (migrations) => sql.migrate({ applicationId: 1, migrations }, 'any.sqlite');
  migrate(steps.slice(0, 1));
  expect(() => migrate([...steps, 'nonsense'])).toThrow(/syntax/);
  expect([sql.all('SELECT a FROM t'), sql.pragma('user_version')]).toEqual([[{ a: 1 }], 1]);
  migrate(steps);
  migrate(steps);
  expect([sql.all('SELECT a FROM t'), sql.pragma('user_version')]).toEqual([[{ a: 20 }], 3]);
  sql.close();
});
