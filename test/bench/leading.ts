import assert from 'node:assert/strict';
import { collectionOf, N1, sars, tsvRows } from './data.ts';
import { alternate, report, timedAmbit } from './measure.ts';

/** The first rows of large answers, as whole processes. */
export async function leading() {
  const collection = collectionOf(sars());
  const query =
    (...args) =>
    () =>
      timedAmbit(['query', collection, ...args]);
  const [primer, letter, whole] = await alternate(
    7,
    query(N1),
    query('A', '--limit', '20'),
    query('ACGT', '-l', '100000', '--limit', '5'),
  );
  const counts = ({ stdout }) =>
    tsvRows(stdout).map(({ left, right, count }) => [left, right, count]);
  const all = await query('A', '--counts-only')();
  assert.deepEqual(counts(letter), counts(all).slice(0, 20));
  assert.equal(counts(whole).length, 5);
  report('A 20-mer', primer.seconds, 's');
  report('A --limit 20', letter.seconds, 's');
  report('A --limit 20 against a 20-mer', letter.seconds / primer.seconds, '×', { most: 3 });
  report('ACGT -l 100000 --limit 5', whole.seconds, 's', { most: 5 });
}
