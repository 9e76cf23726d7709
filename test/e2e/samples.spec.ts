import { expect } from '@playwright/test';
import { join } from 'node:path';
import writeWorkbook from 'write-excel-file/node';
import { assemblyFiles, writeFiles } from '../support/files.ts';
import { PATTERN, startOnSample, test } from './harness/fixtures.ts';

test('assemblies are previewed with their sheet, and then counted by sample', async ({ ambit }) => {
  const { 'samples.csv': sheet, ...assemblies } = assemblyFiles;
  const folder = join(ambit.folder, 'isolates');
  writeFiles(folder, assemblies);
  const rows = sheet
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  const [table] = writeFiles(ambit.folder, {
    'samples.xlsx': await writeWorkbook(rows).toBuffer(),
  });
  let page = await ambit.start();
  await page
    .getByRole('button', { name: /^Import/ })
    .first()
    .click();
  await ambit.choose('Folder…', folder, true);
  const preview = page.getByRole('region', { name: 'Preview' });
  await expect(preview.getByRole('heading').first()).toContainText('DNA');
  await expect(preview.getByRole('row').first()).toContainText('1 depth=1');

  await ambit.choose('Metadata table…', table);
  const joined = preview.getByRole('status', { name: 'Join' });
  await expect(joined).toHaveText('The table has a row for 7 of 7 records.');
  await preview.getByLabel('Compared with').selectOption('header');
  await expect(joined).toContainText('no row matches');
  await preview.getByLabel('Compared with').selectOption('file');
  await expect(joined).toContainText('7 of 7');
  await preview.getByLabel('Keep plasmids').uncheck();
  await preview.getByLabel('Name of country').fill('land');
  await preview.getByLabel('Name of country').press('Enter');
  await ambit.button('Import', ambit.dialog).click();
  await expect(ambit.dialog).toContainText(/Joined samples.xlsx.* on "sample", by the file's name/);
  await ambit.button('Done').click();

  await ambit.search('GATTACA');
  await expect(ambit.summary).toContainText('4 of 7 records');
  await ambit.button('Count by sample').click();
  await expect(ambit.summary).toContainText('2 of 3 samples');
  await expect(ambit.button('Count by sample')).toHaveCount(0);
  await ambit.stop();

  page = await ambit.start();
  await page
    .getByRole('button', { name: /^isolates/ })
    .first()
    .click();
  await ambit.search('GATTACA');
  await ambit.view('Absent');
  const absent = page.getByRole('region', { name: 'Samples without the pattern' });
  await expect(absent.getByRole('row')).toHaveText([
    /^Sample\s*Records\s*land\s*date/,
    /^isoC\s*2\s*Peru/,
  ]);
});

test('a labelled probe is searched with a notice, and a pasted table opens as a panel', async ({
  ambit,
}) => {
  const { page } = await startOnSample(ambit);
  await ambit.search(`5'-FAM-${PATTERN}-MGB-3'`);
  await expect(ambit.rows.first()).toContainText(PATTERN);
  await expect(page.getByRole('note')).toContainText(/FAM.*MGB/);

  await ambit.search('');
  await page.getByLabel('Pattern', { exact: true }).evaluate(
    (field, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', text);
      field.dispatchEvent(
        new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }),
      );
    },
    `Name\tSequence\nfound\t${PATTERN}\nlost\t${'AC'.repeat(12)}\n`,
  );
  await expect(page.getByRole('group', { name: 'Patterns' }).getByRole('button')).toHaveCount(2);
  await expect(page.getByRole('note')).toHaveText('No match for 1 pattern: "lost".');
});
