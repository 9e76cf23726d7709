import { expect } from '@playwright/test';
import { genomes } from '../support/files.ts';
import * as oracle from '../support/oracle.ts';
import { startOnSample, test } from './harness/fixtures.ts';

const records = genomes(20, 4000);
const contexts = oracle.contexts(records, 'dna', 'A', {});
const TOTAL = `${contexts.length.toLocaleString('en')} contexts`;

// Through the server, a test can hold an answer back for as long as it likes.
test.use({ host: 'server' });

async function searchedWithTotalsHeld(ambit) {
  const { page } = await startOnSample(ambit, records);
  await page.evaluate(() => {
    const { promise, resolve } = Promise.withResolvers();
    window.releaseTotals = resolve;
    const send = window.fetch;
    window.fetch = async (route, options) => {
      const response = await send(route, options);
      if (!route.startsWith('call/totals')) return response;
      return { json: () => promise.then(() => response.json()) };
    };
  });
  await ambit.search('A');
  await expect(ambit.summary).toContainText(/The 100 largest contexts.*counting the rest/s);
  return { page, release: () => page.evaluate(() => window.releaseTotals()) };
}

test('the first page can be used at once, and keeps its place when the totals come', async ({
  ambit,
}) => {
  const { page, release } = await searchedWithTotalsHeld(ambit);
  const grid = page.getByRole('grid');
  await grid.press('End');
  const selected = grid.getByRole('row', { selected: true });
  const { left, match, right, records: holders } = contexts[99];
  await expect(selected).toContainText(new RegExp(`${left}\\s*${match}\\s*${right}`));
  await expect(selected.getByRole('gridcell').nth(4)).toHaveText(String(holders));
  await expect(
    page.getByRole('region', { name: 'Occurrences' }).getByRole('row').nth(1),
  ).toBeVisible();
  const place = () => selected.getByRole('gridcell').nth(2).boundingBox();
  const [before, element] = [await place(), await selected.elementHandle()];

  await release();
  await expect(ambit.summary).toContainText(TOTAL);
  expect(await place()).toEqual(before);
  expect(await element.evaluate((row) => row.isConnected)).toBe(true);
  await grid.press('ArrowDown');
  await expect(page.getByRole('heading', { name: 'Context #101' })).toBeVisible();
});

test('a chart waits for every context', async ({ ambit }) => {
  const { page, release } = await searchedWithTotalsHeld(ambit);
  await ambit.view('Flow');
  await expect(page.getByRole('heading', { name: 'Counting…' })).toBeVisible();
  await release();
  await expect(page.getByRole('group', { name: 'Flow' })).toBeVisible();
  await expect(ambit.summary).toContainText(TOTAL);
});
