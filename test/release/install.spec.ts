import { expect, test } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { writeFiles } from '../support/files.ts';
import { ROOT, serving } from '../support/tools.ts';
import { newMachine } from './newMachine.ts';

const PROGRAM = `
import { build, open, type ContextRow } from 'ambit';

await build({ inputs: ['in.fa'], output: 'library.ambit' });
const collection = await open('library.ambit');
const rows: ContextRow[] = collection.query('AAC', { left: 1, right: 1 });
// @ts-expect-error A count is a number.
const wrong: string = rows[0].count;
console.log(wrong, [...collection.locate('AAC')].length);
collection.close();
`;

let folder, env;
// npm clones with submodules, and git's script for those calls these three.
test.beforeEach(() => ({ folder, env } = newMachine(['sed', 'basename', 'uname'])));
test.afterEach(() => rmSync(dirname(folder), { recursive: true, force: true }));

const inFolder = (command, ...args) =>
  execFileSync(command, args, { cwd: folder, env, encoding: 'utf8', stdio: 'pipe' });
const SOURCES = {
  'a packed tarball': () =>
    `./${inFolder('npm', 'pack', '--silent', ROOT).trim().split('\n').at(-1)}`,
  'a git URL': () => `git+${pathToFileURL(ROOT)}`,
};

for (const [name, source] of Object.entries(SOURCES)) {
  test(`installed from ${name}, the commands and the typed library work`, async () => {
    writeFiles(folder, {
      'package.json': '{"type":"module"}',
      'in.fa': '>a\nGAACT\n>b\nGAACT\n',
      'program.ts': PROGRAM,
    });
    inFolder('npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', source());
    const ambit = join(folder, 'node_modules/.bin/ambit');
    inFolder(ambit, 'index', 'in.fa', '-o', 'cli.ambit');
    expect(
      JSON.parse(inFolder(ambit, 'query', 'cli.ambit', 'AAC', '--format', 'jsonl')),
    ).toMatchObject({ left: 'G', right: 'T', count: 2 });

    const server = await serving(['serve', join(folder, 'cli.ambit')], env, [ambit]);
    const page = await (await fetch(server.url)).text();
    const body = JSON.stringify({ collection: 1, field: 'file', typed: '' });
    const reply = await (
      await fetch(`${server.url}call/completions`, { method: 'POST', body })
    ).json();
    await server.stop();
    expect([page.includes('<title>Ambit'), reply]).toEqual([
      true,
      { value: [{ value: 'in.fa', records: 2 }] },
    ]);

    inFolder(
      join(ROOT, 'node_modules/.bin/tsc'),
      '--strict',
      '--module',
      'nodenext',
      '--target',
      'es2023',
      'program.ts',
    );
    expect(inFolder(process.execPath, 'program.js')).toBe('2 2\n');
  });
}
