import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { explainOldSystem } from '../../src-main/storage/sql.ts';
import { ROOT } from '../support/tools.ts';

test('the docs give the oldest glibc that SQLite’s addons accept', () => {
  const folder = join(ROOT, 'node_modules/better-sqlite3/prebuilds');
  const minors = readdirSync(folder)
    .filter((name) => name.startsWith('linux-'))
    .flatMap((name) => [...readFileSync(join(folder, name), 'latin1').matchAll(/GLIBC_2\.(\d+)/g)])
    .map(([, minor]) => Number(minor));
  expect(readFileSync(join(ROOT, 'docs/platforms.md'), 'utf8')).toContain(
    `glibc 2.${Math.max(...minors)} or later`,
  );
});

test('an older one is named, with a way out', () => {
  const refusal = new Error(
    "/lib64/libc.so.6: version `GLIBC_2.33' not found (required by a.node)",
  );
  expect(explainOldSystem(refusal).message).toMatch(
    /too old .* needs GLIBC_2\.33\. .*build-release/,
  );
});
