import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeFiles } from './support/files.ts';
import { scratch } from './support/scratch.ts';
import { ROOT } from './support/tools.ts';

test('lint refuses a circle of types, an import upward or sideways, and an impure engine', () => {
  const cwd = scratch();
  writeFiles(join(cwd, 'src-main'), {
    'service/a.ts': "import type { B } from './b.ts'; export type A = B[];",
    'service/b.ts': "import type { A } from './a.ts'; export type B = { a: A };",
    'service/fine.ts': "import '../storage/c.ts';",
    'storage/c.ts': "await import('../service/a.ts');",
    'sources/d.ts': "import '../storage/c.ts';",
    'engine/e.ts': "import 'node:fs';",
  });
  const cruiser = join(ROOT, 'node_modules/dependency-cruiser/bin/dependency-cruiser.mjs');
  const { stdout } = spawnSync(
    process.execPath,
    [cruiser, '--config', join(ROOT, '.dependency-cruiser.js'), 'src-main'],
    { cwd, encoding: 'utf8', env: { ...process.env, FORCE_COLOR: '0' } },
  );
  expect([...stdout.matchAll(/error ([\w-]+):/g)].map(([, rule]) => rule).sort()).toEqual([
    'engine-and-common-are-pure',
    'no-circle',
    'sources-imports-only-lower-layers',
    'storage-imports-only-lower-layers',
  ]);
});
