import { describe, expect, test } from 'vitest';
import { breakdown } from '../../../src-main/analysis/assay/breakdown.ts';
import { recentOf } from '../../../src-main/analysis/assay/calendar.ts';
import { evidence } from '../../../src-main/analysis/assay/evidence.ts';
import { overview } from '../../../src-main/analysis/assay/overview.ts';
import { resolveAssayOptions, Study } from '../../../src-main/analysis/assay/study.ts';
import { withCollection } from '../../../src-main/collection/querying/collection.ts';
import { finish } from '../../../src-main/collection/querying/tally.ts';
import { typedAssay } from '../../../src-main/common/assays.ts';
import { SCALE } from '../../collection/querying/agreement.ts';
import { BASES } from '../../support/oracle.ts';
import { collectionOf, using } from '../../support/scratch.ts';
import { plantedGenome } from './planting.ts';

describe('a lineage that changes a 3′ end from September on', async () => {
  const { genome, sites, assay, substituted, masked, splice } = plantedGenome(2);
  const { forward, probe } = sites;
  const near = (text) => text.slice(3700, 5000);
  const risen = substituted([forward.to - 2]);
  // Each month has 20 samples: one unsequenced, and from September half with the change.
  const records = Array.from({ length: 240 }, (_, i) => {
    const [month, place] = [1 + Math.floor(i / 20), i % 20];
    const text =
      place === 0
        ? masked(probe.from - 5, probe.to + 5)
        : month >= 9 && place > 9
          ? risen
          : i === 21
            ? splice(genome, forward.from - 5, forward.to + 5, '')
            : genome;
    const date = i === 1 ? '2023' : `2023-${String(month).padStart(2, '0')}-${10 + (place % 9)}`;
    return { name: `s${i}`, text: near(text), metadata: { date, lab: i % 2 ? 'lab10' : 'lab9' } };
  });
  const path = await collectionOf(records);
  const studying = (use) =>
    withCollection(path, (collection) =>
      use(new Study(collection, [typedAssay(assay)], resolveAssayOptions({}))),
    );
  const place = assay.forward.length - 1;
  const change = `${assay.forward[place - 1]}${place}${risen[forward.to - 2]}`;

  test('gives a verdict on recent samples, and says where it broke, since when and what to change', () =>
    studying((study) => {
      const { recent, assays } = finish(overview(study));
      expect(recent).toEqual({ from: '2023-08', to: '2023-12', samples: 100 });
      expect(assays[0]).toMatchObject({
        counts: { exact: 187, unsequenced: 12, at_risk: 40, failed: 1 },
        standing: 'poor',
        headline: 'At risk or failed in 42.1% of 95 judged samples from 2023-08 to 2023-12.',
      });
      const { findings, oligos } = finish(evidence(study, 0));
      expect(oligos[0].variants.map(({ flagged }) => flagged)).toEqual([false, true]);
      expect(findings).toEqual([
        `The forward primer meets ${change} in 42.1% of recent samples: a change at the 3′ end, which puts them at risk. First seen 2023-09-10, and above 5% since 2023-09.`,
        `The forward primer fails in 1 sample (none recent): a deletion of ${assay.forward.length + 10} letters. Seen 2023-02-11.`,
        `The forward primer as ${oligos[0].suggested} would match 99.6% of all judged samples exactly, in place of 82.0%.`,
      ]);
    }));

  test('every sample is in one group, and a vague date in none of the months', () =>
    studying((study) => {
      const { groups, counts } = finish(breakdown(study, { by: 'month' }));
      expect(groups.map(({ samples }) => samples)).toEqual([19, ...Array(11).fill(20), 1]);
      expect(counts[0].map(({ at_risk }) => at_risk).join(' ')).toBe(
        '0 0 0 0 0 0 0 0 10 10 10 10 0',
      );
      expect(finish(breakdown(study, { by: 'year' })).groups).toEqual([
        { value: '2023', samples: 240 },
      ]);
    }));

  test('has its rows', () =>
    using(path, (collection) => {
      expect(collection.assay(assay, { groupBy: 'lab' })).toMatchObject([
        {
          group: 'lab9',
          samples: 120,
          unsequenced: 12,
          at_risk: 20,
          judged: 108,
          matched_share: 0.814815,
        },
        { group: 'lab10', samples: 120, failed: 1, at_risk: 20, judged: 120 },
      ]);
      expect(collection.assay(assay, { groupBy: 'quarter' }).map(({ group }) => group)).toEqual([
        '2023-Q1',
        '2023-Q2',
        '2023-Q3',
        '2023-Q4',
        '',
      ]);
      expect(collection.assay(assay, { rows: 'variants' })).toMatchObject([
        { oligo: 'forward', match: assay.forward, changes: '', samples: 199 },
        {
          oligo: 'forward',
          changes: change,
          samples: 40,
          first_date: '2023-09-10',
          last_date: '2023-12-18',
        },
        { oligo: 'reverse', samples: 240 },
        { oligo: 'probe', samples: 228 },
      ]);
      const [{ suggested, suggested_share }] = collection.assay(assay, { rows: 'oligos' });
      const [tried] = collection.assay({ ...assay, forward: suggested }, { rows: 'oligos' });
      expect(tried.exact_share).toBe(suggested_share);
      expect(collection.assay(assay, { rows: 'oligos', edits: 0 })[0]).toMatchObject({
        suggested,
        suggested_share,
      });
      expect(collection.assay(assay, { where: ['lab=none'], rows: 'oligos' })[0]).toMatchObject({
        exact_share: '',
        judged: 0,
      });
    }));
});

test('a variant that is new, a site beyond mending and a lost gene each get their own finding', async () => {
  const { genome, sites, assay, substituted, splice } = plantedGenome(3);
  const findingsWith = async (changed) => {
    const records = Array.from({ length: 1100 }, (_, i) => ({
      name: `s${i}`,
      text: (i < 10 ? changed : genome).slice(3850, sites.reverse.to + 150),
      metadata: { date: i < 100 ? '2024-05-01' : '2021-05-01' },
    }));
    return withCollection(
      await collectionOf(records),
      (collection) =>
        finish(evidence(new Study(collection, [typedAssay(assay)], resolveAssayOptions({})), 0))
          .findings,
    );
  };
  const { forward, reverse } = sites;
  expect((await findingsWith(substituted([forward.to - 1]))).at(-1)).toMatch(
    /would match 100% of recent samples exactly, in place of 90.0%/,
  );
  expect(
    (await findingsWith(splice(genome, forward.from + 9, forward.from + 10, ''))).at(-1),
  ).toMatch(/forward primer cannot be mended/);
  expect(await findingsWith(splice(genome, forward.from - 30, reverse.to + 30, ''))).toEqual([
    expect.stringMatching(
      /^The whole region is missing from 10 samples \(10.0% of the recent ones\)/,
    ),
  ]);
});

test('what was not sequenced counts against neither an oligo nor a product', async () => {
  const { genome, sites, assay, substituted, masked } = plantedGenome(4);
  const { forward, reverse, probe } = sites;
  const texts = [
    genome,
    genome,
    genome.slice(0, reverse.to - 2),
    masked(probe.from + 4, probe.from + 5, substituted([forward.to - 1])),
  ];
  const path = await collectionOf(texts.map((text, i) => ({ name: `s${i}`, text })));
  const { oligos, products } = await withCollection(path, (collection) =>
    finish(evidence(new Study(collection, [typedAssay(assay)], resolveAssayOptions({})), 0)),
  );
  expect(oligos.map(({ exact }) => exact)).toEqual([2, 3, 3]);
  expect(
    products.find(({ sequence }) => sequence.length < reverse.to - forward.from).changes,
  ).toEqual([]);
});

test('recent samples outlast a mistyped year, and follow dates that are only years', () => {
  const dates = [...Array(150).fill('2021-03-04'), ...Array(99).fill('2022-05'), '2202-01-01', ''];
  expect(recentOf(dates)).toMatchObject({ from: '2022-05', to: '2202-01', samples: 100 });
  expect(recentOf(['2019', '2020', '2020', '2021-05'])).toMatchObject({
    from: '2020',
    to: '2021',
    samples: 3,
  });
  expect(recentOf(['', ''])).toBeNull();
  expect(recentOf(['2020-01-01', '', '', '', ''])).toBeNull();
});

test('trouble in undated samples reaches the headline, and a lone dip does not hide an onset', async () => {
  const { genome, sites, assay, substituted } = plantedGenome(5);
  const changed = substituted([sites.forward.to - 1]);
  const records = [0, 0, 9, 9, 0, 9, 9, 15].flatMap((held, month) =>
    Array.from({ length: 20 }, (_, i) => ({
      name: `s${month}-${i}`,
      text: (i < held ? changed : genome).slice(3950, 4700),
      metadata: { date: month < 7 ? `2024-0${month + 1}-01` : '' },
    })),
  );
  await withCollection(await collectionOf(records), (collection) => {
    const study = new Study(collection, [typedAssay(assay)], resolveAssayOptions({}));
    expect(finish(overview(study)).assays[0].headline).toContain(
      'Of 20 judged samples without a usable date, 75.0% are',
    );
    expect(finish(evidence(study, 0)).findings[0]).toContain('mostly above 5% since 2024-03.');
  });
});

test('a suggestion has the fewest places that match 99%, or else matches the most', async () => {
  const sizes = new Set();
  for (let seed = 1; seed <= 12 * SCALE; seed++) {
    const { genome, sites, assay, substituted, random } = plantedGenome(seed);
    const places = [1, 3, 6, 8, 11].slice(0, 1 + (seed % 5));
    const variants = Array.from({ length: 6 }, () => {
      const changed = new Set(
        Array.from({ length: 1 + random.below(2) }, () => random.pick(places)),
      );
      return substituted([...changed].map((at) => sites.forward.from + at));
    });
    const texts = [
      ...Array(100).fill(genome),
      ...variants.flatMap((text) => Array(random.pick([1, 1, 9])).fill(text)),
    ];
    const matches = texts.map((text) => text.slice(sites.forward.from, sites.forward.to));
    const matched = (oligo) =>
      matches.filter((match) => [...match].every((base, i) => BASES[oligo[i]].includes(base)))
        .length;
    const subsets = places.reduce((all, at) => all.flatMap((some) => [some, [...some, at]]), [[]]);
    const most = [0, 1, 2, 3].map((size) =>
      Math.max(
        ...subsets
          .filter(({ length }) => length <= size)
          .map((some) =>
            matched([...assay.forward].map((base, i) => (some.includes(i) ? 'N' : base))),
          ),
      ),
    );
    const enough = most.findIndex((count) => count >= 0.99 * texts.length);
    const path = await collectionOf(
      texts.map((text, i) => ({ name: `s${i}`, text: text.slice(3990, 4700) })),
    );
    const [row] = await using(path, (collection) => collection.assay(assay, { rows: 'oligos' }));
    const widened = [...row.suggested].filter((code, i) => code !== assay.forward[i]).length;
    expect(widened, `seed ${seed}`).toBe(enough >= 0 ? enough : most.indexOf(most[3]));
    expect(row.suggested_share).toBeCloseTo(matched(row.suggested) / texts.length, 5);
    expect(matched(row.suggested)).toBeGreaterThanOrEqual(
      enough >= 0 ? 0.99 * texts.length : most[3],
    );
    sizes.add(enough);
  }
  expect([...sizes]).toEqual(expect.arrayContaining([-1, 1, 2, 3]));
});
