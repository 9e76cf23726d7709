import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { byteSize } from '../../../src-main/cli/byteSize.ts';
import { cgroupLimit, memoryBudget } from '../../../src-main/collection/importing/memoryBudget.ts';
import { optimizeCollection } from '../../../src-main/collection/importing/optimizeCollection.ts';
import { readInfo } from '../../../src-main/collection/querying/info.ts';
import { build } from '../../../src-main/library.ts';
import { fasta, genomes, writeFiles } from '../../support/files.ts';
import * as oracle from '../../support/oracle.ts';
import { collectionOf, scratch, segmentsOf, using } from '../../support/scratch.ts';
import { ambit } from '../../support/tools.ts';

const GB = 1e9;
const unrelated = (count, length) =>
  Array.from({ length: count }, (_, i) => genomes(1, length, i + 1)[0]);

async function expectRightAnswer(path, records) {
  const figures = ({ left, right, count, records }) => [left, right, count, records];
  const options = { left: 2, right: 2 };
  const expected = oracle.contexts(records, 'dna', 'GATTACA', options).map(figures);
  expect(expected.length).toBeGreaterThan(20);
  expect(
    await using(path, (collection) => collection.query('GATTACA', options).map(figures)),
  ).toEqual(expected);
}

describe('the budget', () => {
  test.each([
    ['nothing', {}, Infinity],
    [
      'the job above a step, in version 2',
      {
        'proc/self/cgroup': '0::/slurm/job_7/step_0\n',
        'sys/fs/cgroup/slurm/job_7/memory.max': '4000000000\n',
        'sys/fs/cgroup/slurm/job_7/step_0/memory.max': 'max\n',
      },
      4 * GB,
    ],
    [
      'where a container is throttled',
      {
        'proc/self/cgroup': '0::/\n',
        'sys/fs/cgroup/memory.max': '4000000000\n',
        'sys/fs/cgroup/memory.high': '3000000000\n',
      },
      3 * GB,
    ],
    [
      'a container that sees only its own group, in version 1',
      {
        'proc/self/cgroup': '5:cpu,cpuacct:/other\n4:memory:/docker/abc\n',
        'sys/fs/cgroup/memory/memory.limit_in_bytes': '2000000000\n',
        'sys/fs/cgroup/memory/other/memory.limit_in_bytes': '1\n',
      },
      2 * GB,
    ],
  ])('finds %s', (_name, files, limit) => {
    const root = scratch();
    writeFiles(root, files);
    expect(cgroupLimit(root)).toBe(limit);
  });

  test.each([
    [undefined, 16, Infinity, { planned: 8 * GB, most: 16 * GB, setBy: 'machine' }],
    [undefined, 500, 5, { planned: 4 * GB, most: 5 * GB, setBy: 'job' }],
    [12 * GB, 16, Infinity, { planned: 12 * GB, most: 12 * GB, setBy: 'option' }],
    [12 * GB, 500, 5, { planned: 4 * GB, most: 5 * GB, setBy: 'job' }],
  ])('given %s on %d GB with a job of %d is %j', (given, machine, job, budget) => {
    expect(memoryBudget(given, machine * GB, job * GB)).toEqual(budget);
  });

  test('is written as people write sizes', () => {
    expect(['800M', '1.5g', '4GB', '4 GB', '2GiB', '500000000'].map(byteSize)).toEqual([
      8e8,
      1.5e9,
      4e9,
      4e9,
      2 ** 31,
      5e8,
    ]);
    for (const size of ['lots', '-1G', '4iB', '', '4'])
      expect(
        ambit(['index', 'in.fa', '-o', join(scratch(), 'c'), `--memory=${size}`]),
      ).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('4G'),
      });
  });
});

test('little memory closes segments and says so, and optimize with more joins them', async () => {
  const records = unrelated(16, 200_000);
  const inputs = writeFiles(scratch(), { 'in.fa': fasta(records) });
  const output = join(scratch(), 'c.ambit');
  const foreseen = [];
  const { notices } = await build(
    { inputs, output, memory: 160e6 },
    { onProgress: ({ memory }) => foreseen.push(memory) },
  );
  const { segments } = readInfo(output);
  expect(segments).toBeGreaterThan(1);
  expect(notices).toEqual([
    expect.stringContaining(`160 MB of memory, the records went into ${segments} segments`),
  ]);
  expect(Math.max(...foreseen)).toBeLessThanOrEqual(160e6);
  await expectRightAnswer(output, records);
  expect(await optimizeCollection(output, { memory: GB })).toEqual({
    before: segments,
    after: 1,
    notices: [],
  });
  await expectRightAnswer(output, records);
});

test('a record that cannot fit is refused before indexing starts, and one that repeats itself is taken', async () => {
  const [{ text }] = unrelated(1, 3_000_000);
  const folder = scratch();
  const [varied, plain] = writeFiles(folder, {
    'varied.fa': `>chr1\n${text}\n`,
    'plain.fa': `>chr1\n${text.slice(0, 3000).repeat(1000)}\n`,
  });
  const output = join(folder, 'c.ambit');
  const stages = new Set();
  const attempt = (input, options) =>
    build(
      { inputs: [input], output, ...options },
      { onProgress: ({ stage }) => stages.add(stage) },
    );
  await expect(attempt(varied, { memory: 160e6 })).rejects.toThrow(
    /^varied\.fa: record "chr1" has 3,000,000 letters, which take about \d+ MB .* --memory allows 160 MB/,
  );
  await expect(attempt(varied, { memory: 220e6, kind: 'grammar' })).rejects.toThrow(
    /--kind packed \(about/,
  );
  expect([stages.has('indexing'), existsSync(output)]).toEqual([false, false]);
  expect((await attempt(plain, { memory: 160e6 })).letters).toBe(3_000_000);
});

describe('with more than two threads', () => {
  const records = unrelated(8, 250_000);
  const contents = (path) =>
    segmentsOf(path)
      .map((file) => readFileSync(file, 'base64'))
      .sort();

  test.each([
    ['one segment', undefined],
    ['several at once', 500_000],
  ])('%s comes out the same, byte for byte', async (_name, segmentSize) => {
    const [alone, together] = [
      await collectionOf(records, { threads: 1, segmentSize }),
      await collectionOf(records, { threads: 7, segmentSize }),
    ];
    expect(contents(together).join() === contents(alone).join()).toBe(true);
    await expectRightAnswer(together, records);
    const holder = (collection) => collection.query(records[5].text.slice(100, 130))[0].record;
    expect(await using(together, holder)).toBe(records[5].name);
  });

  test('a bad file ends the segments that are being built, and leaves nothing', async () => {
    const folder = scratch();
    const inputs = writeFiles(scratch(), {
      'a.fa': fasta(records),
      'b.fa': '<!DOCTYPE html><html>',
    });
    await expect(
      build({ inputs, output: join(folder, 'c.ambit'), threads: 7, segmentSize: 500_000 }),
    ).rejects.toThrow(/b\.fa/);
    expect(readdirSync(folder)).toEqual([]);
  });
});
