import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { Repository } from '../sources/history/repository.ts';
import { writeFiles } from '../support/files.ts';
import { test } from './harness/fixtures.ts';

async function importRules(ambit) {
  const repository = new Repository(ambit.folder);
  repository.commit('Add the rule', { 'rules.txt': 'Title\n\tvisitors <b>may</b> enter\n' });
  repository.git('tag', 'v1');
  repository.commit('Extend', { 'rules.txt': 'Title\n\tvisitors <b>may</b> enter\nThe end' });
  repository.commit('<img src=x> Tighten', {
    'rules.txt': 'Title\n\tvisitors <= 2 enter\nThe end',
  });
  const page = await ambit.start();
  await ambit.button('Import…').click();
  await ambit.choose('Git repository…', repository.folder, true);
  await ambit.button('Import', ambit.dialog).click();
  await ambit.button('Done').click();
  await ambit.search('VISITORS');
  await ambit.button('Ignore case').click();
  await expect(ambit.rows).toHaveText([
    /⇥visitors <b>may<\/b> enter\s+2014-07-03.*Add the rule\s+2014-07-05.*<img src=x> Tighten/s,
    /⇥visitors <= 2 enter\s+2014-07-05.*current/s,
  ]);
  return page;
}

test('a history shows who introduced and removed each line, as of any time and all as text', async ({
  ambit,
}) => {
  const page = await importRules(ambit);
  await expect(ambit.rows.last().getByRole('gridcell').first()).toHaveCSS(
    'font-variant-ligatures',
    'none',
  );
  await ambit.button('Current').click();
  await expect(ambit.rows).toHaveText([/<= 2/]);
  await ambit.button('All').click();

  await page.getByLabel('As of').selectOption('v1');
  await expect(ambit.rows).toHaveText([/may.*Tighten/s]);
  await page.getByLabel('As of').selectOption('a date');
  await expect(ambit.rows).toHaveText([/<= 2/]);
  await page.getByLabel('Date slider').press('ArrowLeft');
  await expect(page.getByRole('note')).toContainText('At 2014-07-04, this history had 1 document');
  await expect(ambit.rows).toHaveText([/may/]);
  await page.getByLabel('Date', { exact: true }).pressSequentially('07072014');
  await expect(page.getByRole('note')).toContainText('At 2014-07-07,');
  await page.getByLabel('As of').selectOption('any time');
  await expect(ambit.rows).toHaveCount(2);

  await ambit.view('Groups');
  await page.getByRole('button', { name: 'Simulated Zoë removed 1 wording' }).click();
  await expect(ambit.rows).toHaveText([/may/]);
  await ambit.view('Timeline');
  await page.getByRole('button', { name: /2014-07-03 to 2014-07-05, in 2 versions/ }).click();
  const detail = page.getByRole('region', { name: 'Detail' });
  await expect(detail).toContainText(/Removed\s+2014-07-05.*<img src=x> Tighten/s);
  await expect(detail).toContainText('Line 2, column 2');
  await expect(page.locator('main b, main img')).toHaveCount(0);
});

test('a wording leads to its lineage, which shows each change and is exported', async ({
  ambit,
}) => {
  const page = await importRules(ambit);
  const serious = async () =>
    (await new AxeBuilder({ page }).setLegacyMode().analyze()).violations.filter(({ impact }) =>
      /serious|critical/.test(impact),
    );
  expect(await serious()).toEqual([]);
  await ambit.rows.first().click();
  await ambit.button('Show its lineage').click();
  const steps = page.getByRole('region', { name: 'Sentence 1' }).getByRole('listitem');
  await expect(steps).toHaveText([
    /Introduced\s+2014-07-03/,
    /Reworded\s+2014-07-05 · Simulated Zoë/,
  ]);
  await expect(steps.last().locator('ins').last()).toContainText('2');
  await steps.last().getByRole('button').click();
  await expect(page.getByRole('region', { name: 'Surroundings' })).toHaveText(
    'Title\n\tvisitors <= 2 enter\nThe end',
  );
  await expect(page.locator('main b, main img')).toHaveCount(0);
  expect(await serious()).toEqual([]);

  await ambit.button('Export').click();
  expect(String(await ambit.saved('Export…'))).toMatch(
    /<b>reworded<\/b>.*&#60;img src=x&#62; Tighten/s,
  );
});

test('a folder of versions in an older encoding is searched loosely', async ({ ambit }) => {
  const folder = `${ambit.folder}/terms`;
  const koi8 = (text) =>
    Buffer.concat([Buffer.from(text), Buffer.from('ceCFD7D9C520D5D3CCCFD7C9D1', 'hex')]);
  writeFiles(folder, { 'v2.txt': koi8('we keep data\n'), 'v10.txt': koi8('we keep\n  data\n') });
  const page = await ambit.start();
  await ambit.button('Import…').click();
  await ambit.choose('Folder…', folder, true);
  await page.getByLabel('The files are versions').check();
  await page.getByLabel('Text that is not Unicode').selectOption('koi8-r');
  await ambit.button('Import', ambit.dialog).click();
  await ambit.button('Done').click();
  await ambit.search('условия');
  await expect(ambit.rows).toHaveText([/новые условия.*v2\.txt.*current/s]);
  await ambit.search('keep data');
  await page.getByLabel('Loose').check();
  await expect(ambit.rows).toHaveText([/v2\.txt.*v10\.txt/s, /keep↵ +data.*current/s]);
  await page.getByLabel('As of').selectOption('v2.txt');
  await expect(ambit.rows).toHaveText([/keep data/]);
  await ambit.button('Add files').click();
  await expect(page.getByLabel('The files are versions')).toBeChecked();
});
