import { expect, test } from 'vitest';
import { Random } from '../../src-main/sources/simulated/random.ts';
import * as oracle from '../support/oracle.ts';
import { collectionOf, using } from '../support/scratch.ts';
import { OWN_ORDER, startService } from './serviceHarness.ts';

const PATTERN = 'GATTACAG';
const random = new Random(5);
const flank = () => random.pick(['AA', 'AA', 'AC', 'CA', 'TG', 'GN']);
const site = () => flank() + random.pick([PATTERN, PATTERN, 'GATTCCAG', 'GATNACAG']) + flank();
/** Records hold up to three sites, and those of clade Z, all from 2022-05, none. */
const records = Array.from({ length: 120 }, (_, i) => ({
  name: `r${i}`,
  text: `CCCC${Array.from({ length: i < 9 ? 0 : random.below(4) }, site).join('CCCC')}CCCC`,
  metadata: {
    clade: i < 9 ? 'Z' : random.pick(['A', 'B', '']),
    date: i < 9 ? '2022-05-01' : random.pick(['2021-01-09', '2021-01-20', '2021-07', '2021', '']),
    isolate: `s${i >> 1}`,
  },
}));
const path = await collectionOf(records, { segmentSize: 1500 });
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

const CASES = [undefined, 'isolate'].flatMap((per) =>
  [false, true].flatMap((noAmbiguous) =>
    [[], ['clade!=A']].map((where) => ({ per, noAmbiguous, where })),
  ),
);

function bruteForce({ per, noAmbiguous, where }) {
  const keep = ({ metadata }) => where.length === 0 || metadata.clade !== 'A';
  const asked = { left: 2, right: 2, mismatches: 1, keep };
  const contexts = oracle.contexts(records, 'dna', PATTERN, { ...asked, noAmbiguous });
  const unitOf = (record) => (per ? record.metadata.isolate : record.name);
  const unitsOf = (found, among) =>
    new Set(
      found
        .map(({ number }) => records[number])
        .filter(among)
        .map(unitOf),
    );
  const any = oracle.occurrences(records, 'dna', PATTERN, asked);
  /** Of the records that `among` keeps, with a column for each of the first contexts. */
  return (among, columns) => {
    const total = new Set(records.filter(keep).filter(among).map(unitOf)).size;
    const held = [...contexts.slice(0, columns).map((one) => [one]), contexts.slice(columns)].map(
      (some) =>
        unitsOf(
          some.flatMap(({ all }) => all),
          among,
        ),
    );
    const shown = [...new Set(held.flatMap((units) => [...units]))];
    return {
      total,
      holders: held.map(({ size }) => size),
      several: shown.filter((unit) => held.filter((units) => units.has(unit)).length > 1).length,
      hidden: unitsOf(any, among).size - shown.length,
      lacking: total - unitsOf(any, among).size,
    };
  };
}

async function asking(given) {
  const { call, queryOf } = startService();
  const query = queryOf(path, PATTERN, { left: 2, right: 2, mismatches: 1, ...given });
  await call('search', { query, arrangement: OWN_ORDER });
  return { query, call, ask: (method, more = {}) => call(method, { query, ...more }) };
}

test.each(CASES)('the shares of each period and group add up, with %j', async (given) => {
  const { ask } = await asking(given);
  const sharesOf = bruteForce(given);
  const { periods, undated, straddling } = await ask('timeline');
  const inMonth =
    (month) =>
    ({ metadata: { date } }) =>
      (date.length < 7 ? '' : date.slice(0, 7)) === month;
  expect(periods).toMatchObject(
    ['2021-01', '2021-07', '2022-05'].map((period) => ({
      period,
      ...sharesOf(inMonth(period), 7),
    })),
  );
  expect(periods[2].lacking).toBe(periods[2].total);
  expect(undated).toMatchObject(sharesOf(inMonth(''), 7));
  expect(straddling).toBe(given.per !== undefined);

  const inClade = (clade) => (record) => record.metadata.clade === clade;
  const { groups } = await ask('heatMap', { field: 'clade' });
  expect(groups).toHaveLength(4 - given.where.length);
  for (const group of groups) expect(group).toMatchObject(sharesOf(inClade(group.value), 10));
  for (const { parts, hidden, lacking, total } of [...periods, undated, ...groups])
    expect(sum(parts) + hidden + lacking).toBeCloseTo(total);

  const compared = ['B', 'Z'].map((clade) => sharesOf(inClade(clade), 0));
  expect(await ask('comparison', { field: 'clade', groups: ['B', 'Z'] })).toMatchObject({
    lacking: compared.map(({ lacking }) => lacking),
    hidden: compared.map(({ hidden }) => hidden),
  });
});

test.each(CASES)('the summary, Absent, a panel and the library agree, with %j', async (given) => {
  const { ask, call, query } = await asking(given);
  const { total, holders, hidden, lacking } = bruteForce(given)(() => true, 0);
  expect(hidden > 0).toBe(given.noAmbiguous);
  const coverage = await ask('coverage');
  expect([coverage.bySample?.samples ?? coverage.records, coverage.hidden ?? 0]).toEqual([
    holders[0],
    hidden,
  ]);
  expect(await ask('absent', { page: 0 })).toMatchObject({ total: lacking, hidden });
  const [row] = await call('panelRows', { ...query, patterns: [PATTERN] });
  expect([row.exact + row.inexact, row.hidden, row.absent]).toEqual([holders[0], hidden, lacking]);
  expect(holders[0] + hidden + lacking).toBe(total);

  const notices = [];
  const options = { ...query.options, onNotice: (notice) => notices.push(notice) };
  expect(await using(path, (opened) => opened.absent(PATTERN, options))).toHaveLength(lacking);
  const unit = given.per ? 'sample' : 'record';
  expect(notices.some((text) => text.includes(`hidden contexts: ${hidden} ${unit}`))).toBe(
    given.noAmbiguous,
  );
});
