import { expect } from '@playwright/test';
import { parse } from 'csv-parse/sync';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as oracle from '../support/oracle.ts';
import { DATA, hasData } from '../support/tools.ts';
import { PATTERN, RECORDS, sampleFiles, test } from './harness/fixtures.ts';
import { mainJob } from './harness/mainJob.ts';

test('real genomes are imported, searched, saved, found again after a restart and exported', async ({
  ambit,
}) => {
  test.skip(!hasData, 'There is no ../shared/data.');
  const files = ['genomes.fasta.xz', 'metadata.tsv'].map((name) => join(DATA, 'sars-cov-2', name));
  const rows = await mainJob(ambit, files, 'GACCCCAAAATCAGCGAAAT');
  await expect(ambit.summary).toContainText(
    '43 contexts · 1,226 occurrences · 1,226 of 4,251 records',
  );
  expect([rows.length, rows[0].count, rows[0].first_date]).toEqual([43, '649', '2020-01-05']);
  if (ambit.app && process.platform === 'linux') {
    const pid = await ambit.app.evaluate(() => process.pid);
    expect(readFileSync(`/proc/${pid}/maps`, 'utf8')).toMatch(/ r--p .*\.segment/);
  }
});

test.describe('through ambit serve', () => {
  test.use({ host: 'server' });

  test('the same job gives the counts of brute force', async ({ ambit }) => {
    const rows = await mainJob(ambit, sampleFiles(ambit), PATTERN);
    expect(rows.map(({ left, right, count }) => [left, right, Number(count)])).toEqual(
      oracle
        .contexts(RECORDS, 'dna', PATTERN, {})
        .map(({ left, right, count }) => [left, right, count]),
    );
  });

  test('a dropped file is uploaded, and shortcuts stand in for the menu', async ({ ambit }) => {
    const page = await ambit.start();
    const dataTransfer = await page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(['>a\nAACCGGAACC\n>b\nTATA\n'], 'dropped.fa'));
      return transfer;
    });
    await page.dispatchEvent('main', 'drop', { dataTransfer });
    await ambit.button('Import', ambit.dialog).click();
    await ambit.button('Done').click();
    await ambit.search('AACC');
    await page.keyboard.press('Alt+7');
    await expect(page.getByText('Records without the pattern: 1–1 of 1')).toBeVisible();
    await page.keyboard.press('Control+e');
    expect(parse(await ambit.saved('Export…'))).toEqual([
      ['pattern', 'record'],
      ['AACC', 'b'],
    ]);
  });
});
