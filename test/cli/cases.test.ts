// The inputs of ../shared/cases, each with the result that its README gives.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { scratch } from '../support/scratch.ts';
import { ambit, DATA } from '../support/tools.ts';

const CASES = resolve(DATA, '../cases/genomes');
const F = 'GACCCCAAAATCAGCGAAAT';
const R = 'TCTGGTTACTGCCAGTTGAATCTG';
const P = 'ACCCCGCATTACGTTTGGTGGACC';

function succeed(...args) {
  const { status, stdout, stderr } = ambit(args, { cwd: CASES });
  expect(status, stderr).toBe(0);
  return { stdout, stderr };
}

function index(...args) {
  const path = join(scratch(), 'c.ambit');
  return { path, said: succeed('index', ...args, '-o', path).stderr };
}

function locate(path, ...args) {
  const { stdout, stderr } = succeed('locate', path, ...args, '--format', 'jsonl');
  const rows = stdout
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
  return { said: stderr, of: (column) => rows.map((row) => row[column]) };
}

describe.skipIf(!existsSync(CASES))('the cases', () => {
  let base;
  beforeAll(() => void (base = index('base.fa').path));

  test.each([
    [`${P}-MGB`, 4, /MGB/],
    [`CY5-${P}`, 4, /CY5/],
    [`5'-${F}-3'`, 2, /5['′]/],
    ['GACCCCAAAAICAGCGAAAT', 4, /as N/],
    ['GACCCCAAAA[T/C]CAGCGAAAT', 4, /Y/],
    ['GACCCC....TCAGC', 0, /dots/],
  ])('%s is in %i records', (pattern, records, notice) => {
    const { of, said } = locate(base, pattern);
    expect([of('record').length, said]).toEqual([records, expect.stringMatching(notice)]);
  });

  test('a FASTA header names a typed pattern', () => {
    expect(locate(base, `>name\n${F}`).of('name')).toEqual(['name', 'name']);
  });

  test.each([
    ['probe-column.csv', [F, R, P]],
    ['inosine-column.csv', [F, 'TCTGGTTANTGCCAGTTGAATCTG']],
    ['idt-order.tsv', [F, P]],
    ['paper-table.tsv', [F, R]],
    ['names-as-codes.txt', [F, R, P, F], ['NA', 'CMV', 'M', 'N1']],
    ['seq-then-name.txt', [F, R], ['N1', 'R1']],
    ['name-pair-space.txt', [F, R]],
    ['scheme.primer.bed', [F, R], ['demo_1_LEFT', 'demo_1_RIGHT']],
    ['nextclade-primers.csv', [F, R], ['N1_F', 'N1_R']],
    ['primers-spaced-names.fa', [F, R, P], ['N1 forward', 'N1 reverse', 'N1 probe']],
  ])('every oligo of %s is searched under a name of its own', (file, patterns, names) => {
    const { of } = locate(base, '--patterns', file, '--where', 'header=s1');
    expect([of('pattern'), new Set(of('name')).size]).toEqual([patterns, patterns.length]);
    if (names) expect(of('name')).toEqual(names);
  });

  test('a scheme without sequences is refused, and a pattern without a match is named', () => {
    expect(
      ambit(['query', base, '--patterns', 'scheme6.primer.bed'], { cwd: CASES }),
    ).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/no sequences/),
    });
    expect(locate(base, '--patterns', 'panel-one-absent.csv').said).toMatch(
      /No match for 1 pattern: "E-F"/,
    );
  });

  test.each([
    [
      'gisaid.fa --metadata gisaid.tsv',
      'country',
      'Hong Kong,Hong Kong,South Africa,South Korea,Kenya',
    ],
    ['ncbi.fa --metadata ncbi-virus.csv', 'date', '2021-01-05,2022-12'],
    ['ncbi.fa --metadata data_report.jsonl', 'location.geographicLocation', 'USA,Kenya'],
    ['prot.faa --metadata uniprot.tsv', 'Organism', 'Homo sapiens,Mus musculus'],
    ['gisaid.fa', 'date', '2021-01-05,2022-12-05,2022-11-20,2021-03-02,2021-06-01'],
    ['pansn.fa', 'sample', 'HG1,HG1,HG1,HG2'],
    ['qualifiers.gb', 'geo_loc_name', 'Kenya,Peru'],
    ['qualifiers.gb', 'date', '2021-01-05,2022-12'],
    ['ncbi_dataset.zip', 'date', '2021-01-05,2022-12'],
    ['prokka-out', 'header', 'c1'],
  ])('%s gives each record its %s', (inputs, field, values) => {
    const { stdout } = succeed(
      'locate',
      index(...inputs.split(' ')).path,
      'A'.repeat(20),
      '--absent',
      '--fields',
      field,
    );
    expect(
      stdout
        .trim()
        .split('\n')
        .slice(1)
        .map((line) => line.split('\t')[2])
        .join(),
    ).toBe(values);
  });

  test.each(['samples', 'samples-n', 'contigs'])('assemblies with their table of %s', (table) => {
    const { path } = index('assemblies', '--metadata', `assemblies-${table}.csv`);
    expect(locate(path, F, '--mismatches', '1', '--fields', 'country').of('country')).toEqual([
      'Kenya',
      'Peru',
    ]);
    expect(
      locate(path, F, '--mismatches', '1', '--absent', '--per', 'sample').of('sample'),
    ).toEqual(['isoC']);
  });

  test.each([
    ['numbers.csv', 'reads>500', 's1,s2,s3'],
    ['numbers.csv', 'coverage>=90%', 's1,s3'],
    ['values.tsv', 'ct=25', 's1,s2'],
    ['values.tsv', 'ct>30', 's3'],
    ['values.tsv', 'lineage~BA.2*', 's1,s2,s3'],
    ['decimal-year.tsv', 'date=2020-02', 's1'],
    ['isolation-date.tsv', 'date=1998', 's1'],
    ['date-ranges-most.tsv', 'date>=2021-01-01', 's3,s4'],
  ])('with %s, %s keeps %s', (table, condition, records) => {
    const { path } = index('base.fa', '--metadata', table);
    expect(locate(path, P, '--where', condition).of('record').join()).toBe(records);
  });

  test.each([
    ['annotated.gff', 1],
    ['graph.gfa', 1],
    ['muscle.aln', 2],
    ['aln.phy', 2],
    ['mixed', 3],
    ['ncbi_dataset.zip', 2],
    ['prokka-out', 1],
  ])('%s is DNA, with P in %i records', (input, records) => {
    expect(locate(index(input).path, P).of('strand')).toEqual(Array(records).fill('plus'));
  });

  test.each([
    [[], /Kept 4 repeats/, 5],
    [['--skip-duplicates'], /Skipped 4 repeats/, 3],
  ])('appending with %j reports repeats', (flags, notice, records) => {
    const { path } = index('base.fa');
    expect(succeed('index', 'next-week.fa', '-o', path, '--append', ...flags).stderr).toMatch(
      notice,
    );
    expect(locate(path, F).of('record')).toHaveLength(records);
  });

  test('a header makes a record circular', () => {
    expect(locate(index('circular-header.fa').path, F).of('end')).toEqual([162]);
  });
});
