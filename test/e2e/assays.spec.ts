import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { fasta, writeFiles } from '../support/files.ts';
import { INSTEAD, PLANTED, plantedScheme, PRIMERS } from '../support/plantedAssay.ts';
import { startOnSample, test } from './harness/fixtures.ts';

test('an assay is judged, opened and mended, and a panel becomes a heat map', async ({ ambit }) => {
  const { page } = await startOnSample(ambit, PLANTED);
  const region = (name) => page.getByRole('region', { name, exact: true });
  const ofAll = region('Verdict').getByRole('row', { name: /^All samples/ });
  const samples = page.getByRole('complementary', { name: 'Samples' });
  const serious = async () =>
    (await new AxeBuilder({ page }).setLegacyMode().include('main').analyze()).violations.filter(
      ({ impact }) => /serious|critical/.test(impact),
    );

  await ambit.button('Assays').click();
  await page.getByLabel('Forward primer').fill(`5'-${PRIMERS.forward}-3'`);
  await page.getByLabel('Reverse primer').fill(PRIMERS.reverse);
  await ambit.button('Check').click();
  await expect(ofAll).toHaveText(/100\s*60.0%\s*12.0%\s*24.0%\s*4.0%\s*5\s*2/);
  await expect(region('Failed samples')).toContainText(INSTEAD);
  await ofAll.getByRole('button', { name: /^4.0%/ }).click();
  await expect(samples.getByRole('row', { name: /failed-\d Failed/ })).toHaveCount(4);
  await expect(samples.locator('mark')).toHaveText(INSTEAD);
  expect(await serious()).toEqual([]);

  const flagged = region('Forward primer').getByRole('row', { name: /flagged At risk/ });
  await flagged.getByRole('button', { name: /^Contexts/ }).click();
  await expect(ambit.summary).toContainText('24 of 107 records');
  await ambit.button('Back to the assay').click();

  await page.getByRole('button', { name: /^Try it/ }).click();
  await expect(page.getByRole('group', { name: 'Trial' })).toContainText(/96.0%.*60.0% before/s);
  await ambit.button('Undo').click();
  await expect(ofAll).toContainText('24.0%');

  const [more, scheme] = writeFiles(ambit.folder, {
    'more.fasta': fasta([{ ...PLANTED[0], name: 'new' }]),
    'scheme.tsv': plantedScheme(9),
  });
  await ambit.button('Add files').click();
  await ambit.choose('Choose files…', more);
  await ambit.button('Import', ambit.dialog).click();
  await ambit.button('Done').click();
  await expect(ofAll).toContainText('101');
  await ambit.button('Export').click();
  expect(String(await ambit.saved('Export…'))).toContain('108 samples');

  await ambit.button('Pattern').click();
  await ambit.choose('Open panel', scheme);
  await ambit.button('Check as assays').click();
  await expect(region('Verdict of all assays')).toContainText('1 of 10 assays is at risk');
  await expect(region('Heat map')).toContainText('(none)');
  expect(await serious()).toEqual([]);
  await page.getByRole('application').press('Enter');
  await expect(region('Verdict').getByRole('heading')).toContainText('broken: At risk');
  await expect(samples).toContainText('1–28 of 28');
});
