import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/tools.ts';

// `npm install` drops this field whenever it rewrites the lockfile. Put it back by hand.
test('the lockfile keeps npm 10 from compiling better-sqlite3', () => {
  const { packages } = JSON.parse(readFileSync(join(ROOT, 'package-lock.json'), 'utf8'));
  expect(packages['node_modules/better-sqlite3']).toMatchObject({ gypfile: false });
});
