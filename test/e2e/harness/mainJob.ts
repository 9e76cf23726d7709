import { expect } from '@playwright/test';
import { parse } from 'csv-parse/sync';

/** Create a project, import, search, save, restart and export. Gives the rows of the CSV. */
export async function mainJob(ambit, [sequences, table], pattern) {
  await ambit.start();
  await ambit.button('New project').click();
  await ambit.dialog.getByLabel('Name').fill('Assays');
  await ambit.button('Save').click();
  await ambit.button('Import into Assays').click();
  await ambit.choose('Choose files…', sequences);
  await ambit.choose('Metadata table…', table);
  await ambit.button('Import', ambit.dialog).click();
  await ambit.button('Done').or(ambit.dialog.getByRole('alert')).waitFor();
  expect(await ambit.dialog.innerText()).toMatch(/Read [\d,]+ records/);
  await ambit.button('Done').click();
  await ambit.search(pattern);
  await ambit.button('Save query').click();
  await ambit.dialog.getByLabel('Name').fill('Forward primer');
  await ambit.button('Save').click();
  await expect(ambit.page.getByRole('dialog')).toHaveCount(0);
  await ambit.search('');
  await ambit.stop();

  const page = await ambit.start();
  await page
    .getByRole('region', { name: 'Assays' })
    .getByRole('button', { name: /^Forward primer/ })
    .click();
  await expect(page.getByLabel('Pattern', { exact: true })).toHaveValue(pattern);
  await expect(ambit.rows.first()).toBeVisible();
  await ambit.button('Export').click();
  return parse(await ambit.saved('Export…'), { columns: true });
}
