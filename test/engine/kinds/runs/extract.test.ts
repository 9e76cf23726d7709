import { expect, test } from 'vitest';
import { withCollection } from '../../../../src-main/collection/querying/collection.ts';
import { Random } from '../../../../src-main/sources/simulated/random.ts';
import { collectionOf } from '../../../support/scratch.ts';

test('letters are the same whichever reads came before, where anchors are far apart', async () => {
  const random = new Random(3);
  const text = Buffer.from(random.bases(1500)).toString();
  const records = Array.from({ length: 120 }, (_, i) => ({
    name: `r${i}`,
    text: text.slice(i % 7),
  }));
  await withCollection(await collectionOf(records, { kind: 'runs' }), (collection) => {
    for (let read = 0; read < 3000; read++) {
      const [record, from] = [random.below(records.length), random.below(1490)];
      const to = from + 1 + random.below(random.pick([3, 900]));
      expect(collection.text(record, from, to)).toBe(records[record].text.slice(from, to));
    }
  });
});
