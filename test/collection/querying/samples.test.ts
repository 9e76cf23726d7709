import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { build } from '../../../src-main/library.ts';
import { writeFiles } from '../../support/files.ts';
import * as oracle from '../../support/oracle.ts';
import { collectionOf, scratch, using } from '../../support/scratch.ts';

test('figures by sample agree with brute force', async () => {
  const record = fc.record({
    text: fc.string({ unit: fc.constantFrom(...'ACGT'), minLength: 1, maxLength: 12 }),
    metadata: fc.record({
      isolate: fc.constantFrom('', 'NA', 'r0', 'x', 'y'),
      part: fc.constantFrom('p', 'q'),
    }),
  });
  await fc.assert(
    fc.asyncProperty(
      fc.array(record, { minLength: 1 }),
      fc.boolean(),
      fc.boolean(),
      async (drawn, filtered, grouped) => {
        const records = drawn.map((one, i) => ({ ...one, name: `r${i}` }));
        const keep = ({ metadata }) => !filtered || metadata.part === 'p';
        const options = {
          left: 1,
          right: 0,
          per: 'isolate',
          groupBy: grouped ? 'part' : undefined,
          where: filtered ? ['part=p'] : [],
        };
        // The number tells a record that is its own sample from a sample of its name.
        const sampleOf = (number) => records[number].metadata.isolate.replace('NA', '') || number;
        const expected = oracle.contexts(records, 'dna', 'AC', { ...options, keep });
        const holders = new Set(
          expected.flatMap(({ all }) => all.map(({ number }) => sampleOf(number))),
        );
        const absent = new Set(
          records.flatMap((one, i) =>
            keep(one) && !holders.has(sampleOf(i)) ? [sampleOf(i)] : [],
          ),
        );
        await using(await collectionOf(records, { type: 'dna' }), (collection) => {
          expect(
            collection.query('AC', options).map(({ records, samples }) => [records, samples]),
          ).toEqual(
            expected.map(({ records, all }) => [
              records,
              new Set(all.map(({ number }) => sampleOf(number))).size,
            ]),
          );
          expect(
            collection
              .absent('AC', options)
              .map(({ sample }) => sample)
              .sort(),
          ).toEqual([...absent].map((sample) => records[sample]?.name ?? sample).sort());
        });
      },
    ),
    { seed: 3, numRuns: 60 },
  );
});

async function collectionOfFiles(files, options = {}) {
  const folder = scratch();
  const paths = writeFiles(folder, files);
  const output = join(folder, 'c.ambit');
  const metadata = paths.find((path) => path.endsWith('.csv'));
  await build({ inputs: paths.filter((path) => path !== metadata), metadata, output, ...options });
  return output;
}

const fieldsOf = (path, fields) =>
  using(path, (collection) =>
    collection.absent('TTTTTT', { fields }).map((row) => Object.values(row).slice(2)),
  );

test('every sequence has its whole header and a sample', async () => {
  const path = await collectionOfFiles({
    'iso.1.fa.txt': '>1 a contig\nACGT\n>HG1#2#c\nACGT\n',
    'one/contigs.fasta': '>1\nACGT\n',
    'two/contigs.fasta': '>1\nACGT\n',
  });
  expect(await fieldsOf(path, ['header,sample'])).toEqual([
    ['1 a contig', 'iso.1'],
    ['HG1#2#c', 'HG1'],
    ['1', 'one/contigs'],
    ['1', 'two/contigs'],
  ]);
});

test("a table's samples replace a file's, and the records there that it lacks are not one sample", async () => {
  const path = await collectionOfFiles({
    'flu.fa': '>a\nACGT\n>b\nACGT\n',
    'iso.fa': '>c\nACGT\n',
    't.csv': 'id,Sample\na,S1\n',
  });
  expect((await fieldsOf(path, ['sample'])).flat()).toEqual(['S1', '', 'iso']);
});

test('added columns come last, never take the name of another, and gather the values of a sample', async () => {
  const path = await collectionOfFiles({
    'a.fa': '>x\nACGT\n>y\nACGG\n',
    't.csv': 'id,start,"a,b"\nx,7,p\ny,8,p\n',
  });
  await using(path, (collection) => {
    const options = { per: 'sample', fields: ['start,sample', 'a,b'], strand: 'plus' };
    expect(Object.entries([...collection.locate('GG', options)][0]).slice(-4)).toEqual([
      ['strand', 'plus'],
      ['sample', 'a'],
      ['field_start', '8'],
      ['a,b', 'p'],
    ]);
    expect(collection.absent('TT', options)).toEqual([
      { pattern: 'TT', sample: 'a', field_start: '7; 8', 'a,b': 'p' },
    ]);
    expect(() => collection.absent('TT', { fields: ['nope'] })).toThrow(/no field "nope"/);
  });
});

test('first and last dates are the ends of ranges', async () => {
  const dates = ['2015', '2014/2019', '2018-03', ''];
  const path = await collectionOf(
    dates.map((date, i) => ({ name: `r${i}`, text: 'AAC', metadata: { date } })),
  );
  expect(await using(path, (collection) => collection.query('AAC'))).toMatchObject([
    { first_date: '2014', last_date: '2019' },
  ]);
});

test.each(['query', 'locate', 'absent'])(
  '%s names the patterns that match nothing',
  async (method) => {
    const notices = [];
    const patterns = [
      { name: 'there', pattern: 'AAC' },
      { name: 'gone', pattern: 'CCC' },
      { pattern: 'GAG' },
    ];
    await using(await collectionOf([{ name: 'a', text: 'AACN' }]), (collection) => [
      ...collection[method](patterns, {
        minCount: 5,
        noAmbiguous: true,
        onNotice: (notice) => notices.push(notice),
      }),
    ]);
    expect(notices).toContain('No match for 2 patterns: "gone", "GAG".');
  },
);
