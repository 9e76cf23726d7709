import { expect, test } from 'vitest';
import { KINDS } from '../../../src-main/engine/kinds/segmentIndex.ts';
import { Random } from '../../../src-main/sources/simulated/random.ts';
import { buildCase, SCALE } from '../../collection/querying/agreement.ts';
import { ORDER, productsByBruteForce } from '../../support/assayOracle.ts';
import { reverseComplement } from '../../support/oracle.ts';
import { using } from '../../support/scratch.ts';

/** Records of changed copies of an amplicon and of its sites, turned about and cut. */
function randomCase(seed) {
  const random = new Random(seed);
  const alphabet = random.pick(['ACGT', 'ACGT', 'AAAT']);
  const word = (least, most) =>
    Array.from({ length: least + random.below(most - least + 1) }, () =>
      random.pick(alphabet),
    ).join('');
  const [forward, reverse, probe] = [word(9, 22), word(9, 22), word(9, 16)];
  const changed = (letters) => {
    const steps = random.pick([0, 0, 0, 0, 1, 1, 2, 3]);
    const list = [...letters];
    for (let step = 0; step < steps; step++) {
      const [cut, added] = random.pick([
        [1, 1],
        [1, 1],
        [1, 1],
        [1, 0],
        [0, 1],
      ]);
      list.splice(random.below(list.length), cut, ...(added ? random.pick('ACGTACGTNNRY') : ''));
    }
    return list.join('');
  };
  const eitherWay = (letters) => (random.below(2) ? letters : reverseComplement(letters));
  const amplicon = () =>
    changed(forward) +
    word(0, 3) +
    eitherWay(changed(probe)) +
    word(0, 3) +
    reverseComplement(changed(reverse));
  const common = amplicon();
  const parts = [
    amplicon,
    amplicon,
    () => common,
    () => changed(forward),
    () => changed(reverse),
    () => word(1, 9),
  ];
  const record = () => {
    const text = Array.from({ length: 1 + random.below(3) }, () =>
      eitherWay(random.pick(parts)()),
    ).join('');
    const turn = random.pick([0, 0, 1, 2, random.below(text.length)]);
    return text.slice(turn) + (random.below(2) ? text.slice(0, turn) : '') || 'A';
  };
  const twin = word(0, 4) + common;
  const widened = (letters) =>
    random.below(4) ? letters : letters.replace(/(?<=.{3})./, random.pick('RYN'));
  return {
    texts: [...Array.from({ length: 6 }, record), ...Array(random.pick([0, 9])).fill(twin)],
    first: record(),
    circularFrom: random.pick([0, 4, 99]),
    segmentSize: random.pick([undefined, 300]),
    assay: {
      forward: widened(forward),
      reverse: widened(reverse),
      ...(random.below(2) && { probe }),
    },
    options: {
      edits: random.pick([0, 1, 3, 3]),
      maxLength: random.pick([common.length - 1, common.length, 120, 2000]),
      per: random.pick([undefined, 'site']),
      where: random.pick([[], [], ['site!=south']]),
    },
  };
}

test.each(KINDS)(
  'products and their verdicts are those of brute force, in a %s index',
  async (kind) => {
    const met = new Set();
    for (let round = 0; round < 14 * SCALE; round++) {
      const seed = 1000 * round + KINDS.indexOf(kind);
      const { assay, options, ...shape } = randomCase(seed);
      const { records, output } = await buildCase('dna', kind, shape);
      const samples = Map.groupBy(
        records.filter(({ metadata }) => options.where.length === 0 || metadata.site !== 'south'),
        ({ name, metadata }) => (options.per && metadata.site) || name,
      );
      const expected = [...samples].map(([sample, own]) => ({
        sample,
        products: own.flatMap((record) => productsByBruteForce(record, assay, options)),
      }));
      await using(output, (collection) => {
        const rows = collection.assay(assay, { ...options, rows: 'samples' });
        expect(
          rows.map(({ sample, products }) => [sample, products]),
          `seed ${seed}`,
        ).toEqual(expected.map(({ sample, products }) => [sample, products.length]));
        for (const [i, { products }] of expected.entries()) {
          const row = rows[i];
          if (products.length === 0) {
            expect(['unsequenced', 'failed', 'absent']).toContain(row.verdict);
            continue;
          }
          expect(row.verdict, `seed ${seed}`).toBe(
            ORDER.find((one) => products.some(({ verdict }) => verdict === one)),
          );
          const { record, start, end, strand, length, verdict, forward_changes, reverse_changes } =
            row;
          expect(products, `seed ${seed}`).toContainEqual({
            ...{ record, start, end, strand, length, verdict, forward_changes, reverse_changes },
            probeChanges: expect.arrayContaining([row.probe_changes]),
            sequence: expect.any(String),
          });
          met.add(verdict).add(strand);
        }
        const copies = expected.flatMap(({ sample, products }) =>
          products.map(({ sequence }) => ({ sample, sequence })),
        );
        expect(collection.assay(assay, { ...options, rows: 'products' }), `seed ${seed}`).toEqual(
          [...Map.groupBy(copies, ({ sequence }) => sequence)]
            .map(([sequence, own]) => ({
              assay: 'assay',
              sequence,
              length: sequence.length,
              count: own.length,
              samples: new Set(own.map(({ sample }) => sample)).size,
            }))
            .sort(
              (one, other) => other.count - one.count || (one.sequence < other.sequence ? -1 : 1),
            ),
        );
      });
    }
    expect(met).toEqual(new Set([...ORDER, 'plus', 'minus']));
  },
);
