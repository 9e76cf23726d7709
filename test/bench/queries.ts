import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { withCollection } from '../../src-main/collection/querying/collection.ts';
import { resolveOptions } from '../../src-main/collection/querying/options.ts';
import { search } from '../../src-main/collection/querying/search.ts';
import { finish, Tally } from '../../src-main/collection/querying/tally.ts';
import {
  at,
  collectionOf,
  klebsiella,
  N1,
  samplePatterns,
  sars,
  scannedCounts,
  tsvRows,
} from './data.ts';
import { alternate, median, peer, report, timedAmbit } from './measure.ts';

export const total = (rows) => rows.reduce((sum, { count }) => sum + Number(count), 0);
const CHECKED_PATTERNS = 40;

export async function firstAnswer(name, collection, pattern, occurrences) {
  const [first] = await alternate(9, () =>
    timedAmbit(['query', collection, pattern, '--counts-only']),
  );
  assert.equal(total(tsvRows(first.stdout)), occurrences);
  report(`${name}: open and answer, after start-up`, first.afterStartUp, 'ms', { most: 100 });
}

export async function query() {
  const set = sars();
  const collection = collectionOf(set);
  const patterns = samplePatterns(set.texts, 10_000);
  writeFileSync(at('patterns.txt'), patterns.join('\n'));
  const batch = (threads) => () =>
    timedAmbit([
      ...['query', collection, '--patterns', at('patterns.txt'), '-l', '20', '--counts-only'],
      ...['--threads', threads, '-o', at(`threads-${threads}.tsv`)],
    ]);
  const seqkit = (...args) => peer('seqkit', ['locate', '-j2', '-p', N1, ...args, set.path]);
  const [alone, many, one] = await alternate(7, batch('1'), batch('2'), seqkit());
  const rows = readFileSync(at('threads-2.tsv'), 'utf8');
  assert.ok(rows === readFileSync(at('threads-1.tsv'), 'utf8'));
  const answers = Map.groupBy(tsvRows(rows), ({ pattern }) => pattern);
  assert.deepEqual([...answers.keys()], patterns);
  for (const pattern of patterns.filter((_, i) => i % (patterns.length / CHECKED_PATTERNS) === 0)) {
    assert.deepEqual(
      answers.get(pattern)!.map(({ count }) => Number(count)),
      scannedCounts(set.texts, pattern),
    );
  }
  report('seqkit locate, one 20-mer', one.seconds, 's');
  report(`10,000 20-mers (${[...answers.values()].flat().length} contexts)`, many.seconds, 's');
  report('10,000 20-mers: CPU time', many.cpu, 's');
  report('10,000 20-mers on one thread', alone.seconds, 's');
  report('10,000 20-mers against seqkit for one', many.seconds / one.seconds, '×', { most: 1 });

  const [ours, theirs] = await alternate(
    3,
    () => timedAmbit(['query', collection, N1, '--mismatches', '2']),
    seqkit('-m', '2'),
  );
  assert.equal(total(tsvRows(ours.stdout)), theirs.stdout ? tsvRows(theirs.stdout).length : 4189);
  report('One 20-mer with two mismatches', ours.seconds, 's');
  report('seqkit locate -m 2 against that', theirs.seconds / ours.seconds, '×', { least: 30 });
  await firstAnswer(set.name, collection, N1, 1226);
}

/** Inside the engine: search, then a visit to every occurrence. */
function pace(collection, set, pattern, { groupBy, ...given }) {
  const options = resolveOptions({ left: 2, right: 2, ...given }, 'dna');
  const occurrences = scannedCounts(set.texts, pattern, 0)[0];
  const seconds = Array.from({ length: 5 }, () => {
    const started = performance.now();
    const result = search(collection, pattern, options);
    // A filter has visited every occurrence by now.
    const counted =
      options.where.length > 0
        ? result.occurrences
        : total(finish(new Tally(collection, groupBy).count(result.allOccurrences())));
    assert.equal(counted, occurrences);
    return (performance.now() - started) / 1000;
  });
  return occurrences / median(seconds) / 1e6;
}

export async function locate() {
  for (const [set, kind, groupBy] of [
    [sars(), 'runs', 'country'],
    [klebsiella(), 'runs', 'file'],
    [klebsiella(), 'packed', 'file'],
  ]) {
    if (!set) continue;
    await withCollection(collectionOf(set, kind), (collection) => {
      const jobs = {
        'record counts': {},
        'a filter': { where: [`${groupBy}!=none`] },
        groups: { groupBy },
      };
      for (const [job, options] of Object.entries(jobs)) {
        report(
          `${set.name}, ${kind}: locating ACG with ${job}`,
          pace(collection, set, 'ACG', options),
          'million/s',
          { least: 5 },
        );
      }
    });
  }
}

/** Microseconds for each context, without its letters where the kind allows that. */
export function timeForContext(path, patterns, flank) {
  return withCollection(path, (collection) => {
    const options = resolveOptions({ left: flank, right: flank, strand: 'plus' }, 'dna');
    const rounds = Array.from({ length: 3 }, () => {
      const started = performance.now();
      const contexts = patterns.reduce(
        (sum, pattern) => sum + search(collection, pattern, options).size,
        0,
      );
      return ((performance.now() - started) * 1000) / contexts;
    });
    return median(rounds);
  });
}

export async function leaks() {
  const path = collectionOf(sars());
  const afterOpening = async (times) => {
    for (let i = 0; i < times; i++)
      await withCollection(path, (collection) => search(collection, N1, resolveOptions({}, 'dna')));
    for (let i = 0; i < 3; i++) await gc({ type: 'major', execution: 'async' });
    const { heapUsed, external } = process.memoryUsage();
    return heapUsed + external;
  };
  const before = await afterOpening(200);
  report(
    'Memory kept after opening and closing 1,000 times',
    ((await afterOpening(1000)) - before) / 1e6,
    'MB',
    { most: 5 },
  );
}
