import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratch } from '../../support/scratch.ts';
import { read } from './gitReading.ts';
import { hasGit, Repository } from './repository.ts';

const DATES = [
  ['-650376000 +0100', '1949-05-23T12:00:00Z'],
  [`${2n ** 64n - 86_400n} +0000`, '1969-12-31T00:00:00Z'],
  ['0 +0000', '1970-01-01T00:00:00Z'],
  ['1600000000', '2020-09-13T12:26:40Z'],
  ['1600000000000 +0000', '+052671-12-25T12:26:40Z'],
  ['-62198755200 +0000', '-000001-01-01T00:00:00Z'],
  ['soon +0000', ''],
  [`${2n ** 64n + 5n} +0000`, ''],
];

it.skipIf(!hasGit)('reads dates that git itself does not show', async () => {
  const repository = new Repository(scratch());
  let parent = repository.commit('root');
  const tree = repository.git('write-tree').trim();
  const next = (index: number) => DATES[(index + 1) % DATES.length];
  for (const [index, [authored]] of DATES.entries()) {
    const people = `author A <a@b> ${authored}\ncommitter C <c@d> ${next(index)[0]}`;
    const file = join(scratch(), 'commit');
    writeFileSync(file, `tree ${tree}\nparent ${parent}\n${people}\n\nauthor <x> 5 +0000\n`);
    parent = repository.git('hash-object', '-wt', 'commit', '--literally', file).trim();
  }
  repository.git('update-ref', 'HEAD', parent);
  repository.commit('text', { a: 'text' });

  const { history, notices } = await read(repository.folder);
  const dates = history.repository.commits.map(({ date, committed }) => [date, committed]);
  expect(dates.slice(1, -1)).toEqual(DATES.map(([, date], index) => [date, next(index)[1]]));
  expect(notices).toContain('read as before 1970 in 5 commits');
  expect(notices).toContain('cannot be read is left empty in 3 commits');
});
