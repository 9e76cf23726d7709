import { join } from 'node:path';
import { expect, test } from 'vitest';
import { bases, gff } from '../support/annotated.ts';
import { writeFiles } from '../support/files.ts';
import { scratch } from '../support/scratch.ts';
import { ambit } from '../support/tools.ts';

test('annotate says what it added and left out, and info counts it', () => {
  const folder = scratch();
  const path = join(folder, 'c.ambit');
  const [sequences, genes, faulty] = writeFiles(folder, {
    'a.fa': `>a\n${bases(200)}\n`,
    'a.gff': gff(['a CDS 10 90 + gene=x', 'a CDS 100 150 - gene=y', 'b CDS 1 9 + gene=z']),
    'b.gff': gff(['a CDS ten 90 + gene=x']),
  });
  ambit(['index', sequences, '-o', path]);
  expect(ambit(['annotate', path, genes])).toMatchObject({
    status: 0,
    stdout: '',
    stderr: expect.stringMatching(
      /^Note: Left out .*"b".*\nAdded 2 features to 1 record\.\n.* has 2 features\.\n$/,
    ),
  });
  expect(ambit(['annotate', path, faulty])).toMatchObject({
    status: 1,
    stderr: `ambit: ${faulty}, line 2: "ten" is not a position, which counts from 1.\n`,
  });
  expect(JSON.parse(ambit(['info', path, '--format', 'json']).stdout).features).toBe(2);
});
