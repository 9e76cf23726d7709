import { zipSync } from 'fflate';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { attachMetadata } from '../../../src-main/collection/importing/attachMetadata.ts';
import { previewImport } from '../../../src-main/collection/importing/previewImport.ts';
import { build, UsageError } from '../../../src-main/library.ts';
import { docx, paragraph, run } from '../../sources/documents/docx.ts';
import { writeFiles } from '../../support/files.ts';
import { scratch, using } from '../../support/scratch.ts';

const TERMS = { 'v1.txt': 'we sell data', 'v2.txt': 'we sell data', 'v10.txt': 'we keep data' };
const tableOf = (text: string) => writeFiles(scratch(), { 't.csv': text })[0];

function folderOf(files, name = 'terms') {
  const folder = join(scratch(), name);
  writeFiles(folder, files);
  return folder;
}

async function imported(inputs: string | string[], options = {}) {
  const output = join(scratch(), 'c.ambit');
  const summary = await build({ inputs: [inputs].flat(), versions: true, output, ...options });
  return { ...summary, output, notices: summary.notices.join(' ') };
}

const wordings = (output: string) => using(output, (collection) => collection.query('data'));
const fieldsOf = (output: string, ...fields: string[]) =>
  using(output, (collection) =>
    collection
      .absent('none', { fields })
      .map((row) => fields.map((field) => row[field] ?? '').join(' ')),
  );

test('a folder is one history, in which the last name is current', async () => {
  const { output, notices } = await imported(folderOf(TERMS));
  expect(await wordings(output)).toMatchObject([
    {
      left: 'we sell ',
      first_record: 'v1.txt',
      last_record: 'v2.txt',
      removed: 'v10.txt',
      current: false,
    },
    { left: 'we keep ', introduced: 'v10.txt', path: 'terms', current: true },
  ]);
  expect(notices).toBe(
    'Versions are in the natural order of their names, so v10.txt counts as current.',
  );
});

test('named files and an archive are the same document as their folder', async () => {
  const files = { '2019/b.txt': 'old data', '2020/a.txt': 'new data' };
  const entries = Object.entries(files).map(([name, text]) => [`terms/${name}`, Buffer.from(text)]);
  const archive = writeFiles(scratch(), { 'terms.zip': zipSync(Object.fromEntries(entries)) });
  for (const inputs of [folderOf(files), archive, writeFiles(join(scratch(), 'terms'), files)]) {
    const { output } = await imported(inputs);
    expect(await fieldsOf(output, 'path', 'file', 'date')).toEqual([
      'terms 2019/b.txt 2019',
      'terms 2020/a.txt 2020',
    ]);
  }
});

test('several folders are several documents', async () => {
  const { output, notices } = await imported([
    folderOf(TERMS),
    folderOf({ 'v1.txt': 'we sell data' }, 'privacy'),
  ]);
  expect(await wordings(output)).toMatchObject([{ current: true, paths: 2 }, { current: true }]);
  expect(notices).toContain('terms/v10.txt, privacy/v1.txt count as current');
});

test('appending adds new files in their place, and says which known ones changed', async () => {
  const { output } = await imported(folderOf(TERMS));
  const later = folderOf({ ...TERMS, 'v2.txt': 'we lose data', 'v3.txt': 'we lend data' });
  const { records, notices } = await imported(later, { output, append: true });
  expect(records).toBe(1);
  expect(notices).toMatch(/1 file with the name of a stored version but other content.*v2\.txt/);
  expect(await wordings(output)).toMatchObject([
    { removed: 'v3.txt' },
    { left: 'we keep ', current: true },
    { left: 'we lend ', removed: 'v10.txt' },
  ]);
  const elsewhere = await imported(folderOf({ 'v11.txt': 'x' }, 'new'), { output, append: true });
  expect(elsewhere.notices).toContain('Added "new" as a document apart from "terms"');
  const plain = await imported(folderOf({ 'v12.txt': 'x' }), {
    output,
    append: true,
    versions: false,
  });
  expect(plain.notices).toContain('give --versions');
});

test('dates that contradict the order, and missing ones, get a notice', async () => {
  const { notices } = await imported(
    folderOf({ 'a 2021.txt': 'x', 'b.txt': 'x', 'c 2020-05.txt': 'x', 'd 2020.txt': 'x' }),
  );
  expect(notices).toContain('order: a 2021.txt (2021) comes before c 2020-05.txt (2020-05).');
  expect(notices).toContain('no date for b.txt,');
});

test.each(['Effective date', 'Date', 'Published', 'In force'])(
  'a table dates the versions by its column %j, at import or later',
  async (heading) => {
    const table = `name,${heading},Author,path\nv1.txt,1 March 2019,A,x\nv2.txt,2022-01-01,B,x\nv10.txt,2021-03-01,C,x\n`;
    const folder = folderOf({ ...TERMS, 'z.csv': table });
    const first = await imported(folder, { metadata: join(folder, 'z.csv') });
    const { output } = await imported(folderOf(TERMS));
    const { notices } = await attachMetadata(output, { metadata: tableOf(table) });
    for (const said of [first.notices, notices.join()])
      expect(said).toContain('v2.txt (2022-01-01) comes before v10.txt');
    for (const path of [first.output, output])
      expect(await wordings(path)).toMatchObject([
        { first_date: '2019-03-01', removed_date: '2021-03-01', removed_by: 'C', path: 'terms' },
        { current: true },
      ]);
  },
);

test("a table's dates replace those of names, and a second table's only when asked", async () => {
  const { output } = await imported(folderOf({ '2019.txt': 'a', '2020.txt': 'b' }));
  await attachMetadata(output, { metadata: tableOf('name,Effective\n2019.txt,2019-07-01\n') });
  await attachMetadata(output, { metadata: tableOf('name,Checked\n2019.txt,2019-09-01\n') });
  expect(await fieldsOf(output, 'date')).toEqual(['2019-07-01', '2020']);
  await attachMetadata(output, { dateField: 'checked' });
  expect(await fieldsOf(output, 'date')).toEqual(['2019-09-01', '2020']);
});

test('versions are text in any form, and what is not read is named', async () => {
  const folder = folderOf({
    'v1.fasta': '>a\nACGTTGCAAGGCTA\n',
    'v2.pdf': '%PDF-1.4',
    'v3.docx': docx(paragraph(run('we keep data'))),
    '~$v3.docx': 'Owner',
    'v4.txt~': 'backup',
  });
  const { output, type, notices } = await imported(folder);
  expect([type, await fieldsOf(output, 'file')]).toEqual(['text', ['v1.fasta', 'v3.docx']]);
  expect(notices).toMatch(/missing version.*v2\.pdf is a PDF/);
  expect(notices).toContain('Skipped 2 lock');
  await expect(imported(join(folder, 'v2.pdf'))).rejects.toThrow(/v2\.pdf is a PDF/);
});

test('the preview reads versions as the import does', async () => {
  const options = {
    inputs: [folderOf({ '2019.txt': '>a\nACGTTGCAAGGCTA' })],
    versions: true,
    output: '',
  };
  expect(await previewImport(options, new AbortController().signal)).toMatchObject({
    type: 'text',
    dateField: 'date',
    notices: [expect.stringContaining('2019.txt counts as current')],
  });
});

test('--versions goes with neither git nor sequences', async () => {
  await expect(imported([], { git: { repository: '.' } })).rejects.toThrow(UsageError);
  await expect(imported(folderOf(TERMS), { type: 'dna' })).rejects.toThrow(UsageError);
});

test.each([
  ['a work tree', { '.git/HEAD': 'ref', 'a.txt': 'text' }],
  [
    'a bare repository',
    { HEAD: 'ref', 'refs/heads/main': '1', 'objects/ab/cd': Buffer.of(0x78, 1, 0x9c) },
  ],
])('%s that is read as a folder points to --git', async (_, files) => {
  expect((await imported(folderOf(files), { versions: false })).notices).toContain('give --git');
});
