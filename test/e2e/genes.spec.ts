import { expect } from '@playwright/test';
import { gff } from '../support/annotated.ts';
import { writeFiles } from '../support/files.ts';
import { RECORDS, startOnSample, test } from './harness/fixtures.ts';

test("a GFF3 that is added annotates the collection, and a context's detail names the genes", async ({
  ambit,
}) => {
  const [{ name, text }] = RECORDS;
  const { page } = await startOnSample(ambit, RECORDS.slice(0, 1));
  const [genes] = writeFiles(ambit.folder, {
    'genes.gff': gff([
      `${name} CDS 20 190 - gene=upA;product=a pump`,
      `${name} CDS 195 300 + gene=midB`,
      `${name} tRNA 400 470 + locus_tag=T_3;product=tRNA-Ala`,
    ]),
  });
  await ambit.button('Add files').click();
  await ambit.choose('Choose files…', genes);
  await expect(ambit.dialog).toContainText('3 new features for 1 record');
  await ambit.button('Annotate').click();
  await expect(ambit.dialog).toContainText('Added 3 features to 1 record.');
  await ambit.button('Done').click();

  await ambit.search(text.slice(200, 214));
  await ambit.rows.first().click();
  await expect(page.getByRole('region', { name: 'Genes' }).getByRole('row')).toHaveText([
    /Match\s*→\s*midB\s*holds it/,
    /Left\s*←\s*upA\s*10 away\s*a pump/,
    /Right\s*→\s*T_3\s*185 away\s*tRNA · tRNA-Ala/,
  ]);
  await page.getByLabel('Show genes or letters').selectOption('Letters');
  await expect(page.getByRole('region', { name: 'Surroundings' })).toContainText(text.slice(0, 99));
});
