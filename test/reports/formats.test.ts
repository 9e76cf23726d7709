import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { formatLines } from '../../src-main/reports/lines.ts';

const written = async (columns, rows, format, raw?) =>
  [...(await formatLines({ columns, rows }, format, raw))].join('');
const AWKWARD = [
  'plain',
  'a,b',
  'a\tb',
  'say "x"',
  'two\nlines',
  ' é😀 ',
  '',
  '=1+1',
  '-5',
  '@x',
  '+1',
  '\tx',
];

test.each([
  ['csv', ','],
  ['tsv', '\t'],
])('%s reads back whole, with formulas defused unless it is raw', async (format, delimiter) => {
  const rows = AWKWARD.map((text) => [text, -1, true]);
  const read = async (raw) =>
    parse(await written(['text', 'n', 'b'], rows, format, raw), { delimiter, from: 2 });
  expect(await read(true)).toEqual(AWKWARD.map((text) => [text, '-1', 'true']));
  expect((await read(false)).map(([text]) => text)).toEqual([
    ...AWKWARD.slice(0, 7),
    "'=1+1",
    "'-5",
    "'@x",
    "'+1",
    "'\tx",
  ]);
});

test('numbers of any size are written as JavaScript does, and a cell of any size whole', async () => {
  const cells = [
    0,
    9,
    10,
    2 ** 31 - 1,
    2 ** 31,
    2 ** 40,
    0.5,
    'é'.repeat(70_000),
    'A'.repeat(900_000),
  ];
  const rows = cells.map((cell) => [cell]);
  expect(await written(['n'], rows, 'tsv')).toBe(`n\n${cells.join('\n')}\n`);
});

test('CSV ends its lines with CRLF, and has a header even without rows', async () => {
  expect(await written(['a', 'b'], [], 'csv')).toBe('a,b\r\n');
});

test('JSON Lines is exact', async () => {
  const lines = (
    await written(
      ['text'],
      AWKWARD.map((text) => [text]),
      'jsonl',
    )
  )
    .trimEnd()
    .split('\n');
  expect(lines.map((line) => JSON.parse(line).text)).toEqual(AWKWARD);
});

test('the terminal table lines up wide letters and shows control characters', async () => {
  const rows = [
    ['中', '\x1b[2J', 7],
    ['abc\n', 'x', 1234],
  ];
  expect(await written(['left', 'match', 'n'], rows, 'table')).toBe(
    'left  match     n\n  中  ␛[2J      7\nabc↵  x      1234\n',
  );
});

test('BED is 0-based and half-open, and FASTA wraps its letters', async () => {
  expect(
    await written(
      ['pattern', 'record', 'start', 'end', 'strand'],
      [['ACG', 'r', 5, 7, 'minus']],
      'bed',
    ),
  ).toBe('r\t4\t7\tACG\t0\t-\n');
  expect(
    await written(
      ['left', 'match', 'right', 'record'],
      [['A'.repeat(79), 'CG', 'T', 'a b']],
      'fasta',
    ),
  ).toBe(`>context_1 record=a_b\n${'A'.repeat(79)}C\nGT\n`);
});
