import { describe, expect, test } from 'vitest';
import { SCALE } from '../../collection/querying/agreement.ts';
import { reverseComplement } from '../../support/oracle.ts';
import { collectionOf, using } from '../../support/scratch.ts';
import { plantedGenome } from './planting.ts';

const SEEDS = Array.from({ length: 6 * SCALE }, (_, seed) => seed + 1);

async function judge(texts, assay, options = {}, building = {}) {
  const records = Object.entries(texts).map(([name, text]) => ({
    name,
    text,
    metadata: { isolate: name.split('.')[0] },
  }));
  const notices = [];
  const rows = await using(await collectionOf(records, building), (collection) =>
    collection.assay(assay, {
      rows: 'samples',
      onNotice: (text) => notices.push(text),
      ...options,
    }),
  );
  return {
    rows: Object.fromEntries(rows.map((row) => [row.sample, row])),
    verdicts: Object.fromEntries(rows.map(({ sample, verdict }) => [sample, verdict])),
    notices,
  };
}

/** Each record's name ends in its verdict. */
const asNamed = (names) => Object.fromEntries(names.map((name) => [name, name.split(':')[1]]));

function damages({ genome, sites, masked, substituted, splice, bases, drifted, random, assay }) {
  const { forward, reverse, probe } = sites;
  const broken = ({ from }) => [1, 4, 7, 10, 13, 16, 18].map((at) => from + at);
  // A run of the site's rarest letter, so that neither half of it is completed by chance.
  const foreignTo = (from) =>
    [...'ACGT']
      .sort(
        (one, other) =>
          genome.substr(from, 19).split(one).length - genome.substr(from, 19).split(other).length,
      )[0]
      .repeat(900);
  const ofSites = Object.entries(sites).flatMap(([role, { from, to }]) => [
    [`${role}-in-run-of-N:unsequenced`, masked(from - random.below(25), to + random.below(25))],
    [`${role}-partly-N:unsequenced`, masked(from + 5, from + 11)],
    [
      `${role}-scattered-N:unsequenced`,
      [1, 5, 9, 14].reduce((text, at) => masked(from + at, from + at + 1, text), genome),
    ],
    [`${role}-one-N:unsequenced`, masked(from + 9, from + 10)],
    [
      `${role}-in-short-scaffold-gap:unsequenced`,
      splice(genome, from - 15, to + 15, 'N'.repeat(10)),
    ],
    [`${role}-in-long-scaffold-gap:unsequenced`, splice(genome, from - 5, to + 5, 'N'.repeat(700))],
    [`${role}-deleted:failed`, splice(genome, from - random.below(9), to + random.below(9), '')],
    [`${role}-half-deleted:failed`, splice(genome, from + 5, from + 15, '')],
    [`${role}-interrupted:failed`, splice(genome, from + 10, from + 10, foreignTo(from))],
    [`${role}-changed:failed`, substituted(broken({ from }))],
    [`${role}-changed-beside-N:failed`, masked(to + 3, to + 20, substituted(broken({ from })))],
    [`${role}-deleted-with-N-elsewhere:failed`, splice(masked(3700, 3950), from, to, '')],
    [`${role}-replaced:failed`, splice(genome, from - 3, to + 3, bases(to - from + 6))],
  ]);
  return Object.fromEntries([
    ['whole:exact', genome],
    ['amplicon-alone:exact', genome.slice(forward.from, reverse.to)],
    ['N-between-sites:exact', masked(probe.to, reverse.from)],
    ['two-in-the-5-prime-half:mismatched', substituted([forward.from + 2, forward.from + 8])],
    ['sixth-from-the-3-prime-end:mismatched', substituted([reverse.from + 5])],
    ['end-of-probe:mismatched', substituted([random.pick([probe.from, probe.to - 1])])],
    ['fifth-from-the-3-prime-end:at_risk', substituted([reverse.from + 4])],
    ['three-in-one-site:at_risk', substituted([2, 6, 10].map((at) => forward.from + at))],
    ['gap-in-a-site:at_risk', splice(genome, forward.from + 8, forward.from + 9, '')],
    [
      'risk-beside-an-N:at_risk',
      masked(probe.from + 5, probe.from + 6, substituted([forward.to - 2])),
    ],
    ...ofSites,
    ['region-in-N:unsequenced', masked(forward.from - 300, reverse.to + 300)],
    ['region-in-much-N:unsequenced', masked(forward.from - 1700, reverse.to + 2500)],
    ['ends-two-letters-into-a-primer:unsequenced', genome.slice(0, reverse.to - 2)],
    ['ends-in-a-primer:unsequenced', genome.slice(0, reverse.from + 9)],
    ['starts-after-a-primer:unsequenced', genome.slice(forward.to + 5)],
    ['ends-before-the-region:unsequenced', genome.slice(0, forward.from - 40)],
    ['fragment-nearby:unsequenced', genome.slice(reverse.to + 1500, reverse.to + 1800)],
    ['drifted-fragment-nearby:unsequenced', drifted(genome.slice(2200, 3500), 14)],
    ['fragment-inside:unsequenced', genome.slice(forward.to + 1, reverse.from - 1)],
    ['region-deleted:failed', splice(genome, forward.from - 200, reverse.to + 200, '')],
    [
      'region-deleted-near-the-end:failed',
      splice(genome.slice(0, reverse.to + 1300), 3900, reverse.to + 1200, ''),
    ],
    ['region-replaced:failed', splice(genome, forward.from - 500, reverse.to + 500, bases(3000))],
    ['too-long:failed', splice(genome, probe.to + 5, probe.to + 5, bases(2500))],
    ['primer-inverted:failed', splice(genome, reverse.from, reverse.to, assay.reverse)],
    ['distant-relative:failed', substituted(broken(forward), drifted(genome, 10))],
    ['all-from-near-it-replaced:failed', genome.slice(0, 3400) + bases(5000)],
    ['piece-of-a-flank-elsewhere:absent', bases(3000) + genome.slice(2700, 3100) + bases(3000)],
    ['fragment-from-elsewhere:absent', genome.slice(0, 1900)],
    ['all-but-the-neighbourhood:absent', splice(genome, 1950, reverse.to + 2050, '')],
    ['foreign:absent', bases(9000)],
    ['foreign-with-N:absent', masked(3000, 6000, bases(9000))],
    // Only a short primer has such a site by chance.
    ...(assay.forward.length > 22
      ? []
      : [
          [
            'foreign-with-a-chance-site:absent',
            bases(2000) + substituted([3, 9, 15], assay.forward) + bases(2000),
          ],
        ]),
  ]);
}

test.each(SEEDS)('planted damage gets its verdict on either strand (seed %i)', async (seed) => {
  const planted = plantedGenome(seed);
  const texts = Object.entries(damages(planted)).map(([name, text]) => [
    name,
    planted.random.below(2) ? text : reverseComplement(text),
  ]);
  const kind = ['runs', 'packed', 'fm'][seed % 3];
  const { verdicts } = await judge(Object.fromEntries(texts), planted.assay, {}, { kind });
  expect(verdicts).toEqual(asNamed(texts.map(([name]) => name)));
});

test.each(SEEDS.slice(0, 2 * SCALE))(
  'many alike records are judged as one is (seed %i)',
  async (seed) => {
    const planted = plantedGenome(seed);
    const texts = Object.entries(damages(planted))
      .filter(([name]) => /^(whole|reverse|ends|region|frag)/.test(name))
      .flatMap(([name, text]) =>
        [0, 1, 2].map((copy) => [`${copy}${name}`, copy % 2 ? reverseComplement(text) : text]),
      );
    const { verdicts } = await judge(
      Object.fromEntries(texts),
      planted.assay,
      {},
      { segmentSize: 200_000 },
    );
    expect(verdicts).toEqual(asNamed(texts.map(([name]) => name)));
  },
);

describe.each(SEEDS.slice(0, 2 * SCALE))('with seed %i', (seed) => {
  const planted = plantedGenome(seed);
  const { genome, sites, assay, masked, splice, bases, substituted } = planted;
  const { forward, reverse, probe } = sites;

  test('a circle gives its product, and its damage, over the origin', async () => {
    const turned = (text, at) => text.slice(at) + text.slice(0, at);
    const texts = {
      'in-a-primer:exact': turned(genome, forward.from + 7),
      'between:exact': reverseComplement(turned(genome, probe.to + 5)),
      'small:exact': turned(genome.slice(forward.from - 10, reverse.to + 10), 60),
      'masked:unsequenced': turned(masked(reverse.from - 5, reverse.to + 5), probe.to),
      'deleted:failed': turned(splice(genome, reverse.from, reverse.to, ''), probe.to),
      'small-deleted:failed': genome.slice(forward.from - 10, reverse.from),
    };
    const { rows, verdicts } = await judge(texts, assay, {}, { circular: true });
    expect(verdicts).toEqual(asNamed(Object.keys(texts)));
    const length = reverse.to - forward.from;
    expect(rows['in-a-primer:exact']).toMatchObject({
      products: 1,
      start: 8994,
      end: 8993 + length,
    });
    expect(rows['small:exact']).toMatchObject({ products: 1, length });
  });

  const contigs = {
    'split:unsequenced.1': genome.slice(0, probe.to + 10),
    'split:unsequenced.2': reverseComplement(genome.slice(probe.to + 10)),
    'split:unsequenced.3': bases(3000),
  };

  test('an assembly is judged by the contig that tells the most', async () => {
    const texts = {
      ...contigs,
      'whole:exact.1': genome.slice(0, 3000),
      'whole:exact.2': genome.slice(3000),
      'deleted:failed.1': genome.slice(0, 3000),
      'deleted:failed.2': splice(genome, 3900, reverse.to + 100, '').slice(3000),
      'foreign:absent.1': bases(3000),
      'foreign:absent.2': bases(3000),
    };
    const { verdicts } = await judge(texts, assay, { per: 'isolate' });
    expect(verdicts).toEqual(asNamed(Object.keys(texts).map((name) => name.split('.')[0])));
  });

  test.each([
    ['split:unsequenced', contigs],
    ['masked:unsequenced', { 'masked:unsequenced': masked(reverse.from - 5, reverse.to + 5) }],
    ['short:unsequenced', { 'short:unsequenced': genome.slice(0, probe.to + 10) }],
    ['deleted:failed', { 'deleted:failed': splice(genome, forward.from, forward.to, '') }],
    [
      'changed:failed',
      { 'changed:failed': substituted([2, 6, 10, 14].map((at) => reverse.from + at)) },
    ],
    [
      'deleted-near-the-start:failed',
      { 'deleted-near-the-start:failed': splice(genome, forward.from, forward.to, '').slice(3000) },
    ],
    ['foreign:absent', { 'foreign:absent': bases(5000) }],
  ])('where no record has a product, the sites alone give %s', async (name, texts) => {
    const { verdicts } = await judge(texts, assay, { per: 'isolate' });
    expect(verdicts).toEqual(asNamed([name]));
  });

  test('a site is a trace even between flanks that no other record has', async () => {
    const around = (middle) => bases(400) + middle + bases(400);
    const pair = { forward: assay.forward, reverse: assay.reverse };
    const texts = {
      'whole:exact': around(pair.forward + bases(150) + reverseComplement(pair.reverse)),
      'lone:failed': around(pair.forward),
      'masked:unsequenced': around(pair.forward + bases(140) + 'N'.repeat(50)),
      'short:unsequenced': bases(400) + pair.forward + bases(60),
    };
    expect((await judge(texts, pair)).verdicts).toEqual(asNamed(Object.keys(texts)));
  });

  test('every neighbourhood that a product has is recognised, but not a repeat in it', async () => {
    const amplicon = genome.slice(forward.from, reverse.to);
    const [left, right, element] = [bases(2500), bases(1000), bases(900)];
    const texts = {
      'one:exact': genome,
      'other:exact': left + amplicon + right + element + bases(3000) + element,
      'near-one:unsequenced': genome.slice(0, 3800),
      'near-other:unsequenced': left.slice(0, 2300),
      'element-elsewhere:absent': bases(3000) + element,
    };
    expect((await judge(texts, assay)).verdicts).toEqual(asNamed(Object.keys(texts)));
  });

  test('a chance site in a flank is not taken for the one that is missing', async () => {
    const decoy = substituted([3, 9, 15], assay.forward);
    const text = splice(genome, 2050, 2050 + decoy.length, decoy);
    const texts = {
      'whole:exact': text,
      'masked:unsequenced': masked(forward.from - 100, forward.to + 5, text),
      'all-masked:unsequenced': masked(forward.from - 300, reverse.to + 300, text),
      'short:unsequenced': text.slice(0, 3900),
    };
    const pair = { forward: assay.forward.slice(0, 19), reverse: assay.reverse };
    expect((await judge(texts, pair)).verdicts).toEqual(asNamed(Object.keys(texts)));
  });

  test('a chance site beyond the neighbourhood does not move the region', async () => {
    const decoy = substituted([3, 9, 15], genome.slice(probe.from, probe.from + 19));
    const text = splice(genome, 1500, 1519, decoy);
    const changed = substituted(
      [2, 6, 10, 14].map((at) => forward.from + at),
      text,
    );
    const { rows } = await judge(
      { text, changed },
      { ...assay, probe: genome.slice(probe.from, probe.from + 19) },
    );
    expect(rows.changed.found).toContain(`[${changed.slice(forward.from, forward.to)}]`);
  });

  test('a product that may be chance gets a notice, and makes no region of its own', async () => {
    const pair = { forward: assay.forward.slice(0, 16), reverse: assay.reverse.slice(0, 16) };
    const poor = (primer) => substituted([3, 8, 12], primer);
    const [left, right] = [bases(3000), bases(3000)];
    const chance =
      left + poor(pair.forward) + bases(300) + reverseComplement(poor(pair.reverse)) + right;
    const texts = {
      'whole:exact': genome,
      'chance:at_risk': chance,
      'its-kin:absent': left + right,
    };
    const { verdicts, notices } = await judge(texts, pair);
    expect(verdicts).toEqual(asNamed(Object.keys(texts)));
    expect(notices).toEqual([expect.stringMatching(/^In 1 sample at risk.*may be chance/)]);
  });

  test('no letters are shown for a place that is only a guess', async () => {
    const { rows } = await judge({ deleted: splice(genome, forward.from, forward.to, '') }, assay);
    expect(rows.deleted).toMatchObject({
      reason: 'forward: no site, nor anything like one',
      found: '',
    });
  });

  test('where no record has a product, a changed probe is still what is blamed', async () => {
    const changed = substituted([2, 6, 10, 14].map((at) => probe.from + at));
    const deleted = splice(masked(reverse.to + 50, reverse.to + 150), probe.from, probe.to, '');
    for (const text of [changed, deleted])
      expect((await judge({ text }, assay)).rows.text).toMatchObject({
        verdict: 'failed',
        reason: expect.stringMatching(/^probe: [^;]*$/),
      });
  });

  test('a filter changes no verdict, though it leaves out every product', async () => {
    const texts = { whole: genome, short: genome.slice(0, 3800) };
    expect((await judge(texts, assay, { where: ['isolate=short'] })).verdicts).toEqual({
      short: 'unsequenced',
    });
  });

  test('a failed sample shows the letters that are there instead', async () => {
    const changed = substituted([2, 6, 10, 14].map((at) => reverse.from + at));
    const deleted = splice(genome, forward.from - 30, forward.to + 10, '');
    const { rows } = await judge({ genome, changed, deleted }, assay);
    const around = (from, to) => reverseComplement(changed.slice(from, to));
    expect(rows.changed).toMatchObject({
      reason: `reverse: 4 of its ${assay.reverse.length} letters differ`,
      found: `${around(reverse.to, reverse.to + 15)}[${around(reverse.from, reverse.to)}]${around(reverse.from - 15, reverse.from)}`,
    });
    expect(rows.deleted.reason).toBe(`forward: a deletion of ${assay.forward.length + 40} letters`);
    expect(deleted).toContain(rows.deleted.found.replace('[]', ''));
  });

  test('alternative primers count as one, by their best site', async () => {
    const spare = { from: forward.from - 30, to: forward.from - 8 };
    const withSpare = { ...assay, forward: [assay.forward, genome.slice(spare.from, spare.to)] };
    const texts = {
      'both:exact': genome,
      'spare-saves:exact': substituted([forward.to - 1]),
      'both-changed:mismatched': substituted([forward.to - 1, spare.from + 3]),
      'spare-unread:unsequenced': splice(
        masked(spare.from, spare.to),
        forward.from + 3,
        forward.to,
        '',
      ),
    };
    const { rows, verdicts } = await judge(texts, withSpare);
    expect(verdicts).toEqual(asNamed(Object.keys(texts)));
    expect(rows['both:exact']).toMatchObject({ products: 1, start: forward.from + 1 });
    expect(rows['spare-saves:exact']).toMatchObject({ products: 1, start: spare.from + 1 });
  });

  test.each([
    [{ reverse: reverseComplement(assay.reverse) }, {}, /written 5′ to 3′ as it is ordered/],
    [{ reverse: bases(22) }, {}, /reverse primer of "assay" has no site/],
    [{}, { maxLength: 100 }, /longer than the 100 letters allowed/],
  ])('a slip in the assay fails it, with a notice (%#)', async (slip, options, notice) => {
    const { verdicts, notices } = await judge({ genome }, { ...assay, ...slip }, options);
    expect(verdicts).toEqual({ genome: 'failed' });
    expect(notices).toEqual([expect.stringMatching(notice)]);
  });
});

test('a mistyped assay is refused, and unnamed ones are told apart', async () => {
  const { genome, assay } = plantedGenome(1);
  await using(await collectionOf([{ name: 'g', text: genome }]), (collection) => {
    expect(() => collection.assay({ ...assay, prob: 'ACGT' })).toThrow(/no "prob"/);
    expect(() => collection.assay({ ...assay, forward: 5 })).toThrow(/forward is its letters/);
    expect(() => collection.assay(null)).toThrow(/An assay has forward/);
    expect(collection.assay([assay, assay]).map((row) => row.assay)).toEqual(['assay', 'assay 2']);
  });
});
