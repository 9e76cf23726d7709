import { expect, test } from 'vitest';
import { startService } from './serviceHarness.ts';

test('the outbreak comes with an assay that meets every verdict, and that its suggestion mends', async () => {
  const { call } = startService();
  const collection = await call('openExample', { name: 'outbreak' });
  const [{ id }] = (await call('snapshot')).projects[0].savedSets;
  const { assays, options } = await call('readSet', { id });
  const question = { collection, assays, options };

  const axis = { by: 'field', field: 'lineage' };
  const { groups, counts } = await call('assayBreakdown', { ...question, axis });
  const commonest = (of) => Object.keys(of).sort((one, other) => of[other] - of[one])[0];
  expect(
    Object.fromEntries(groups.map(({ value }, i) => [value, commonest(counts[0][i])])),
  ).toEqual({
    A: 'exact',
    B: 'mismatched',
    'B.1': 'mismatched',
    C: 'at_risk',
    'C.1': 'at_risk',
    D: 'failed',
  });
  const [summary] = (await call('assayOverview', question)).assays;
  expect(summary).toMatchObject({ standing: 'poor', counts: { absent: 6 } });
  const filter = { assay: 0, verdicts: ['unsequenced'] };
  const { items } = await call('assaySamples', { ...question, filter, page: 0 });
  expect(items.flatMap(({ faults }) => faults.map(({ cause }) => cause))).toEqual(
    expect.arrayContaining(['unknown_letters', 'record_end']),
  );

  const { oligos, faults } = await call('assayEvidence', { ...question, assay: 0 });
  expect(faults).toMatchObject([{ role: 'probe', cause: 'deleted' }]);
  expect(oligos[0].suggested).toBe('GCTACGTYGACCAGTCATRC');
  const mended = [{ ...assays[0], forward: [{ name: 'F', sequence: oligos[0].suggested }] }];
  expect((await call('assayOverview', { ...question, assays: mended })).assays[0].standing).toBe(
    'good',
  );
});

test('an outbreak without a saved assay, as earlier releases made it, stays as it is', async () => {
  const { call } = startService();
  const collection = await call('openExample', { name: 'outbreak' });
  const [{ id }] = (await call('snapshot')).projects[0].savedSets;
  await call('deleteSet', { id });
  const before = await call('snapshot');
  expect(await call('openExample', { name: 'outbreak' })).toBe(collection);
  expect(await call('snapshot')).toEqual(before);
});
