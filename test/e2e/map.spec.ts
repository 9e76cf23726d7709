import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { join } from 'node:path';
import { metadataTable, writeFiles } from '../support/files.ts';
import { plantedIsolates } from '../support/plantedFlanks.ts';
import { run } from '../support/tools.ts';
import { test } from './harness/fixtures.ts';

test('the map shows planted surroundings, and opens, pins, zooms and saves them', async ({
  ambit,
}) => {
  const { left, gene, records, gff } = plantedIsolates();
  const [table, input] = writeFiles(ambit.folder, {
    'isolates.tsv': metadataTable(records),
    'isolates.gff3': gff,
  });
  const collection = join(ambit.folder, 'isolates.ambit');
  run(['index', input, '--metadata', table, '-o', collection]);
  const page = await ambit.start(collection);
  const summary = page.getByRole('status', { name: 'Surroundings in the map' });
  const rows = page.getByRole('list', { name: 'Clusters' }).getByRole('listitem');
  const ruler = page.getByRole('img', { name: /^Ruler/ });
  const button = (name) => page.getByRole('button', { name });

  await ambit.search(gene);
  await ambit.view('Map');
  await expect(summary).toHaveText('1 surrounding in 9 records');
  await button('Widen to 5,000 letters').click();
  await expect(summary).toContainText(
    '3 surroundings in 9 records · 2 part from #1, the nearest after 300 letters on the left',
  );
  await page.getByLabel('Field beside each row').selectOption('ward');
  await expect(rows.first()).toContainText('south (4), north (2)');
  await expect(rows.nth(2).locator('[data-kind=inverted]')).toHaveCount(1);
  await rows.first().locator('[data-gene="<b>tnp"]').hover();
  await expect(page.getByRole('tooltip')).toHaveText(/^<b>tnp · CDS\s+\+181 to \+780.*From #/s);

  await button('The 4 contexts of #1').click();
  await expect(rows).toHaveCount(7);
  await button('List the 2 records of #2').click();
  await expect(
    page.getByRole('region', { name: 'Records of cluster #2' }).locator('tbody td:first-child'),
  ).toHaveText(['jumped-0', 'jumped-1']);
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual(
    [],
  );
  await button('The 4 contexts of #1').click();
  await expect(rows).toHaveCount(3);

  await button(/^#1, the reference/).press('Enter');
  await page.keyboard.press('ArrowDown');
  await expect(page.getByRole('region', { name: 'Detail' })).toContainText('Context #2');
  await page.keyboard.press('p');
  await expect(summary).toContainText('2 part from #2');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('region', { name: 'Detail' })).toHaveCount(0);

  await button(/^The left flank parts from #2 after 300 letters/).click();
  await expect(rows.nth(1).locator('text.mono')).toContainText(left.slice(690, 710));
  await page.keyboard.press('0');
  const whole = 'Ruler from −1,000 to +1,000';
  await expect(ruler).toHaveAccessibleName(whole);
  await ruler.hover();
  await page.mouse.wheel(0, -500);
  await expect(ruler).not.toHaveAccessibleName(whole);
  await rows.first().locator('[data-track]').hover();
  await page.mouse.down();
  await page.mouse.move(1270, 400, { steps: 3 });
  await page.mouse.up();
  await expect(ruler).toHaveAccessibleName(/from −[\d,]+ to −/);
  await button('Show the whole flanks').click();

  const saved = String(await ambit.saved('Save as SVG'));
  for (const text of ['As in #2', 'Shared', '&lt;b&gt;tnp']) expect(saved).toContain(`>${text}<`);
  expect(saved).not.toMatch(/var\(|light-dark/);

  await page.getByLabel('Cluster at').fill('100');
  await page.getByLabel('Cluster at').press('Enter');
  await expect(rows).toHaveCount(6);
});
