import { expect, test } from 'vitest';
import { optimizeCollection } from '../../../src-main/collection/importing/optimizeCollection.ts';
import { readInfo } from '../../../src-main/collection/querying/info.ts';
import { Novelty } from '../../../src-main/engine/construction/novelty.ts';
import { PrefixFreeParser } from '../../../src-main/engine/construction/prefixFreeParser.ts';
import { genomes } from '../../support/files.ts';
import { collectionOf, contentsOf } from '../../support/scratch.ts';

const strains = (count, length) =>
  Array.from({ length: count }, (_, i) => genomes(1, length, i + 1)[0]);
const copies = (records, times) =>
  Array.from({ length: times }, (_, i) =>
    records.map(({ name, text }) => ({ name: `${name}-${i}`, text })),
  ).flat();
const kindOf = async (records, options?) => readInfo(await collectionOf(records, options)).kind;

test.each([
  ['near-identical genomes', 'runs', genomes(200, 1000)],
  ['a few letters', 'runs', strains(2, 900)],
  ['unrelated genomes', 'packed', strains(3, 20_000)],
  ['an outbreak of several strains', 'packed', copies(strains(4, 40_000), 12)],
  ['varied genomes that many copies follow', 'runs', copies(strains(4, 20_000), 130)],
  [
    'copies that varied genomes follow',
    'packed',
    [...genomes(500, 2000, 9), ...strains(4, 50_000)],
  ],
])('for %s auto picks %s', async (_name, kind, records) => {
  expect(await kindOf(records)).toBe(kind);
});

test('the runs are foreseen within a quarter', async () => {
  const records = [...genomes(20, 100_000, 9), ...strains(2, 100_000)];
  const parser = new PrefixFreeParser();
  const novelty = new Novelty(parser);
  const foreseen = records
    .map(({ text }) => (parser.add(Buffer.from(text)), novelty.runs()))
    .at(-1);
  const { runs } = readInfo(await collectionOf(records));
  expect(Math.abs(foreseen / runs - 1)).toBeLessThan(0.25);
});

test.each([
  [undefined, 'packed'],
  ['runs', 'runs'],
  ['fm', 'fm'],
])(
  'a collection begun with kind %s takes varied genomes as %s, and optimize agrees',
  async (kind, later) => {
    const output = await collectionOf(genomes(5, 300, 9), { kind });
    expect(await kindOf(strains(3, 20_000), { output, append: true })).toBe(later);
    expect(await optimizeCollection(output)).toMatchObject({ before: 2, after: 1 });
    expect(readInfo(output).kind).toBe(later);
    const optimized = contentsOf(output);
    await optimizeCollection(output);
    expect(contentsOf(output)).toEqual(optimized);
    await optimizeCollection(output, { kind: 'auto' });
    expect(readInfo(output).kind).toBe('packed');
  },
);
