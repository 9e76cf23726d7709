import { strFromU8, unzipSync } from 'fflate';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { assayReport } from '../../../src-main/analysis/assay/report/assayReport.ts';
import { writeAssayWorkbook } from '../../../src-main/analysis/assay/report/assayWorkbook.ts';
import { fewerGroups, fewerPeriods } from '../../../src-main/analysis/assay/report/fewerGroups.ts';
import { fitSheet } from '../../../src-main/analysis/assay/report/fitSheet.ts';
import { stacked } from '../../../src-main/analysis/assay/report/paint.ts';
import { writeAssays } from '../../../src-main/analysis/assay/report/writeAssays.ts';
import { noCounts } from '../../../src-main/analysis/assay/overview.ts';
import { resolveAssayOptions, Study } from '../../../src-main/analysis/assay/study.ts';
import { withCollection } from '../../../src-main/collection/querying/collection.ts';
import { type Assay, ASSAY_CAVEAT } from '../../../src-main/common/assays.ts';
import { Notices } from '../../../src-main/sources/files/notices.ts';
import { Random } from '../../../src-main/sources/simulated/random.ts';
import { tableTexts } from '../../../src-main/sources/tables/tableText.ts';
import { TextDecoding } from '../../../src-main/sources/text/textDecoding.ts';
import { reverseComplement } from '../../support/oracle.ts';
import { collectionOf, scratch } from '../../support/scratch.ts';
import { ambit, run } from '../../support/tools.ts';

const HOSTILE = '=1+1<script>alert(1)</script><img/src=x>&amp;\'"</text></svg>';
const GENOME = Buffer.from(new Random(5).bases(2400)).toString();
const OTHER = { A: 'C', C: 'G', G: 'T', T: 'A' };
const changed = (...places: number[]) =>
  [...GENOME].map((letter, at) => (places.includes(at) ? OTHER[letter] : letter)).join('');

const assayAt = (name: string, at: number): Assay => ({
  name,
  forward: [{ name: `${name}-F`, sequence: GENOME.slice(at, at + 20) }],
  reverse: [{ name: `${name}-R`, sequence: reverseComplement(GENOME.slice(at + 100, at + 120)) }],
  probe: [],
});
const BROKEN = assayAt('broken', 200);
const SCHEME = Array.from({ length: 10 }, (_, i) => assayAt(`amp${i + 1}`, 200 + 200 * i));

/** Simulated: the forward site at 200 changes at its 3′ end in clade B, and is lost in clade C. */
const RECORDS = (
  [
    [20, GENOME, 'A', '2021-01-10'],
    [3, `${GENOME.slice(0, 190)}${'N'.repeat(40)}${GENOME.slice(230)}`, 'A', '2021-02-10'],
    [25, changed(219), 'B', '2021-08-10'],
    [5, changed(201, 204, 208, 211, 215), `C${HOSTILE.replace('"', '')}`, '2021-09-10'],
    [2, Buffer.from(new Random(6).bases(900)).toString(), 'D', '2021-03-10'],
  ] as const
).flatMap(([count, text, clade, date], kind) =>
  Array.from({ length: count }, (_, i) => ({
    name: `g${kind}-${i}`,
    text,
    metadata: { clade, date },
  })),
);

let path: string;
beforeAll(async () => void (path = await collectionOf(RECORDS)));

const studying = <T>(assays: Assay[], use: (study: Study) => T, options = {}, from = path) =>
  withCollection(from, (collection) =>
    use(new Study(collection, assays, resolveAssayOptions(options))),
  );
const pageOf = (assays: Assay[], report = {}, options = {}, from = path) =>
  studying(
    assays,
    (study) => [...assayReport(study, { title: 'Simulated', ...report })].join(''),
    options,
    from,
  );
/** What a reader sees, with a space between cells. */
const wordsOf = (page: string) =>
  page
    .replace(/<style>[^]*<\/style>|<\/?(b|span|code)\b[^>]*>/g, '')
    .replace(/<[^>]*>/g, ' ')
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .replace(/\s+/g, ' ');

async function sheetsOf(file: string) {
  const sheets: Record<string, string[]> = {};
  for await (const { sheet, pieces } of tableTexts(
    file,
    new Notices(),
    new TextDecoding(undefined, ''),
  )) {
    let text = '';
    for await (const piece of pieces) text += piece;
    sheets[sheet!] = text.trimEnd().split(/\t?\n/);
  }
  return sheets;
}

describe('the report', () => {
  it('opens on the verdict, and gives shares of judged samples beside the others', async () => {
    const words = wordsOf(await pageOf([BROKEN]));
    expect(words).toMatch(/Verdict broken: needs attention .*Figure 1\./);
    expect(words).toContain('broken 50 20 0 25 5 60.0% 3 2 recent only 30 0 0 25 5 100% 0 0');
    expect(words).toContain(ASSAY_CAVEAT);
    expect(words).toMatch(/Simulated: 55 records.*by Ambit \d/);
    const figures = [...words.matchAll(/Figure (\d+)\./g)].map(([, number]) => Number(number));
    expect(figures).toEqual([1, 2, 3, 4]);
  });

  it('groups by month and by a telling field, and marks shares of few samples', async () => {
    const words = wordsOf(await pageOf([BROKEN]));
    expect(words).toContain('Jan 2021 20 0 0 0 Feb 0 0 3 0 Mar 0 0 0 2');
    expect(words).toMatch(
      /verdicts by clade.* B 25 0 0 25 0 100% 0 0 C.* 5 0 0 0 5 100%† 0 0 D none judged/,
    );
    expect(wordsOf(await pageOf([BROKEN], { groupBy: 'year' }))).toContain('2021 50 30 3 2');
  });

  it('aligns variants, flags the recent ones, and shows what failed samples have', async () => {
    const words = wordsOf(await pageOf([BROKEN]));
    const [from, to] = [GENOME[219], OTHER[GENOME[219]]];
    expect(words).toContain(
      `5′${BROKEN.forward[0].sequence}3′ ${'·'.repeat(19)}${to} ▲ ${from}20${to} At risk 25 50.0% 83.3%`,
    );
    expect(words).toContain('▲ No site within 3 edits 5 10.0% 16.7%');
    expect(words).toContain('Suggested: an exact match in 90.0%');
    const lost = [...GENOME.slice(200, 220)].map((letter, at) =>
      [1, 4, 8, 11, 15].includes(at) ? OTHER[letter] : '·',
    );
    expect(words.split('5 failed samples have instead')[1]).toContain(lost.join(''));
  });

  it('gives a scheme one heat map, and evidence only where there is trouble', async () => {
    const page = await pageOf(SCHEME);
    const words = wordsOf(page);
    expect(words).toContain('1 of 10 assays needs attention');
    expect(page.match(/class="chart map"/g)).toHaveLength(1);
    expect(words.match(/Evidence for \S+/g)).toEqual(['Evidence for amp1']);
    expect(words).toContain('amp10 53 53 0 0 0 0% 0 2 0 of 30');
  });

  it('does not call a few dates none', async () => {
    const dates = ['2021-03-04', '', '', '', ''];
    const few = await collectionOf(
      dates.map((date, i) => ({ name: `s${i}`, text: GENOME, metadata: { date } })),
    );
    const words = wordsOf(await pageOf([BROKEN], {}, {}, few));
    expect(words).toContain('Too few samples have dates');
    expect(words).toContain('From the field date, for too few samples');
  });

  it('says so when nothing can be judged or dated', async () => {
    const undated = await collectionOf([{ name: 'other', text: RECORDS.at(-1)!.text }]);
    for (const [assays, verdict] of [
      [[BROKEN], 'broken: cannot be judged'],
      [SCHEME, 'No assay can be judged'],
    ] as const) {
      const page = await pageOf([...assays], {}, {}, undated);
      expect(wordsOf(page)).toContain(verdict);
      expect(wordsOf(page)).toContain('no dates');
      expect(page).not.toMatch(/NaN|undefined|Infinity/);
    }
  });

  it('names its filters, even one that leaves no sample', async () => {
    for (const assays of [[BROKEN], SCHEME]) {
      const page = await pageOf(assays, { groupBy: 'clade' }, { where: ['clade=Z'] });
      expect(wordsOf(page)).toContain('0 samples where clade=Z');
      expect(page).not.toMatch(/NaN|undefined|Infinity/);
    }
  });

  it.each([
    ['a panel', [assayAt(HOSTILE, 200), SCHEME[1]]],
    ['a scheme', [assayAt(HOSTILE, 200), ...SCHEME.slice(1)]],
  ])('keeps hostile names as text in %s', async (_, assays) => {
    const page = await pageOf(
      assays,
      { title: `${HOSTILE}\u202e`, notices: [`Told ${HOSTILE}`] },
      { where: [`clade!=${HOSTILE}`] },
    );
    expect(page).not.toMatch(/<(script|img|a|link|iframe)\b|\u202e|url\(/);
    expect(page.match(/<\/svg\s*>/g)).toHaveLength(page.match(/<svg\b/g)!.length);
    for (const start of ['Evidence for ', 'assays in ', 'Told ', 'clade!='])
      expect(wordsOf(page)).toContain(start + HOSTILE);
  });

  it('keeps one sample among thousands in sight', () => {
    const parts = stacked({ ...noCounts(), exact: 9999, failed: 1, absent: 500 }, 100);
    expect(parts.map(({ verdict, size }) => `${verdict} ${Math.round(size)}`)).toEqual([
      'exact 99',
      'failed 1',
    ]);
  });

  it('adds up the least telling groups, or the earliest periods, when there are too many', () => {
    const counts = [50, 40, 30, 20, 0].map((exact) => ({
      ...noCounts(),
      exact,
      failed: exact ? 0 : 2,
    }));
    const groups = counts.map(({ exact, failed }, i) => ({
      value: 'abcde'[i],
      samples: exact + failed,
    }));
    const shown = fewerGroups({ groups, counts: [counts] }, 4);
    expect(shown.groups.map(({ value }) => value)).toEqual(['a', 'b', 'e', '2 others']);
    expect(shown.counts[0][3].exact).toBe(50);
    const periods = fewerPeriods({ groups, counts: [counts] }, 3);
    expect(periods.groups.map(({ value }) => value)).toEqual(['Up to c', 'd', 'e']);
    expect(periods.counts[0].map(({ exact }) => exact)).toEqual([120, 20, 0]);
  });
});

describe('the workbook', () => {
  it('has a sheet for each kind of row, and no formula', async () => {
    const file = join(scratch(), 'a.xlsx');
    const job = { format: 'xlsx', title: 'Simulated', groupBy: 'clade' } as const;
    const omissions = await studying([assayAt('=A1', 200)], (study) =>
      writeAssays(file, study, { ...job, notices: ['Told.'] }),
    );
    const sheets = await sheetsOf(file);
    expect(omissions).toEqual([]);
    expect(Object.keys(sheets)).toEqual([
      'Summary',
      'Samples',
      'Oligos',
      'Variants',
      'Products',
      'About',
    ]);
    expect(sheets.Summary[1]).toMatch(/^=A1\t23\t20\t0\t3\t0\t0\t0\tA\t/);
    expect(sheets.Samples).toHaveLength(1 + RECORDS.length);
    expect(sheets.About).toEqual(
      expect.arrayContaining(['collection\tSimulated', 'notice\tTold.', `caveat\t${ASSAY_CAVEAT}`]),
    );
    for (const part of Object.values(unzipSync(readFileSync(file))))
      expect(strFromU8(part)).not.toContain('<f>');
  });

  it('keeps the telling samples when not all fit, and says how to get the rest', async () => {
    const file = join(scratch(), 'a.xlsx');
    const omissions = await studying(SCHEME, (study) =>
      writeAssayWorkbook(file, study, { title: '' }, 60),
    );
    const sheets = await sheetsOf(file);
    expect(omissions).toEqual([
      expect.stringMatching(/verdict is exact: it has 53 of 550 rows.*--rows samples --format csv/),
    ]);
    expect(sheets.About.join()).toMatch(/left out\t.*53 of 550 rows/);
    expect(sheets['Samples (part)'].filter((row) => /\t(at_risk|failed)\t/.test(row))).toHaveLength(
      30,
    );
  });

  it('cuts the longest lists first, so that every assay keeps its commonest rows', () => {
    const rows = [...'aaaaabccc'].map((assay, i) => [assay, i]);
    const fitted = fitSheet(rows, { rows: 5, characters: 1e6 });
    expect([fitted.rows.join(' '), fitted.total]).toEqual(['a,0 a,1 b,5 c,6 c,7', 9]);
    expect(fitSheet([['a', 'A'.repeat(40_000)]], { rows: 5, characters: 1e6 }).cutCells).toBe(1);
  });
});

describe('writing', () => {
  it('leaves an earlier file alone if it fails', async () => {
    const file = join(scratch(), 'a.html');
    writeFileSync(file, 'earlier');
    const job = { format: 'html', title: '', groupBy: 'nothing' } as const;
    await expect(studying([BROKEN], (study) => writeAssays(file, study, job))).rejects.toThrow(
      /no field "nothing"/,
    );
    expect(readFileSync(file, 'utf8')).toBe('earlier');
  });

  it('defuses formulas in CSV', async () => {
    const file = join(scratch(), 'a.csv');
    await studying([assayAt('=A1', 200)], (study) =>
      writeAssays(file, study, { format: 'csv', title: '' }),
    );
    expect(readFileSync(file, 'utf8')).toMatch(/'=A1"?,55,20,0,3,25,5,2/);
  });

  it('follows the extension on the command line, with the notices of the assay file', () => {
    const [list, page, workbook] = ['a.txt', 'a.html', 'a.xlsx'].map((name) =>
      join(scratch(), name),
    );
    const oligos = [...BROKEN.forward, ...BROKEN.reverse, ...SCHEME[1].forward];
    writeFileSync(list, oligos.map(({ name, sequence }) => `${name} ${sequence}\n`).join(''));
    const command = ['assay', path, '--assays', list];
    for (const output of [page, workbook]) run([...command, '-o', output]);
    expect(wordsOf(readFileSync(page, 'utf8'))).toMatch(
      /broken in c .*without a partner: "amp2-F"/,
    );
    expect(existsSync(workbook)).toBe(true);
    expect(ambit([...command, '--format', 'xlsx']).stderr).toContain('Name one with -o');
  });
});
