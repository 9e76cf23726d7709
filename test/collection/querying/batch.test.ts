import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { BatchThread } from '../../../src-main/collection/querying/batch/batchThread.ts';
import { MOST_WAITING_BYTES } from '../../../src-main/collection/querying/batch/turns.ts';
import { writeBatch } from '../../../src-main/collection/querying/batch/writeBatch.ts';
import { withCollection } from '../../../src-main/collection/querying/collection.ts';
import { resolveOptions } from '../../../src-main/collection/querying/options.ts';
import { createRequest } from '../../../src-main/collection/querying/request.ts';
import { textOf } from '../../../src-main/reports/rowBytes.ts';
import { Random } from '../../../src-main/sources/simulated/random.ts';
import * as systemMap from '../../../src-main/storage/systemMap.ts';
import { genomes } from '../../support/files.ts';
import * as oracle from '../../support/oracle.ts';
import { collectionOf } from '../../support/scratch.ts';

const records = genomes(8, 600).map((record, i) => ({
  ...record,
  text: i === 3 ? `${record.text.slice(0, 300)}NNN${record.text.slice(303)}` : record.text,
}));
const path = await collectionOf(records, { kind: 'runs', segmentSize: 3000 });
const random = new Random(4);
/** Enough for two workers. Some match nothing, and only a late one has a name. */
const PATTERNS = Array.from({ length: 2100 }, (_, i) => ({
  pattern:
    i % 97 === 0
      ? 'ACGT'.repeat(4 + (i % 3))
      : random.pick(records).text.substr(7 * random.below(40), 12),
  name: i === 2000 ? 'late' : undefined,
}))
  .with(1500, { pattern: "5'-GATC-3'" })
  .with(900, { pattern: records[3].text.slice(285, 297) });
const CONTEXTS = { content: 'contexts', shape: {}, format: 'jsonl' };

afterEach(() => void vi.restoreAllMocks());

/** Watches the workers: the parts that came from them, and those that went into the output. */
function watchWorkers() {
  const received = vi.spyOn(BatchThread.prototype, 'receive');
  const taken = vi.spyOn(BatchThread.prototype, 'take');
  const stopped = vi.spyOn(BatchThread.prototype, 'stop');
  return {
    ended: () => stopped.mock.contexts,
    waitingBytes: () =>
      received.mock.contexts[0]?.parts.reduce((sum, { bytes = [] }) => sum + bytes.length, 0),
    hasDelivered: () => received.mock.calls.some(([{ part }]) => part.bytes),
    usedRows: () => taken.mock.results.some(({ value }) => value?.bytes),
  };
}

const until = (condition) => vi.waitUntil(condition, { timeout: 120_000, interval: 5 });

/** `afterHeader` holds the calling thread back, so that the workers cannot come too late. */
function written(listing, threads, given = {}) {
  const { patterns = PATTERNS, options = {}, control, afterHeader } = given;
  return withCollection(path, async (collection) => {
    const request = createRequest(collection, patterns, resolveOptions(options, 'dna'));
    const pieces = [];
    let error;
    try {
      for await (const piece of writeBatch({ ...request, control }, listing, { threads }))
        if (pieces.push(textOf(piece)) === 1) await afterHeader?.();
    } catch (thrown) {
      error = `${thrown.name}: ${thrown.message}`;
    }
    return { text: pieces.join(''), error, notices: error ? [] : request.notices.list() };
  });
}

/** Gives what one thread wrote, having seen three write the same. */
async function agreed(listing, given = {}) {
  const workers = watchWorkers();
  const alone = await written(listing, 1, given);
  expect(workers.ended()).toEqual([]);
  const afterHeader = () => until(workers.hasDelivered);
  expect(await written(listing, 3, { ...given, afterHeader })).toEqual(alone);
  expect(workers.usedRows()).toBe(true);
  return alone;
}

const parsed = (text) =>
  text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

describe('several threads write what one does', () => {
  test('which is what a scan finds, with the notices in order', async () => {
    const options = { left: 6, right: 6 };
    const { text, notices } = await agreed(CONTEXTS, { options });
    const figures = ({ left, match, right, count, records }) => [
      left,
      match,
      right,
      count,
      records,
    ];
    const known = new Map();
    const scan = (pattern) =>
      known.get(pattern) ??
      known.set(pattern, oracle.contexts(records, 'dna', pattern, options)).get(pattern);
    expect(parsed(text).map(figures)).toEqual(
      PATTERNS.flatMap(({ pattern }) => scan(pattern.replace(/[^A-Z]/g, ''))).map(figures),
    );
    expect(notices).toEqual([
      expect.stringContaining('Dropped'),
      expect.stringContaining('both strands'),
      expect.stringMatching(/^No match for 22 patterns/),
    ]);
  });

  test.each([
    ['contexts', 'table', { limit: 1 }, { noAmbiguous: true }],
    ['contexts', 'csv', { groupBy: 'clade' }, { where: ['clade!=B'] }],
    ['contexts', 'fasta', { countsOnly: true }, { mismatches: 1 }],
    ['occurrences', 'tsv', { fields: ['date'] }, { noAmbiguous: true }],
    ['occurrences', 'bed', {}, { per: 'clade' }],
    ['absent', 'tsv', { fields: ['clade'] }, {}],
  ])('for %s as %s with %j and %j', async (content, format, shape, options) => {
    const { text, error } = await agreed({ content, format, shape }, { options });
    expect(error).toBeUndefined();
    expect(text.length).toBeGreaterThan(10_000);
  });

  test('where only some patterns count their hidden contexts', async () => {
    const given = {
      patterns: PATTERNS.with(400, { pattern: 'N' }),
      options: { noAmbiguous: true },
    };
    const { notices } = await agreed({ ...CONTEXTS, shape: { limit: 2 } }, given);
    expect(notices.filter((text) => text.includes('hidden'))).toEqual([
      'Any contexts with ambiguous letters are hidden.',
    ]);
  });

  test('where files are read and not mapped', async () => {
    const mapFile = vi.spyOn(systemMap, 'mapFile').mockReturnValue(false);
    expect((await agreed(CONTEXTS)).error).toBeUndefined();
    expect(mapFile).toHaveBeenCalled();
  });

  const withLarge = { patterns: PATTERNS.with(1800, { pattern: 'N' }), options: { left: 9 } };

  test.each([
    ['contexts', 2_000_000],
    ['occurrences', 1_000_000],
  ])('where the %s of a pattern need more than a share of the memory', async (content, memory) => {
    const listing = { ...CONTEXTS, content };
    expect((await agreed(listing, { ...withLarge, control: { memory } })).error).toBeUndefined();
    const share = await written(listing, 1, { ...withLarge, control: { memory: memory / 3 } });
    expect(share.error).toMatch(/memory/);
  });

  test('up to a late pattern that fails, and then give its error', async () => {
    const { text, error } = await agreed(CONTEXTS, { ...withLarge, control: { memory: 200_000 } });
    expect(error).toMatch(/^AmbitError: There are too many distinct contexts/);
    expect(parsed(text).at(-1).pattern).toBe(PATTERNS[1799].pattern);
  });
});

test('the work of a thread that dies is done again', async () => {
  const workers = watchWorkers();
  const started = new Promise((resolve) => process.once('worker', resolve));
  const given = { patterns: Array(1001).fill({ pattern: 'AC' }) };
  const listing = { content: 'occurrences', shape: {}, format: 'tsv' };
  async function afterHeader() {
    await until(() => workers.waitingBytes() > 0.9 * MOST_WAITING_BYTES);
    await (await started).terminate();
  }
  const { text } = await written(listing, 2, { ...given, afterHeader });
  // A difference would be megabytes to print.
  expect(text === (await written(listing, 1, given)).text).toBe(true);
  expect(workers.ended()[0].isLost).toBe(true);
});

test('a short list starts no thread, unless it proves slow', async () => {
  const workers = watchWorkers();
  const given = { patterns: PATTERNS.slice(1, 90) };
  const clock = vi.spyOn(performance, 'now').mockReturnValue(0);
  const quick = await written(CONTEXTS, 2, given);
  expect(workers.ended()).toEqual([]);
  let now = 0;
  clock.mockImplementation(() => (now += 100));
  expect(await written(CONTEXTS, 2, given)).toEqual(quick);
  expect(workers.ended()).toHaveLength(1);
});

test('a worker waits for a slow reader, and ends when the reader leaves', async () => {
  const workers = watchWorkers();
  const started = new Promise((resolve) => process.once('worker', resolve));
  await withCollection(path, async (collection) => {
    const patterns = PATTERNS.map(() => ({ pattern: 'N' }));
    const request = createRequest(collection, patterns, resolveOptions({}, 'dna'));
    const listing = { content: 'occurrences', shape: {}, format: 'jsonl' };
    const pieces = writeBatch(request, listing, { threads: 2 });
    await pieces.next();
    await until(() => workers.waitingBytes() > 0.9 * MOST_WAITING_BYTES);
    await sleep(200);
    expect(workers.waitingBytes()).toBeLessThan(1.01 * MOST_WAITING_BYTES);
    await pieces.return();
    expect((await started).threadId).toBe(-1);
  });
});
