import fc from 'fast-check';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { attachMetadata } from '../../../src-main/collection/importing/attachMetadata.ts';
import { optimizeCollection } from '../../../src-main/collection/importing/optimizeCollection.ts';
import { withCollection } from '../../../src-main/collection/querying/collection.ts';
import { contextTable } from '../../../src-main/collection/querying/contextTable.ts';
import { resolveOptions } from '../../../src-main/collection/querying/options.ts';
import { createRequest } from '../../../src-main/collection/querying/request.ts';
import { search, searchLeading } from '../../../src-main/collection/querying/search.ts';
import { KINDS } from '../../../src-main/engine/kinds/segmentIndex.ts';
import { build } from '../../../src-main/library.ts';
import { asObjects } from '../../../src-main/reports/table.ts';
import { fasta, genomes, metadataTable, writeFiles } from '../../support/files.ts';
import * as oracle from '../../support/oracle.ts';
import { collectionOf, scratch } from '../../support/scratch.ts';

const ALPHABETS = {
  dna: ['AT', 'ACGT', 'ACGTNRY'],
  protein: ['MKXLB*'],
  text: ['aAb \n', 'a \n', 'é\u{1f600}\ufb01\u0001中'],
};
/** Without this, results as small as these would be made whole. */
const NEVER_SMALL = { smallResult: -1 };

function cases(type) {
  return fc.constantFrom(...ALPHABETS[type]).chain((alphabet) => {
    const word = (minLength, maxLength) =>
      fc.string({ unit: fc.constantFrom(...alphabet), minLength, maxLength, size: 'max' });
    const rarely = fc.constantFrom(false, false, false, true);
    const query = fc.record({
      pattern: word(1, 3),
      left: fc.constantFrom(0, 1, 2, 5, 200, 200),
      right: fc.constantFrom(0, 1, 3, 200, 200),
      strand: fc.constantFrom('both', ...(type === 'dna' ? ['both', 'plus', 'minus'] : [])),
      mismatches: fc.constantFrom(0, 0, 1, 2),
      literal: rarely,
      ignoreCase: rarely,
      ...(type === 'text' && { line: fc.boolean(), word: rarely, loose: rarely }),
      noAmbiguous: rarely,
      minCount: fc.constantFrom(1, 1, 2, 4),
      limit: fc.constantFrom(0, 1, 2, 5, 17, undefined),
      filtered: rarely,
      groupBy: fc.constantFrom(undefined, undefined, 'site'),
    });
    return fc.array(word(1, 30), { minLength: 1, maxLength: 3 }).chain((pieces) =>
      fc.record({
        texts: fc.array(
          fc
            .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 3 })
            .map((parts) => parts.join('')),
          { minLength: 3, maxLength: 8 },
        ),
        circularFrom: type === 'text' ? fc.constant(99) : fc.constantFrom(0, 2, 99, 99),
        segmentSize: fc.constantFrom(60, undefined),
        queries: fc.array(query, { minLength: 20, maxLength: 20 }),
      }),
    );
  });
}

async function indexed(type, kind, { texts, circularFrom, segmentSize }) {
  const records = texts.map((text, i) => {
    const metadata = { site: ['north', 'south', 'east'][i % 3] };
    return { name: `r${i}`, text, circular: i >= circularFrom, metadata };
  });
  const folder = scratch();
  const output = join(folder, 'c.ambit');
  for (const [i, part] of [
    ...Map.groupBy(records, ({ circular }) => circular).values(),
  ].entries()) {
    const files = Object.fromEntries(part.map(({ name, text }) => [name, `\ufeff${text}`]));
    const inputs = [join(folder, `in${i}`)];
    writeFiles(inputs[0], type === 'text' ? files : { 'in.fa': fasta(part) });
    const { circular } = part[0];
    await build({ inputs, output, type, kind, circular, segmentSize, append: i > 0 });
  }
  // This mixes linear and circular records in one segment.
  if (segmentSize === undefined) await optimizeCollection(output);
  const [metadata] = writeFiles(folder, { 'in.tsv': metadataTable(records) });
  await attachMetadata(output, { metadata, key: 'name' });
  return { records, output };
}

function answer(collection, patterns, given, control) {
  const options = resolveOptions(given, collection.info.type);
  const request = { ...createRequest(collection, patterns, options), control };
  const rows = [...asObjects(contextTable(request, given))];
  return { rows, notices: request.notices.list().join(' ') };
}

const brief = ({ left, match, right, count, records }) => [left, match, right, count, records];

/** Gives whether the first rows were found without the rest. */
function expectFirstRows(collection, records, { pattern, filtered, limit, ...given }) {
  const { type } = collection.info;
  const mismatches = Math.min(given.loose ? 0 : (given.mismatches ?? 0), [...pattern].length - 1);
  const options = { ...given, mismatches, where: filtered ? ['site!=south'] : [] };
  const keep = ({ metadata }) => !filtered || metadata.site !== 'south';
  const expected = oracle.contexts(records, type, pattern, { ...options, keep });
  const patterns = [{ pattern, name: 'asked' }];
  const first = answer(collection, patterns, { ...options, limit }, NEVER_SMALL);
  const whole = answer(collection, patterns, options, { smallResult: Infinity });
  expect(first.rows.map(brief)).toEqual(expected.slice(0, limit).map(brief));
  expect(first.rows).toEqual(whole.rows.slice(0, limit));
  expect(first.notices.includes('more rows than')).toBe(expected.length > limit);
  for (const claim of [/hidden: \d+/, /both strands/])
    expect(whole.notices).toContain(claim.exec(first.notices)?.[0] ?? '');
  expect(first.notices.includes('asked')).toBe(whole.notices.includes('asked'));
  return searchLeading(collection, pattern, resolveOptions(options, type), 2, NEVER_SMALL).leading;
}

const related = genomes(40, 3000);

describe.each(KINDS)('the first rows from the %s index are those of the full answer', (kind) => {
  test.each(['dna', 'protein', 'text'])(
    'on %s, under every combination of options',
    async (type) => {
      let led = 0;
      await fc.assert(
        fc.asyncProperty(cases(type), async (example) => {
          const { records, output } = await indexed(type, kind, example);
          await withCollection(output, (collection) => {
            for (const query of example.queries)
              led += Number(expectFirstRows(collection, records, query));
          });
        }),
        {
          seed: 31 + KINDS.indexOf(kind),
          numRuns: Number(process.env.AMBIT_PROPERTY_SCALE ?? 1) * (type === 'protein' ? 6 : 14),
          endOnFailure: true,
        },
      );
      expect(led).toBeGreaterThan(2);
    },
  );

  test('on genomes in several segments, with short flanks and with whole records', async () => {
    await withCollection(
      await collectionOf(related, { kind, segmentSize: 50_000 }),
      (collection) => {
        expect(collection.info.segments).toBeGreaterThan(1);
        for (const query of [
          { pattern: 'AC', left: 6, right: 9, limit: 30 },
          { pattern: 'ACGTA', left: 100_000, right: 100_000, limit: 5 },
          { pattern: 'GGAT', left: 700, right: 300, limit: 12, noAmbiguous: true },
        ]) {
          const options = resolveOptions(query, 'dna');
          const first = searchLeading(collection, query.pattern, options, query.limit, NEVER_SMALL);
          const whole = search(collection, query.pattern, options);
          expect(first.size).toBe(first.leading ? query.limit : whole.size);
          if (query.left > 1000) expect(first.leading).toBe(true);
          for (let row = 0; row < first.size; row++)
            expect(first.context(row)).toEqual(whole.context(row));
        }
      },
    );
  });
});

test.each(KINDS)("a history's first rows from the %s index keep their fates", async (kind) => {
  const folder = scratch();
  const lines = ['the cat sat', 'the cat ran', 'a hat', 'that cat', 'at last'];
  const version = (i) =>
    lines.filter((_, line) => (i + line) % 4 > 0 && line <= i).join('\n') + `\nv${i}`;
  writeFiles(
    join(folder, 'in'),
    Object.fromEntries(Array.from({ length: 9 }, (_, i) => [`v${i}.txt`, version(i)])),
  );
  const output = join(folder, 'c.ambit');
  await build({ inputs: [join(folder, 'in')], output, versions: true, kind, segmentSize: 120 });
  await withCollection(output, (collection) => {
    for (const options of [
      { line: true },
      { line: true, at: 'now' },
      { left: 2, right: 1, at: 'now' },
    ]) {
      const rows = (limit, control) =>
        answer(collection, [{ pattern: 'at' }], { ...options, limit }, control).rows;
      const first = rows(3, NEVER_SMALL);
      expect(first.map(({ introduced }) => introduced !== '')).toEqual([true, true, true]);
      expect(first).toEqual(rows(undefined, {}).slice(0, 3));
    }
  });
});

test('contexts that share a fingerprint are not taken for one', async () => {
  // A Thue–Morse word and its opposite have the same polynomial modulo 2^32, whatever the base.
  const word = (letters) =>
    Array.from(
      { length: 1024 },
      (_, i) => letters[i.toString(2).replaceAll('0', '').length % 2],
    ).join('');
  const records = ['AT', 'TA'].map((name) => ({ name, text: word(name) + 'G'.repeat(40) }));
  const options = { left: 2000, right: 2000, strand: 'plus' };
  await withCollection(await collectionOf(records, { kind: 'plain' }), (collection) => {
    const { rows } = answer(collection, [{ pattern: 'G' }], { ...options, limit: 3 }, NEVER_SMALL);
    expect(rows.map(brief)).toEqual(
      oracle.contexts(records, 'dna', 'G', options).slice(0, 3).map(brief),
    );
  });
});

describe('the work for the first rows', () => {
  /** Counts the ranges that are split, and the letters that are read or spelled. */
  function measured(collection) {
    const work = { splits: 0, letters: 0 };
    for (const { index } of collection.segments) {
      for (const side of Object.values(index.branches)) {
        const split = side.split.bind(side);
        side.split = (...rows) => (work.splits++, split(...rows));
      }
      const [extract, contexts] = [index.extract.bind(index), index.contexts.bind(index)];
      index.extract = (start, end) => ((work.letters += end - start), extract(start, end));
      index.contexts = function* (asked) {
        for (const range of contexts(asked)) {
          work.letters += range.leftLength + asked.letterSets.length + range.rightLength;
          yield range;
        }
      };
    }
    return work;
  }

  async function share(pattern, given) {
    return withCollection(await collectionOf(related, { kind: 'runs' }), (collection) => {
      const work = measured(collection);
      search(collection, pattern, resolveOptions(given, 'dna'));
      const full = work.letters;
      work.letters = 0;
      expect(answer(collection, [{ pattern }], given, NEVER_SMALL).rows).not.toEqual([]);
      return (work.splits + work.letters) / full;
    });
  }

  test('is a small part of the full search under a limit or a least count', async () => {
    expect(await share('A', { limit: 5, left: 60, right: 60 })).toBeLessThan(0.25);
    expect(await share('A', { minCount: 38, left: 60, right: 60 })).toBeLessThan(0.25);
  });

  test('does not grow with flanks that overlap', async () => {
    expect(await share('ACG', { limit: 5, left: 100_000, right: 100_000 })).toBeLessThan(0.05);
  });

  test('holds no more than the limit where every row ties', async () => {
    const [record] = genomes(1, 20_000);
    await withCollection(await collectionOf([record], { kind: 'runs' }), (collection) => {
      const control = { memory: 20_000 };
      const { rows } = answer(collection, [{ pattern: 'A' }], { limit: 3 }, control);
      expect(rows.map(brief)).toEqual(
        oracle.contexts([record], 'dna', 'A', {}).slice(0, 3).map(brief),
      );
      expect(() => answer(collection, [{ pattern: 'A' }], {}, control)).toThrow(/too many/);
    });
  });
});
