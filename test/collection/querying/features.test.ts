import { join } from 'node:path';
import { expect, test } from 'vitest';
import { surroundings } from '../../../src-main/analysis/records/surroundings.ts';
import { buildCollection } from '../../../src-main/collection/importing/buildCollection.ts';
import { withCollection } from '../../../src-main/collection/querying/collection.ts';
import { contextFeatures, flankGenes } from '../../../src-main/collection/querying/features.ts';
import { resolveOptions } from '../../../src-main/collection/querying/options.ts';
import { search } from '../../../src-main/collection/querying/search.ts';
import { finish } from '../../../src-main/collection/querying/tally.ts';
import { Random } from '../../../src-main/sources/simulated/random.ts';
import { bases, gff } from '../../support/annotated.ts';
import { writeFiles } from '../../support/files.ts';
import { scratch } from '../../support/scratch.ts';

async function collectionWith(contents, options = {}) {
  const output = join(scratch(), 'c.ambit');
  await buildCollection({
    inputs: writeFiles(scratch(), contents),
    output,
    threads: 1,
    ...options,
  });
  return output;
}

function ask(collection, pattern, options) {
  const result = search(collection, pattern, resolveOptions(options, 'dna'));
  return Array.from({ length: result.size }, (_, row) => ({
    context: result.context(row),
    found: finish(contextFeatures(collection, result, row)),
  }));
}

/** Walks the context letter by letter, and notes each gene that it meets, once for each turn. */
function metAlong({ text, circular, genes }, { start, end, strand }, { left, right }) {
  const met = new Map();
  const step = strand === 'plus' ? 1 : -1;
  for (let offset = -left.length; offset <= end - start + right.length; offset++) {
    const at = (step === 1 ? start : end) - 1 + step * offset;
    for (const { name, first, size, sign } of genes) {
      const depth = circular ? (at - first + 99 * text.length) % text.length : at - first;
      if (depth < 0 || depth >= size) continue;
      const from = offset - (step === 1 ? depth : size - 1 - depth);
      met.set(`${name} ${from} ${from + size} ${sign * step || 0}`, true);
    }
  }
  return [...met.keys()].sort();
}

test('features lie where a walk along the context meets them, on every kind and segmentation', async () => {
  const random = new Random(5);
  const records = [30, 90, 90, 200, 1500].map((length, i) => {
    const circular = i % 2 === 0;
    // The last has enough genes for several pages.
    const genes = Array.from({ length: i === 1 ? 0 : i === 4 ? 1100 : 6 }, (_, n) => {
      const first = random.below(length);
      const size = 1 + random.below(Math.min(25, circular ? length : length - first));
      return { name: `g${n}`, first, size, sign: random.below(3) - 1 };
    });
    return { name: `r${i}`, text: bases(length, length), circular, genes };
  });
  const rows = records.flatMap(({ name, text, circular, genes }) => [
    `${name} region 1 ${text.length} + Is_circular=${circular}`,
    ...genes.map(
      (gene) =>
        `${name} gene ${gene.first + 1} ${gene.first + gene.size} ${'-.+'[gene.sign + 1]} locus_tag=${gene.name}`,
    ),
  ]);
  const contents = {
    'a.gff': gff(rows, Object.fromEntries(records.map(({ name, text }) => [name, text]))),
  };
  const answers = [];
  for (const options of [{ kind: 'runs' }, { kind: 'plain', segmentSize: 150 }]) {
    const path = await collectionWith(contents, options);
    answers.push(
      await withCollection(path, (collection) =>
        [
          { left: 70, right: 9 },
          { left: 1, right: 0 },
        ]
          .flatMap((flanks) => ask(collection, 'ACG', flanks))
          .map(({ context: { left, right }, found }) => ({ left, right, found })),
      ),
    );
  }
  expect(answers[1]).toEqual(answers[0]);
  const annotated = answers[0].filter(({ found }) => found);
  expect(new Set(annotated.map(({ found }) => found.occurrence.record))).toEqual(
    new Set([0, 2, 3, 4]),
  );
  for (const { found, ...context } of annotated) {
    const { occurrence, features } = found;
    expect(
      features.map(({ name, from, to, direction }) => `${name} ${from} ${to} ${direction}`).sort(),
    ).toEqual(metAlong(records[occurrence.record], occurrence, context));
  }
});

const TEXT = bases(300);
const PATTERN = TEXT.slice(140, 160);
const SAMPLES = {
  'a.fa': `>bare\n${TEXT}\n`,
  'b.gff': gff(['elsewhere CDS 1 9 + gene=off'], { elsewhere: TEXT }),
  'c.gff': gff(
    [
      'full CDS 10 40 + gene=outside',
      'full CDS 30 41 - gene=far',
      'full CDS 100 140 + gene=near',
      'full CDS 145 155 - gene=inner',
      'full CDS 120 170 + gene=across',
      'full mobile_element 180 250 + Name=IS1',
      'full CDS 260 290 + gene=last',
    ],
    { full: TEXT },
  ),
};

test("a flank's genes come nearest first, from a record that the filters keep", async () => {
  await withCollection(await collectionWith(SAMPLES), (collection) => {
    const genes = (pattern, where = []) => {
      const [{ context, found }] = ask(collection, pattern, { left: 100, right: 100, where });
      return found && flankGenes(found.features, context);
    };
    const [left, right] = [
      ['across', 'near', 'far'],
      ['across', 'last'],
    ];
    const turned = [...PATTERN]
      .reverse()
      .map((base) => 'TGCA'['ACGT'.indexOf(base)])
      .join('');
    expect(genes(PATTERN)).toEqual({ left, right });
    expect(genes(turned)).toEqual({ left: right, right: left });
    expect(genes(PATTERN, ['sample!=c'])).toEqual({ left: [], right: [] });
    expect(genes(PATTERN, ['sample=a'])).toBeUndefined();
  });
});

test('the surroundings of a match that is a fifth longer than its circle have its genes', async () => {
  const rows = ['p region 1 50 + Is_circular=true', 'p CDS 5 20 + gene=a'];
  await withCollection(
    await collectionWith({ 'p.gff': gff(rows, { p: bases(50) }) }),
    (collection) => {
      const occurrence = { record: 0, start: 50, end: 109, strand: 'plus' };
      const { match, features } = surroundings(collection, { occurrence, flank: 0 });
      expect([match.length, features.map(({ from }) => from)]).toEqual([60, [5, 55]]);
    },
  );
});
