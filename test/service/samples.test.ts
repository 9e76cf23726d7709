import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { build } from '../../src-main/library.ts';
import { assemblyFiles, fasta, genomes, writeFiles } from '../support/files.ts';
import { scratch } from '../support/scratch.ts';
import { OWN_ORDER, startService } from './serviceHarness.ts';

async function collectionOfFiles(files) {
  const folder = scratch();
  const paths = writeFiles(folder, files);
  const metadata = paths.find((path) => path.endsWith('.csv'));
  const output = join(folder, 'c.ambit');
  await build({ inputs: paths.filter((path) => path !== metadata), metadata, output });
  return output;
}

test('every view counts samples where the query says so', async () => {
  const { call, queryOf } = startService();
  const query = queryOf(await collectionOfFiles(assemblyFiles), 'GATTACA', {
    left: 1,
    right: 0,
    per: 'sample',
  });
  await call('search', { query, arrangement: OWN_ORDER });
  expect(await call('coverage', { query })).toEqual({
    records: 4,
    total: 7,
    bySample: { samples: 2, total: 3 },
  });
  expect(await call('figures', { query, rows: [0, 1] })).toMatchObject([
    { records: 3, samples: 2 },
    { records: 1, samples: 1 },
  ]);
  expect((await call('absent', { query, page: 0 })).items).toMatchObject([
    { title: 'isoC', records: 2 },
  ]);
  expect(await call('heatMap', { query, field: 'country' })).toMatchObject({
    groups: [
      { value: 'Peru', records: 2 },
      { value: 'Kenya', records: 1 },
    ],
    contexts: [{ records: [1, 1] }, { records: [0, 1] }],
  });
  expect(
    (await call('comparison', { query, field: 'country', groups: ['Kenya', 'Peru'] })).sizes,
  ).toEqual([1, 2]);
  const { periods } = await call('timeline', { query });
  expect(periods.filter(({ total, lacking }) => lacking < total)).toMatchObject([
    { period: '2021-01', holders: [1, 1, 0], several: 1 },
    { period: '2022-03', holders: [1, 0, 0], several: 0 },
  ]);
  const { collection, options } = query;
  expect(await call('panelRows', { collection, options, patterns: ['GATTACA'] })).toMatchObject([
    { exact: 2, absent: 1 },
  ]);
  const job = {
    collection,
    options,
    patterns: [{ pattern: 'GATTACA' }],
    format: 'csv',
    fields: ['country'],
  };
  const { saved } = await call('exportResult', { ...job, content: 'absent' });
  expect(readFileSync(saved, 'utf8').split(/\r?\n/)).toEqual([
    'pattern,sample,country',
    'GATTACA,isoC,Peru',
    '',
  ]);
});

test('samples are offered for assemblies, and not for batches of whole genomes', async () => {
  const { call, service } = startService();
  const offer = async (files) =>
    call('assemblies', { collection: service.request(await collectionOfFiles(files)) });
  const [one, other] = [1, 2].map((seed) => genomes(3, 200, seed));
  const withPlasmid = ([first, second]) =>
    fasta([first, { ...second, text: second.text.slice(0, 40) }]);
  expect(await offer(assemblyFiles)).toEqual({ samples: 3 });
  expect(await offer({ 'a.fa': withPlasmid(one), 'b.fa': withPlasmid(other) })).toEqual({
    samples: 2,
  });
  expect(await offer({ 'a.fa': '>A#1#c\nACGT\n>A#2#c\nACGT\n>B#1#c\nACGT\n' })).toEqual({
    samples: 2,
  });
  expect(await offer({ 'a.fa': fasta(one), 'b.fa': fasta(other) })).toBeNull();
  expect(await offer({ 'a.fa': withPlasmid(one) })).toBeNull();
});

test('the field of samples is kept with the collection, and not with its queries', async () => {
  const first = startService();
  const query = first.queryOf(await collectionOfFiles(assemblyFiles), 'A', { per: 'sample' });
  await first.call('saveQuery', { name: 'q', note: '', query });
  await first.call('countBy', { id: query.collection, per: 'country' });
  const [{ collections, savedQueries }] = (await startService(first.home).call('snapshot'))
    .projects;
  expect([collections[0].per, savedQueries[0].query.options.per]).toEqual(['country', undefined]);
});
