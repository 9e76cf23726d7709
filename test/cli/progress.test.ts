import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { genomes, writeFiles } from '../support/files.ts';
import { collectionOf, scratch } from '../support/scratch.ts';
import { ambit, preloading, run } from '../support/tools.ts';

const CLEAR = '\r\x1b[K';
const path = await collectionOf(genomes(30, 2000));
const [patterns] = writeFiles(scratch(), { 'p.txt': 'AC\nGT\n' });
const onTerminal = (args, tick) =>
  ambit(args, { env: preloading('fakeTerminal.js', { AMBIT_TICK_MS: String(tick) }) });

test.each([
  [['query'], /searching: pattern 2 of 2, [\d,]+ contexts, [\d,]+ rows, \d+ s/],
  [['locate'], /searching: pattern 2 of 2, [\d,]+ rows, \d+ s/],
  [['locate', '--absent'], /searching: pattern 2 of 2, \d+ s/],
])('a long %j shows progress on a terminal, clears it, and gives the same rows', (words, line) => {
  const output = join(scratch(), 'out.tsv');
  const args = [...words, path, '--patterns', patterns, '--strand', 'plus', '--threads', '1'];
  const { stderr } = onTerminal([...args, '-o', output], 1000);
  expect(stderr).toMatch(line);
  expect(stderr.endsWith(CLEAR)).toBe(true);
  expect(readFileSync(output, 'utf8')).toBe(run(args));
});

test('a quick query shows none, and a notice never shares its line', () => {
  expect(onTerminal(['query', path, 'AC'], 0).stderr).toBe('');
  expect(onTerminal(['query', path, 'AC', '--limit', '1'], 1000).stderr).toContain(
    ` s${CLEAR}Note: `,
  );
});
