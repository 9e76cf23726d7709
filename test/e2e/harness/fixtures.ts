import { test as base, expect } from '@playwright/test';
import { join } from 'node:path';
import { fasta, genomes, metadataTable, writeFiles } from '../../support/files.ts';
import { run } from '../../support/tools.ts';
import { AmbitWindow } from './ambitWindow.ts';

const { AMBIT_TEST_ELECTRON, AMBIT_TEST_BROWSER } = process.env;

/** `ambit` is the window where Electron can be had, unless a test asks for one host. */
export const test = base.extend<{ ambit: AmbitWindow; host: 'desktop' | 'server' }>({
  host: [AMBIT_TEST_ELECTRON ? 'desktop' : 'server', { option: true }],
  async ambit({ host }, use) {
    base.skip(host === 'desktop' && !AMBIT_TEST_ELECTRON, 'Electron cannot be had here.');
    base.skip(host === 'server' && !AMBIT_TEST_BROWSER, 'There is no Chromium on PATH.');
    const ambit = new AmbitWindow(host);
    await use(ambit);
    await ambit.dispose();
    expect(ambit.errors).toEqual([]);
  },
});

export const RECORDS = genomes(90, 600);
export const PATTERN = RECORDS[0].text.slice(200, 214);

export const sampleFiles = (ambit, records = RECORDS) =>
  writeFiles(ambit.folder, {
    'sample.fasta': fasta(records),
    'sample.tsv': metadataTable(records),
  });

/** Starts on a collection that the command line has built. */
export async function startOnSample(ambit, records = RECORDS) {
  const [input, table] = sampleFiles(ambit, records);
  const collection = join(ambit.folder, 'sample.ambit');
  run(['index', input, '--metadata', table, '-o', collection, '--kind', 'runs']);
  return { page: await ambit.start(collection), collection };
}
