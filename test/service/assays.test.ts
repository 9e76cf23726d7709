import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { typedAssay } from '../../src-main/common/assays.ts';
import { build } from '../../src-main/library.ts';
import { fasta, metadataTable, writeFiles } from '../support/files.ts';
import {
  INSTEAD,
  PLANTED,
  PLANTED_COUNTS,
  plantedScheme,
  PRIMERS,
} from '../support/plantedAssay.ts';
import { scratch } from '../support/scratch.ts';
import { run } from '../support/tools.ts';
import { OWN_ORDER, startService } from './serviceHarness.ts';

const OPTIONS = { edits: 3, maxLength: 2000, where: [] };

async function start() {
  const folder = scratch();
  const [input, metadata] = writeFiles(folder, {
    'g.fasta': fasta(PLANTED),
    'g.tsv': metadataTable(PLANTED),
  });
  const path = join(folder, 'c.ambit');
  await build({ inputs: [input], metadata, output: path });
  const started = startService();
  const collection = started.service.request(path);
  const question = { collection, assays: [typedAssay(PRIMERS)], options: OPTIONS };
  return { ...started, folder, path, collection, question };
}

test('every figure of an assay opens into just its samples', async () => {
  const { call, question } = await start();
  const samples = (filter, page = 0, asked = question) =>
    call('assaySamples', { ...asked, filter: { assay: 0, ...filter }, page });
  expect(await call('assayOverview', question)).toMatchObject({
    assays: [{ counts: PLANTED_COUNTS, standing: 'poor' }],
    period: { by: 'month' },
    field: 'clade',
  });
  const rest = await samples({ verdicts: ['exact'] }, 1);
  expect([rest.total, rest.items.length, rest.items[0].title]).toEqual([60, 10, 'exact-50']);
  expect((await samples({ verdicts: ['absent'] })).items[0].metadata).toContainEqual([
    'clade',
    'D',
  ]);

  const axis = { by: 'field', field: 'clade' };
  const { groups, counts } = await call('assayBreakdown', { ...question, axis });
  expect([groups[2], counts[0][2]]).toMatchObject([{ value: 'C' }, { at_risk: 24, failed: 4 }]);
  expect((await samples({ group: { axis, value: 'C' } })).total).toBe(28);

  const { oligos, faults } = await call('assayEvidence', { ...question, assay: 0 });
  const variant = oligos[0].variants.find(({ verdict }) => verdict === 'at_risk');
  expect((await samples({ variant: variant.id })).total).toBe(24);
  expect(faults).toMatchObject([{ found: INSTEAD, samples: 4 }]);

  const byClade = { ...question, options: { ...OPTIONS, per: 'clade', where: ['clade!=A'] } };
  expect((await samples({}, 0, byClade)).items).toMatchObject([
    { title: 'B', records: 12, verdict: 'mismatched' },
    { title: 'C', records: 28, verdict: 'at_risk' },
    { title: 'D', records: 2, verdict: 'absent' },
  ]);

  const byName = await call('assayBreakdown', { ...question, axis: { ...axis, field: 'header' } });
  expect([byName.groups.length, byName.omitted]).toEqual([60, { groups: 47, samples: 47 }]);
});

test('a scheme outlasts a search, can be cancelled, and keeps only the verdicts that still hold', async () => {
  const { call, collection, path, queryOf } = await start();
  const text = `${plantedScheme(2)}lonely\t${'ACGGT'.repeat(4)}\n`;
  const { assays, notices } = await call('readPastedAssays', { collection, text });
  expect(notices.join()).toContain('lonely');
  const question = { collection, assays, options: OPTIONS };
  const exact = async (asked) =>
    (await call('assayOverview', asked)).assays.map(({ counts }) => counts.exact);

  const cancelled = expect(call('judgeAssays', { ...question, from: 0 })).rejects.toThrow(
    'Cancelled',
  );
  await call('cancelAssays');
  await cancelled;
  const running = exact(question);
  await call('search', { query: queryOf(path, 'ACGT'), arrangement: OWN_ORDER });
  expect(await running).toEqual([60, 105, 105]);
  expect(await call('judgeAssays', { ...question, from: 2 })).toBe(3);

  const widened = typedAssay({
    ...PRIMERS,
    name: 'broken',
    forward: `${PRIMERS.forward.slice(0, -1)}N`,
  });
  expect(await exact({ ...question, assays: [assays[1], widened] })).toEqual([105, 84]);
  expect(await exact({ ...question, options: { ...OPTIONS, where: ['clade=B'] } })).toEqual([
    0, 12, 12,
  ]);
});

test('a file must have been chosen, and an export is what the command line writes', async () => {
  const { call, service, collection, folder, path } = await start();
  const [file] = writeFiles(folder, {
    'scheme.tsv': `${plantedScheme(1)}lonely\t${'ACGGT'.repeat(4)}\n`,
  });
  await expect(call('readAssays', { collection, path: file })).rejects.toThrow('not chosen');
  service.allow([file]);
  const read = await call('readAssays', { collection, path: file });
  const written = async (format) => {
    const job = { ...read, collection, options: OPTIONS, format, rows: 'samples' };
    return readFileSync((await call('exportAssays', job)).saved, 'utf8');
  };
  expect(await written('tsv')).toBe(
    run(['assay', path, '--assays', file, '--rows', 'samples', '--format', 'tsv']),
  );
  expect(await written('html')).toContain('lonely');
});

test('the page is told when the collection has changed under its verdicts', async () => {
  const { call, events, folder, path, question } = await start();
  await call('judgeAssays', { ...question, from: 0 });
  const [more] = writeFiles(folder, { 'more.fasta': fasta([{ ...PLANTED[0], name: 'new' }]) });
  run(['index', more, '--append', '-o', path]);
  await expect(call('assayEvidence', { ...question, assay: 0 })).rejects.toThrow('Cancelled');
  expect(events).toContainEqual({ type: 'changed' });
  await call('judgeAssays', { ...question, from: 0 });
  expect((await call('assayOverview', question)).assays[0].counts.exact).toBe(61);
});
