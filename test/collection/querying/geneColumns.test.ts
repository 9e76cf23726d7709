import { join } from 'node:path';
import { expect, test } from 'vitest';
import { build } from '../../../src-main/library.ts';
import { genomes, writeFiles } from '../../support/files.ts';
import { reverseComplement } from '../../support/oracle.ts';
import { collectionOf, scratch, using } from '../../support/scratch.ts';

const [{ text }] = genomes(1, 1000);
const pattern = text.slice(400, 500);

async function answer(path, asked, options) {
  const notices = [];
  const onNotice = (notice) => notices.push(notice);
  const rows = await using(path, (collection) =>
    collection.query(asked, { features: true, left: 300, right: 300, onNotice, ...options }),
  );
  return [rows.map((row) => `${row.count} ${row.left_features} | ${row.right_features}`), notices];
}

test("a flank's genes come nearest first, from whichever occurrence is annotated", async () => {
  const genes = {
    far: [51, 150],
    near: [201, 380],
    own: [401, 500],
    next: [520, 700],
    out: [900, 990],
  };
  const gff = Object.entries(genes).map(([name, [start, end]]) =>
    ['a', '.', 'gene', start, end, '.', '+', '.', `ID=${name};Name=${name}`].join('\t'),
  );
  const folder = scratch();
  const inputs = writeFiles(folder, {
    'plain.fa': `>same\n${reverseComplement(text)}\n>other\n${text.slice(350)}\n`,
    'a.gff': ['##gff-version 3', ...gff, '##FASTA', '>a', text, ''].join('\n'),
  });
  const output = join(folder, 'c.ambit');
  await build({ inputs, output });
  const unannotated = [expect.stringContaining('no annotated record')];
  expect(await answer(output, pattern)).toEqual([['2 near;far | next', '1  | '], unannotated]);
  const shorter = reverseComplement(pattern.slice(0, 50) + pattern.slice(53));
  expect(await answer(output, shorter, { identity: 95, limit: 1 })).toEqual([
    ['2 next | near;far'],
    [expect.stringContaining('more rows')],
  ]);
});

test('a collection without features says how to add them', async () => {
  expect(await answer(await collectionOf([{ name: 'a', text }]), pattern)).toEqual([
    ['1  | '],
    [expect.stringContaining('ambit annotate')],
  ]);
});
