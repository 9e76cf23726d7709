import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { existsSync, renameSync } from 'node:fs';
import { genomes, writeFiles } from '../support/files.ts';
import * as oracle from '../support/oracle.ts';
import { PATTERN, RECORDS, startOnSample, test } from './harness/fixtures.ts';

test('a wrong pattern is explained, no match offers a mismatch, and the last keystroke wins', async ({
  ambit,
}) => {
  const { page } = await startOnSample(ambit);
  await ambit.search('ACZT');
  await expect(page.getByRole('alert')).toContainText('"Z" at position 3');
  await ambit.search(PATTERN.slice(0, 7) + oracle.reverseComplement(PATTERN[7]) + PATTERN.slice(8));
  await ambit.button('Try one mismatch').click();
  await expect(ambit.rows.first()).toBeVisible();
  await ambit.search('');
  await page.getByLabel('Pattern', { exact: true }).pressSequentially(PATTERN);
  await expect(page.getByRole('tabpanel')).toHaveAttribute('aria-busy', 'false');
  await expect(ambit.summary).toContainText(
    `${oracle.contexts(RECORDS, 'dna', PATTERN, { mismatches: 1 }).length} contexts`,
  );
});

test('a table of over 400,000 rows holds only a screen of them, and reaches its last', async ({
  ambit,
}) => {
  const { page } = await startOnSample(ambit, genomes(1, 210_000));
  await ambit.search('N', 12);
  await expect(page.getByRole('grid')).toHaveAttribute('aria-rowcount', '420001');
  await page.getByRole('grid').press('End');
  await expect(page.getByRole('heading', { name: 'Context #420,000' })).toBeVisible();
  await expect(ambit.rows.last()).toContainText('420,000');
  expect(await ambit.rows.count()).toBeLessThan(60);
});

test('a moved collection is located, a saved query edited, and removing asks first', async ({
  ambit,
}) => {
  const { page, collection } = await startOnSample(ambit);
  await ambit.search(PATTERN);
  await ambit.button('Save query').click();
  await ambit.button('Save').click();
  await ambit.button(`Edit ${PATTERN}`).click();
  await ambit.dialog.getByLabel('Note').fill('Check monthly');
  await ambit.button('Save').click();
  await expect(page.getByRole('navigation')).toContainText('Check monthly');

  renameSync(collection, `${collection}.moved`);
  await page.getByLabel('Right length').fill('3');
  await ambit.choose('Locate it…', `${collection}.moved`, true);
  await expect(ambit.rows.first()).toBeVisible();

  await ambit.button('Remove sample').click();
  await ambit.button('Cancel').click();
  await expect(ambit.rows.first()).toBeVisible();
  await ambit.button('Remove sample').click();
  await ambit.button('Remove', ambit.dialog).click();
  await expect(page.getByText('No collections yet')).toBeVisible();
  expect(existsSync(`${collection}.moved/collection.sqlite`)).toBe(true);
});

test('a bad file is refused in the import dialog by name and cause', async ({ ambit }) => {
  await ambit.start();
  await ambit.button('Import…').click();
  await ambit.choose(
    'Choose files…',
    writeFiles(ambit.folder, { 'genomes.fasta': '<!DOCTYPE html><html>Not found</html>' })[0],
  );
  await ambit.button('Import', ambit.dialog).click();
  await expect(ambit.dialog.getByRole('alert')).toContainText(/genomes\.fasta.*web page/);
});

for (const theme of ['light', 'dark']) {
  test(`the example opens in one click, and axe finds nothing serious in the ${theme} theme`, async ({
    ambit,
  }) => {
    const page = await ambit.start();
    const check = async (state) => {
      await expect(page.locator('[aria-busy=true]')).toHaveCount(0);
      // Electron cannot open the second page that axe's newer mode needs.
      const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
      const serious = violations.filter(
        ({ impact }) => impact === 'serious' || impact === 'critical',
      );
      expect(
        serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
        state,
      ).toEqual([]);
    };
    await page.evaluate((theme) => (document.documentElement.dataset.theme = theme), theme);
    await check('start');
    await page.getByRole('button', { name: /^Simulated outbreak/ }).click();
    await expect(page.getByText('simulated data', { exact: true })).toBeVisible();
    await page
      .getByText(/At risk or failed in/)
      .first()
      .waitFor();
    await check('Assay');
    await page.getByRole('button', { name: /^Forward primer, up to 2/ }).click();
    await ambit.rows.nth(1).click();
    await page.getByRole('region', { name: 'Surroundings' }).waitFor();
    for (const view of [
      'Table',
      'Map',
      'Flow',
      'Logo',
      'Timeline',
      'Groups',
      'Diversity',
      'Absent',
    ]) {
      await ambit.view(view);
      await check(view);
    }
    await ambit.choose(
      'Open panel',
      writeFiles(ambit.folder, { 'panel.txt': 'ACGTAC\nGGATCC\n' })[0],
    );
    await page.getByRole('button', { name: /GGATCC.*%/ }).waitFor();
    await check('Panel');
    await ambit.button('Add files').click();
    await check('import');
  });
}
