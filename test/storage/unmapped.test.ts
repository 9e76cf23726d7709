// Where files cannot be mapped, as on Windows, their blocks are read as they are touched.
import { statSync, truncateSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { withCollection } from '../../src-main/collection/querying/collection.ts';
import { KINDS } from '../../src-main/engine/kinds/segmentIndex.ts';
import { MappedCollection } from '../../src-main/storage/mappedCollection.ts';
import { genomes } from '../support/files.ts';
import * as oracle from '../support/oracle.ts';
import { collectionOf, segmentsOf, using } from '../support/scratch.ts';

vi.mock('../../src-main/storage/systemMap.ts', () => ({
  // What has not been read is not zero either, so that looking at it shows.
  mapFile: (bytes) => (bytes.fill(0xa5), false),
}));

const records = genomes(6, 60_000);
const primer = records[0].text.slice(30_000, 30_016);
const figures = ({ left, match, right, count, records }) => [left, match, right, count, records];

test.each(KINDS)('a %s index answers and verifies', async (kind) => {
  const path = await collectionOf(records, { kind, segmentSize: 200_000 });
  for (const [pattern, options] of [
    [primer, { left: 900, right: 900, mismatches: 2 }],
    ['ACGTA', { left: 3, right: 2 }],
  ]) {
    const rows = await using(path, (collection) => collection.query(pattern, options));
    expect(rows.map(figures)).toEqual(
      oracle.contexts(records, 'dna', pattern, options).map(figures),
    );
  }
  await withCollection(path, (collection) => collection.verify());
});

const path = await collectionOf(records, { kind: 'runs' });

test('opening and a short query read only a part of an index', async () => {
  const open = vi.spyOn(MappedCollection, 'open');
  await using(path, (collection) => {
    const { isRead } = open.mock.results[0].value.mapped.shared.regions[0].unmapped;
    const share = () => isRead.reduce((sum, flag) => sum + flag) / isRead.length;
    expect(share()).toBeLessThan(0.05);
    expect(collection.query(primer, { left: 0, right: 0, countsOnly: true })).toHaveLength(1);
    expect(share()).toBeLessThan(0.5);
  });
});

test('a file that is cut short while it is open is named', async () => {
  await using(path, (collection) => {
    const [segment] = segmentsOf(path);
    truncateSync(segment, statSync(segment).size >> 2);
    expect(() => collection.query('ACG')).toThrow(/segment is damaged: it was cut short/);
  });
});
