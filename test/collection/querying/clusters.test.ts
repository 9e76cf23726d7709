import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Clusters } from '../../../src-main/collection/querying/clusters.ts';
import { distance } from '../../support/editOracle.ts';
import { genomes } from '../../support/files.ts';
import { collectionOf, using } from '../../support/scratch.ts';

function byBruteForce(contexts, percent, line) {
  const compared = (own, other) => {
    if (line) return own.left + own.match + own.right;
    const [left, right] = [[...own.left].reverse(), [...own.right]];
    return [
      ...left.slice(0, [...other.left].length).reverse(),
      own.match,
      ...right.slice(0, [...other.right].length),
    ].join('');
  };
  const heads = [];
  return contexts.map((own, row) => {
    const head = heads.find((number) => {
      const [one, other] = [compared(own, contexts[number]), compared(contexts[number], own)];
      return 100 * distance(one, other) <= (100 - percent) * [...one].length;
    });
    if (head === undefined) heads.push(row);
    return head ?? row;
  });
}

test('a context joins the first head that is near enough, as brute force has it', () => {
  const cases = fc.constantFrom('AN', 'ACGT', 'ACGTACGTN', 'a😀é ').chain((alphabet) => {
    const word = (minLength, maxLength) =>
      fc.array(fc.constantFrom(...alphabet), { minLength, maxLength, size: 'max' });
    return fc.array(word(70, 70), { minLength: 1, maxLength: 2 }).chain((sources) => {
      const steps = fc.array(fc.tuple(fc.nat(69), fc.nat(2), word(0, 2)), { maxLength: 4 });
      const flank = fc.oneof({ arbitrary: fc.constant(30), weight: 3 }, fc.nat(30));
      const context = fc
        .tuple(fc.constantFrom(...sources), steps, flank, flank)
        .map(([source, changes, left, right]) => {
          const letters = changes.reduce(
            (text, [at, cut, added]) => text.toSpliced(at, cut, ...added),
            source,
          );
          return {
            left: letters.slice(30 - left, 30).join(''),
            match: letters.slice(30, -30).join(''),
            right: letters.slice(-30).slice(0, right).join(''),
          };
        });
      return fc.array(context, { minLength: 8, maxLength: 8 });
    });
  });
  const outcomes = { joined: 0, apart: 0 };
  fc.assert(
    fc.property(
      cases,
      fc.constantFrom(0, 60, 85, 90, 95, 97.5, 100),
      fc.boolean(),
      (contexts, percent, line) => {
        const clusters = new Clusters(percent, { line });
        const heads = contexts.map((context) => clusters.add(context));
        expect(heads).toEqual(byBruteForce(contexts, percent, line));
        heads.slice(1).forEach((head, i) => outcomes[head === i + 1 ? 'apart' : 'joined']++);
      },
    ),
    { seed: 5, numRuns: 300 },
  );
  expect(Math.min(outcomes.joined, outcomes.apart)).toBeGreaterThan(400);
});

test("a row's cluster is its head's row, for each pattern and with groups", async () => {
  const [{ text }] = genomes(1, 1000);
  const [gene, home, away] = [text.slice(0, 30), text.slice(100, 300), text.slice(400, 600)];
  const around = (flanks) => flanks.slice(0, 100) + gene + flanks.slice(100);
  const records = [
    ...[1, 2, 3].map(() => around(home)),
    ...[1, 2].map(() => around(away)),
    around(away).slice(60),
    around(home).replace(home.slice(20, 32), 'N'.repeat(4) + home.slice(24, 32)),
  ].map((text, i) => ({ name: `r${i}`, text }));
  await using(await collectionOf(records), (collection) => {
    const options = { left: 100, right: 100, cluster: 95 };
    const clusterOf = (rows) => Object.fromEntries(rows.map((row) => [row.record, row.cluster]));
    const rows = collection.query([{ pattern: gene }, { pattern: gene }], options);
    expect(rows.slice(0, 2).map(({ cluster }) => cluster)).toEqual([1, 2]);
    expect(clusterOf(rows.slice(2, 4))).toEqual({ r5: 2, r6: 1 });
    expect(rows.slice(4)).toEqual(rows.slice(0, 4));

    const byRecord = collection.query(gene, { ...options, groupBy: 'header' });
    const heads = new Set(byRecord.map(({ cluster }) => cluster));
    expect(heads.size).toBe(2);
    for (const head of heads)
      expect(byRecord.findIndex((row) => row.cluster === head)).toBe(head - 1);
    expect(() => collection.query(gene, { cluster: 101 })).toThrow(/from 0 to 100/);
  });
});

test('a head that an edge cuts short takes in what parts beyond it, and a notice says so', async () => {
  const [{ text }] = genomes(1, 1000);
  const gene = text.slice(0, 30);
  const whole = [100, 400].map((at) => text.slice(at, at + 100) + gene);
  const clustersOf = async (texts) =>
    using(await collectionOf(texts.map((text, i) => ({ name: `r${i}`, text }))), (collection) => {
      const notices = [];
      const onNotice = (notice) => notices.push(notice);
      const rows = collection.query(gene, { left: 100, cluster: 95, onNotice });
      return [rows.map(({ cluster }) => cluster), notices];
    });
  expect(await clustersOf([...whole, ...whole, gene])).toEqual([[1, 2, 1], []]);
  expect(await clustersOf([...whole, gene, gene])).toEqual([
    [1, 1, 1],
    [expect.stringContaining('may hold several surroundings')],
  ]);
});
