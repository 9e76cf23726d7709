import { expect, test } from 'vitest';
import { assemblyFiles, writeFiles } from '../support/files.ts';
import { collectionOf, scratch } from '../support/scratch.ts';
import { startService } from './serviceHarness.ts';

test('a preview shows the records, the fields and the join, and follows each change', async () => {
  const { call, service } = startService();
  const paths = service.allow(writeFiles(scratch(), assemblyFiles));
  const job = { inputs: paths.slice(0, 3), metadata: paths[3] };
  const preview = await call('previewImport', job);
  expect(preview).toMatchObject({
    type: 'dna',
    seen: 7,
    partial: false,
    dateField: 'date',
    join: { key: ['sample'], rule: 'file', matched: 7, records: 7 },
  });
  expect(preview.records[0]).toEqual({
    header: '1 depth=1',
    letters: { count: 10, start: 'CCCGATTACA' },
    matched: true,
  });
  expect(preview.fields.map(({ name }) => name)).toEqual([
    'sample',
    'plasmids',
    'country',
    'date',
    'depth',
  ]);

  expect(await call('previewImport', { ...job, join: 'header' })).toMatchObject({
    join: null,
    columns: ['sample', 'plasmids', 'country', 'date'],
    tableProblem: expect.stringMatching(/no row matches.*"1 depth=1".*"isoA"/),
  });
  expect(
    await call('previewImport', { ...job, type: 'protein', skipFields: ['date'] }),
  ).toMatchObject({ type: 'protein', dateField: null });
  await expect(call('previewImport', { inputs: [scratch()] })).rejects.toThrow('was not chosen');
});

test('a table for a stored collection is previewed against its records, and changes nothing', async () => {
  const { call, service } = startService();
  const collection = service.request(
    await collectionOf(['ZZ00001.1', 'ZZ00002.1'].map((name) => ({ name, text: 'ACGT' }))),
  );
  const [metadata] = service.allow(
    writeFiles(scratch(), { 't.csv': 'Accession,host\nZZ00002,cow\n' }),
  );
  const before = await call('snapshot');
  expect(await call('previewImport', { inputs: [], metadata, collection })).toMatchObject({
    records: [{ matched: false }, { matched: true }],
    join: { rule: 'accession', matched: 1, records: 2 },
  });
  expect(await call('snapshot')).toEqual(before);
});
