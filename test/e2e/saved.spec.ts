import { expect } from '@playwright/test';
import { join } from 'node:path';
import { build } from '../../src-main/library.ts';
import { fasta, writeFiles } from '../support/files.ts';
import { batch, CHANGES, FORWARD, REVERSE } from '../support/savedAssay.ts';
import { test } from './harness/fixtures.ts';

test('a saved panel and a saved assay show what added files changed', async ({ ambit }) => {
  const [first, second, oligos] = writeFiles(ambit.folder, {
    'first.fa': fasta(batch('a', { exact: 6 })),
    'second.fa': fasta(batch('b', { at_risk: 3, failed: 1 })),
    'oligos.csv': `name,sequence\nPCR-F,${FORWARD}\nPCR-R,${REVERSE}\n`,
  });
  const output = join(ambit.folder, 'c.ambit');
  await build({ inputs: [first], output });
  const page = await ambit.start(output);
  const since = page.getByRole('region', { name: 'Since the last run' });
  const listed = (name) => page.getByRole('button', { name: new RegExp(`^${name} \\d`) });
  async function save(name) {
    await ambit.dialog.getByLabel('Name', { exact: true }).fill(name);
    await ambit.button('Save', ambit.dialog).click();
    await expect(since).toContainText('first run on');
  }

  await ambit.choose('Open panel', oligos);
  await ambit.button('Save panel').click();
  await save('Primers');
  await ambit.button('Assays').click();
  await ambit.choose('Open a scheme or a list…', oligos);
  await ambit.button('Save assay').click();
  await save('Screen');

  await build({ inputs: [second], output, append: true });
  await page.evaluate(() => dispatchEvent(new Event('focus')));
  await expect(since).toContainText('4 new records, of 10 now');
  await expect(since).toContainText(/3\s+at risk.*1\s+failed.*exact 100% → 60.0%/s);
  await expect(since).toContainText(`PCR-F ${CHANGES.at_risk}: new and flagged`);
  await expect(listed('Screen')).not.toContainText('Collection changed');
  await expect(listed('Primers')).toContainText('Collection changed');

  await listed('Primers').click();
  await expect(since).toContainText(/1 pattern got worse.*PCR-F/s);
  await expect(page.getByRole('button', { name: /^PCR-F worse.*60.0% was 100%/ })).toBeVisible();
  await page.getByLabel('Count by').selectOption('file');
  await expect(since).toContainText('in its Count by, so it is not compared');
  await expect(page.getByText('was 100%')).toHaveCount(0);
  await ambit.button('Back to the saved').click();
  await expect(since).toContainText('4 new records');

  await ambit.button('Delete Primers').click();
  await ambit.button('Remove', ambit.dialog).click();
  await expect(since).toHaveCount(0);
  await listed('Screen').click();
  await expect(since).toContainText('4 new records');
});
