import { mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { build, open } from '../../src-main/library.ts';
import { fasta, metadataTable, writeFiles } from './files.ts';

const root = realpathSync(mkdtempSync(join(tmpdir(), 'ambit-test-')));
afterAll(() => rmSync(root, { recursive: true, force: true }));

export const scratch = () => mkdtempSync(join(root, 'case-'));

/** Builds a collection of sequences in a folder of its own, and gives its path. */
export async function collectionOf(records, options = {}) {
  const folder = scratch();
  const [input, metadata] = writeFiles(folder, {
    'in.fa': fasta(records),
    ...(records[0].metadata && { 'in.tsv': metadataTable(records) }),
  });
  const output = options.output ?? join(folder, 'c.ambit');
  await build({ inputs: [input], metadata, key: metadata && 'name', output, ...options });
  return output;
}

export async function using(path, use) {
  const collection = await open(path);
  try {
    return use(collection);
  } finally {
    collection.close();
  }
}

export const segmentsOf = (path) =>
  readdirSync(path)
    .filter((name) => name.endsWith('.segment'))
    .map((name) => join(path, name));
export const contentsOf = (path) =>
  Object.fromEntries(
    readdirSync(path).map((name) => [name, readFileSync(join(path, name)).toString('base64')]),
  );
