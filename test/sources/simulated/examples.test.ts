import { createReadStream, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { readMediaWiki } from '../../../src-main/sources/history/mediaWiki.ts';
import type { ExampleQuery } from '../../../src-main/sources/simulated/example.ts';
import { EXAMPLES } from '../../../src-main/sources/simulated/examples.ts';
import { drain, type TextRecord } from '../history/drain.ts';

const folder = mkdtempSync(join(tmpdir(), 'ambit-examples-'));
afterAll(() => rmSync(folder, { recursive: true }));

function contexts(texts: string[], query: ExampleQuery): string[] {
  const { pattern, left, right, mismatches = 0, ignoreCase, line } = query;
  const found: string[] = [];
  for (const text of line ? texts.flatMap((whole) => whole.split('\n')) : texts) {
    const folded = ignoreCase ? text.toLowerCase() : text;
    for (let at = 0; at + pattern.length <= text.length; at++) {
      let missed = 0;
      for (let i = 0; i < pattern.length && missed <= mismatches; i++) {
        if (pattern[i] !== folded[at + i]) missed++;
      }
      if (missed > mismatches) continue;
      found.push(text.slice(Math.max(0, at - left), at + pattern.length + right));
    }
  }
  return found;
}

function expectAScreenful(found: string[]): void {
  expect(new Set(found).size).toBeGreaterThanOrEqual(6);
  expect(new Set(found).size).toBeLessThanOrEqual(40);
}

it.each(Object.entries(EXAMPLES))('writes the same %s every time', async (name, example) => {
  const write = async (copy: string) => {
    const { inputs } = await example.write(join(folder, name, copy));
    return readFileSync(inputs[0], 'utf8');
  };
  expect((await write('one')) === (await write('two'))).toBe(true);
  expect(example.title).toMatch(/^Simulated/);
});

describe('the simulated outbreak', () => {
  const { queries, write } = EXAMPLES.outbreak;
  const [, exact, probe] = queries;
  let genomes: string[];
  let rows: string[][];
  const lineage = (name: string) => genomes.filter((_, index) => rows[index][3] === name);

  beforeAll(async () => {
    const { inputs, metadata } = await write(folder);
    const entries = readFileSync(inputs[0], 'utf8').split('>').slice(1);
    genomes = entries.map((entry) => entry.split('\n').slice(1).join(''));
    const lines = readFileSync(metadata!, 'utf8').trim().split('\n');
    rows = lines.slice(1).map((line) => line.split(','));
    expect(rows.map(([name]) => name)).toEqual(entries.map((entry) => entry.split('\n')[0]));
  });

  it.each(queries)('has a screenful of contexts for "$name"', (query) => {
    expectAScreenful(contexts(genomes, query));
  });

  it('has a rising lineage that the primer misses', () => {
    const share = (some: string[], query: ExampleQuery) =>
      contexts(some, query).length / some.length;
    expect(share(genomes.slice(0, 100), exact)).toBeGreaterThan(0.9);
    expect(share(genomes.slice(-100), exact)).toBeLessThan(0.2);
    for (const name of ['C', 'C.1']) expect(share(lineage(name), exact)).toBe(0);
  });

  it('has dropouts beside the probe', () => {
    expect(contexts(genomes, probe).some((context) => context.includes('NN'))).toBe(true);
  });
});

describe('the simulated manual history', () => {
  const { queries, write } = EXAMPLES.history;
  let records: TextRecord[];
  let current: string[];

  beforeAll(async () => {
    const [dump] = (await write(folder)).inputs;
    const read = await drain(readMediaWiki(createReadStream(dump), dump, {}));
    records = read.records;
    current = [
      ...new Map(records.map(({ version }) => [version!.document, version!.key])).values(),
    ];
  });

  it('has about 150 revisions by simulated editors', () => {
    expect(Math.abs(records.length - 150)).toBeLessThan(15);
    for (const { metadata } of records) expect(metadata.contributor).toMatch(/^Simulated editor/);
  });

  it.each(queries)('has wordings that stay and wordings that go for "$name"', (query) => {
    const wordings = (some: TextRecord[]) => [
      ...new Set(
        contexts(
          some.map(({ text }) => text),
          query,
        ),
      ),
    ];
    const staying = wordings(records.filter(({ version }) => current.includes(version!.key)));
    expectAScreenful(wordings(records));
    expect(staying.length).toBeGreaterThan(0);
    expect(staying.length).toBeLessThan(wordings(records).length);
  });
});
