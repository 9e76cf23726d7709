import { describe, expect, test } from 'vitest';
import { Cancelled } from '../../../src-main/common/errors.ts';
import { readPattern } from '../../../src-main/collection/querying/readPattern.ts';
import { withCollection } from '../../../src-main/collection/querying/collection.ts';
import { resolveOptions } from '../../../src-main/collection/querying/options.ts';
import { search } from '../../../src-main/collection/querying/search.ts';
import { genomes } from '../../support/files.ts';
import { collectionOf, using } from '../../support/scratch.ts';

describe('a pattern', () => {
  test.each([
    ['dna', ' acg-u 12x?', 'ACGTNN'],
    ['protein', 'mk-l *', 'MKL*'],
    ['text', ' a\r\nB ', ' a\nB '],
  ])('of %s is read like the records', (type, typed, text) =>
    expect(readPattern(typed, type, {}).text).toBe(text),
  );

  test.each([
    ['dna', 'AC GE', /"E" at position 5/],
    ['protein', 'MK+', /"\+" at position 3/],
    ['dna', '- -', /no letters/],
    ['text', 'a'.repeat(100_001), /limit is 100,000/],
  ])('of %s that is wrong is refused by cause', (type, typed, cause) =>
    expect(() => readPattern(typed, type, {})).toThrow(cause),
  );

  test('folds case letter for letter', () => {
    const { accepts } = readPattern('a', 'text', { ignoreCase: true });
    const pairs = ['ςΣ', 'σς', 'ẞß', 'Жж', 'ıi', 'ßs'];
    expect(pairs.map((pair) => accepts(pair.codePointAt(0), pair.codePointAt(1)))).toEqual([
      true,
      true,
      true,
      true,
      false,
      false,
    ]);
  });
});

test('notices tell of sites on both strands, of hidden occurrences and of a limit', async () => {
  const path = await collectionOf([{ name: 'a', text: 'CCGAATTCNAAGAATTCGGACTCCAGT' }]);
  const noticesOf = (pattern, options) =>
    using(path, (collection) => {
      const notices = [];
      collection.query(pattern, {
        left: 1,
        right: 1,
        ...options,
        onNotice: (notice) => notices.push(notice),
      });
      return notices.join(' ');
    });
  expect(await noticesOf('GAATTC')).toMatch(/both strands/);
  expect(await noticesOf('ACT')).toBe('');
  expect(await noticesOf('ACT', { where: ['file=other'] })).toMatch(/No record meets/);
  expect(await noticesOf('GAATTC', { noAmbiguous: true })).toMatch(/hidden: 2 occurrences/);
  expect(await noticesOf('ACT', { limit: 1 })).toMatch(/limit of 1/);
});

test('a query that explodes is refused, or marked as partial, and can be cancelled', async () => {
  await withCollection(await collectionOf(genomes(20, 3000)), (collection) => {
    const exploding = (control) =>
      search(collection, 'N'.repeat(30), resolveOptions({}, 'dna'), control);
    expect(() => exploding({ memory: 100_000 })).toThrow(
      /too many distinct contexts.*shorter flanks/,
    );
    const partial = exploding({ memory: 100_000, allowPartial: true });
    expect(partial.complete).toBe(false);
    expect(partial.size).toBeLessThan(exploding({}).size / 10);
    let calls = 0;
    const checkpoint = () => {
      if (++calls === 5) throw new Cancelled();
    };
    expect(() => exploding({ checkpoint })).toThrow(Cancelled);
  });
});

test('letters are extracted only for the rows that are read', async () => {
  const records = genomes(50, 600);
  await withCollection(await collectionOf(records, { kind: 'grammar' }), (collection) => {
    const { index } = collection.segments[0];
    const extract = index.extract.bind(index);
    let extractions = 0;
    index.extract = (start, end) => (extractions++, extract(start, end));
    const result = search(
      collection,
      records[0].text.slice(300, 310),
      resolveOptions({ left: 60, right: 60, strand: 'plus' }, 'dna'),
    );
    expect([result.size > 10, extractions]).toEqual([true, 0]);
    expect(result.context(0).left).toHaveLength(60);
    expect(extractions).toBe(1);
  });
});
