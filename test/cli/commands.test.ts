import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fasta, genomes, metadataTable, writeFiles } from '../support/files.ts';
import { collectionOf, scratch, using } from '../support/scratch.ts';
import {
  ambit,
  isWindows,
  jsonRows,
  LAUNCHER,
  onPath,
  ROOT,
  run,
  serving,
} from '../support/tools.ts';

const records = genomes(30, 2000);
const path = await collectionOf(records);
const header = (...args) => run(args).split('\n')[0].replaceAll('\t', ' ');
const info = (collection) => JSON.parse(run(['info', collection, '--format', 'json']));

test('the columns are those of the specification', () => {
  expect(header('query', path, 'ACGT')).toBe(
    'pattern left match right count records record start end strand plus minus first_date last_date',
  );
  expect(
    header('query', path, 'ACGT', '--counts-only', '--mismatches', '1', '--group-by', 'clade'),
  ).toBe(
    'pattern left match right count record start end strand plus minus mismatches group changes',
  );
  expect(header('locate', path, 'ACGT')).toBe('pattern record start end left match right strand');
  expect(header('locate', path, 'ACGT', '--absent')).toBe('pattern record');
  expect(Object.keys(info(path))).toEqual(
    expect.arrayContaining([
      'type',
      'kind',
      'records',
      'letters',
      'segments',
      'bytes',
      'format',
      'runs',
      'reverse_runs',
    ]),
  );
});

test('the command line gives the rows of the library, for a panel too', async () => {
  const [panel] = writeFiles(scratch(), { 'panel.csv': 'name,sequence\none,ACGTA\ntwo,ggcnc\n' });
  const patterns = [
    { name: 'one', pattern: 'ACGTA' },
    { name: 'two', pattern: 'GGCNC' },
  ];
  const expected = await using(path, (collection) =>
    collection.query(patterns, { left: 2, right: 7, limit: 3, where: ['date>=2022'] }),
  );
  expect(expected).toHaveLength(4);
  expect(
    jsonRows([
      'query',
      path,
      '--patterns',
      panel,
      '-l',
      '7',
      '--left',
      '2',
      '--limit',
      '3',
      '--where',
      'date>=2022',
    ]),
  ).toEqual(expected);
});

test.each(['csv', 'tsv', 'jsonl', 'fasta'])('-o picks %s by its extension', (format) => {
  const output = join(scratch(), `out.${format}`);
  expect(run(['query', path, 'ACGT', '-o', output])).toBe('');
  expect(readFileSync(output, 'utf8')).toBe(run(['query', path, 'ACGT', '--format', format]));
});

test.each([
  [2, ['query', path], /either a pattern or --patterns/],
  [2, ['query', path, 'ACZT'], /"Z" at position 3/],
  [2, ['query', path, 'AC', '--mismatches', '2'], /less than the pattern's length/],
  [2, ['query', path, 'AC', '-l', '100001'], /limit of 100,000/],
  [
    2,
    ['query', path, 'AC', '--where', 'colour=red'],
    /no field "colour". Its fields are: file, clade, date/,
  ],
  [2, ['query', path, 'AC', '--where', 'clade'], /not a condition/],
  [2, ['query', path, 'AC', '-o', 'out.bed'], /cannot be written as bed/],
  [2, ['index', '-o', 'x.ambit'], /input files or --git/],
  [2, ['query', path, 'AC', '--where', 'date>01/06/2021'], /write the date as/],
  [1, ['query', path, 'AC', '-o', join(path, 'collection.sqlite')], /part of a collection/],
  [2, ['qeury', path, 'AC', '-l', '5'], /"qeury" is not a command. The nearest is "query"/],
  [2, ['indx', 'in.fa', '-o', 'x.ambit'], /"indx" is not a command. The nearest is "index"/],
  [2, ['optimise', path], /The nearest is "optimize"/],
  [2, ['help', 'verfy'], /The nearest is "verify"/],
  [2, ['LOCATE'], /The nearest is "locate"/],
  [2, ['search', '--help'], /The nearest is "query"/],
  [2, ['meta-data'], /The nearest is "metadata"/],
  [2, [path, 'ACGT'], /Put the command first, as in "ambit query .*c\.ambit PATTERN"/],
  [1, ['absent.ambit'], /no collection at absent\.ambit/],
  [1, ['query', 'absent.ambit', 'AC'], /no collection at absent\.ambit/],
  [1, ['serve', 'absent.ambit'], /no collection at absent\.ambit/],
  [1, ['index', 'absent.fa', '-o', 'x.ambit'], /absent\.fa/],
  [
    1,
    ['query', path, '--patterns', writeFiles(scratch(), { 'p.txt': 'ACGT\nACGTAC\nAC!T\n' })[0]],
    /p\.txt, line 3/,
  ],
])('status %d and one line for %j', (status, args, message) => {
  const cwd = scratch();
  const outcome = ambit(args, { cwd, env: { ...process.env, AMBIT_HOME: cwd } });
  expect(outcome).toEqual({ status, stdout: '', stderr: expect.stringMatching(message) });
  expect(outcome.stderr.trimEnd()).not.toContain('\n');
});

test('no match is a success', () => {
  expect(jsonRows(['query', path, 'A'.repeat(40)])).toEqual([]);
});

test('a name cannot steer the terminal through a message or a table', () => {
  const output = join(scratch(), 'c.ambit');
  const { stderr } = ambit(['index', '-', '-o', output], {
    input: '>a\x1b[2J\nACGT\n>a\x1b[2J\nACGT\n',
  });
  expect(stderr).toMatch(/Read 2 records \(8 letters, dna\)/);
  expect(stderr + run(['locate', output, 'AC', '--format', 'table'])).not.toContain('\x1b');
});

test('parts are joined, given metadata, optimized and verified', () => {
  const folder = scratch();
  const [one, two, table] = writeFiles(folder, {
    'one.fa': fasta(records.slice(0, 9)),
    'two.fa': fasta(records.slice(9)),
    'in.tsv': metadataTable(records),
  });
  const all = join(folder, 'all.ambit');
  for (const input of [one, two]) run(['index', input, '-o', `${input}.ambit`]);
  run(['join', `${one}.ambit`, `${two}.ambit`, '-o', all]);
  run(['metadata', all, table]);
  run(['optimize', all]);
  expect(run(['verify', all])).toMatch(/is intact/);
  expect(info(all)).toMatchObject({ records: 30, segments: 1, date_field: 'date' });
  expect(run(['locate', all, 'ACGT', '--where', 'clade=A'])).toBe(
    run(['locate', path, 'ACGT', '--where', 'clade=A']),
  );
});

test.skipIf(isWindows || !onPath('snakemake'))(
  'the Snakemake workflow indexes each file as a job and joins the parts',
  () => {
    const folder = scratch();
    writeFiles(join(folder, 'parts'), {
      'one.fa': fasta(records.slice(0, 9)),
      'two.fasta': fasta(records.slice(9)),
    });
    writeFiles(folder, { 'in.tsv': metadataTable(records) });
    const config = ['--config', `ambit=${LAUNCHER}`, 'metadata=in.tsv'];
    execFileSync(
      'snakemake',
      ['-s', join(ROOT, 'docs/workflow/Snakefile'), '--cores', '2', ...config],
      { cwd: folder, stdio: 'pipe', env: { ...process.env, XDG_CACHE_HOME: folder } },
    );
    expect(info(join(folder, 'all.ambit'))).toMatchObject({
      records: 30,
      segments: 2,
      date_field: 'date',
    });
  },
);

describe.skipIf(process.platform !== 'linux')(
  'without a window, ambit says why in one line and serves',
  () => {
    const [broken] = writeFiles(scratch(), {
      electron: '#!/bin/sh\necho libnss3.so is missing >&2\nexit 127\n',
    });
    chmodSync(broken, 0o755);

    test.each([
      ['There is no display', { DISPLAY: '', WAYLAND_DISPLAY: '' }],
      ['There is no Electron in', { DISPLAY: ':77', ELECTRON_OVERRIDE_DIST_PATH: scratch() }],
      [
        'Electron cannot start here .libnss3.so is missing',
        { DISPLAY: ':77', ELECTRON_OVERRIDE_DIST_PATH: join(broken, '..') },
      ],
    ])('%s', async (reason, env) => {
      const server = await serving([], { ...env, AMBIT_HOME: scratch() });
      expect(await (await fetch(server.url)).text()).toContain('<title>Ambit</title>');
      const { status, stderr } = await server.stop();
      expect([status, stderr.split('\n')[0]]).toEqual([
        0,
        expect.stringMatching(`^${reason}.*on loopback instead.$`),
      ]);
    });
  },
);
