import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { attachMetadata } from '../../../src-main/collection/importing/attachMetadata.ts';
import { previewImport } from '../../../src-main/collection/importing/previewImport.ts';
import { build, UsageError } from '../../../src-main/library.ts';
import { hasGit, Repository } from '../../sources/history/repository.ts';
import { encoded, JAPANESE, mixed } from '../../sources/text/samples.ts';
import { writeFiles } from '../../support/files.ts';
import { scratch, using } from '../../support/scratch.ts';

const sjis = (text: string) => encoded(text, 'shift_jis');
const newOutput = () => join(scratch(), 'c.ambit');
const located = (output: string, pattern: string, fields: string[] = []) =>
  using(output, (collection) => [...collection.locate(pattern, { fields })]);

test.skipIf(!hasGit).each([
  ['cp932', sjis(JAPANESE)],
  ['utf-16le', Buffer.from(JAPANESE, 'utf16le')],
])('a history that moved from %s to UTF-8 reads right throughout', async (encoding, old) => {
  const repository = new Repository(scratch());
  for (const terms of [old, JAPANESE, mixed(JAPANESE, 0xe9)]) repository.commit('edit', { terms });
  const output = newOutput();
  await build({ git: { repository: repository.folder }, encoding, output });
  expect(await located(output, JAPANESE)).toHaveLength(3);
});

test('text files and their preview take the encoding', async () => {
  const inputs = writeFiles(scratch(), { 'old.txt': sjis(JAPANESE), 'new.txt': JAPANESE });
  const options = { inputs, encoding: 'sjis', output: newOutput() };
  const { records } = await previewImport(options, new AbortController().signal);
  expect(records.map(({ letters }) => letters?.start)).toEqual([JAPANESE, JAPANESE]);
  await build(options);
  expect(await located(options.output, JAPANESE)).toHaveLength(2);
});

test('a file in UTF-16 without a mark or Latin letters is read when told', async () => {
  const inputs = writeFiles(scratch(), { 'a.txt': Buffer.from(JAPANESE, 'utf16le').swap16() });
  const output = newOutput();
  await build({ inputs, encoding: 'utf-16be', output });
  expect(await located(output, JAPANESE)).toHaveLength(1);
});

test('headers and tables take the encoding, at import and later', async () => {
  const [input, metadata, later] = writeFiles(scratch(), {
    'in.fa': sjis('>東京都\nACGTTGCAAGGCTA\n'),
    'a.csv': sjis('name,place\n東京都,新宿区\n'),
    'b.csv': sjis('name,host\n東京都,ソウル\n'),
  });
  const output = newOutput();
  await build({ inputs: [input], metadata, encoding: 'sjis', output });
  await expect(attachMetadata(output, { metadata: later })).rejects.toThrow(/--encoding/);
  await attachMetadata(output, { metadata: later, encoding: 'sjis' });
  expect(await located(output, 'ACGTTG', ['place', 'host'])).toMatchObject([
    { record: '東京都', place: '新宿区', host: 'ソウル' },
  ]);
});

test('an unknown encoding is refused before any work', async () => {
  const output = newOutput();
  await expect(build({ inputs: ['absent'], encoding: 'x', output })).rejects.toThrow(UsageError);
  await expect(attachMetadata(output, { encoding: 'x' })).rejects.toThrow(UsageError);
  expect(existsSync(output)).toBe(false);
});
