import { expect } from '@playwright/test';
import { ALLELES, GENE, PRIMER } from '../support/alleles.ts';
import { startOnSample, test } from './harness/fixtures.ts';

test('a deletion is found from Absent, drawn as a gap, and named against the pattern', async ({
  ambit,
}) => {
  const { page } = await startOnSample(ambit, ALLELES);
  await ambit.search(PRIMER);
  await ambit.view('Absent');
  await ambit.button('Try 3 edits').click();
  await expect(page.getByText('Every record has the pattern')).toBeVisible();
  await expect(page.getByLabel('Most edits')).toHaveValue('3');

  await ambit.view('Table');
  await expect(ambit.rows.getByTitle('Against the pattern')).toHaveText([
    'del11-13',
    'exact',
    'C5T',
    'ins20:GG',
    'exact',
  ]);
  await expect(ambit.rows.first().locator('.gap')).toHaveText('---');
  await expect(ambit.rows.nth(1).locator('.gap, .changed, .differs')).toHaveCount(0);
  const ends = await ambit.rows
    .locator('.match bdi')
    .evaluateAll((matches) =>
      matches.map((match) => Math.round(match.getBoundingClientRect().right)),
    );
  expect(Math.max(...ends) - Math.min(...ends)).toBeLessThanOrEqual(1);

  await ambit.rows.nth(3).click();
  await ambit.button('Pin').click();
  await ambit.view('Timeline');
  await expect(ambit.button('#2 exact · −4 C→A')).toBeVisible();

  await ambit.search(PRIMER.slice(0, 7));
  await expect(page.getByRole('note')).toContainText('too short for 3 edits');
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('a gene is offered identity, and folds so that its flanks are in view', async ({ ambit }) => {
  const { page } = await startOnSample(ambit, ALLELES);
  await ambit.allow('mismatches', 1);
  await ambit.search(GENE, 300);
  await ambit.button('Match at 95% identity').click();
  await expect(ambit.summary).toContainText('5 contexts · 20 occurrences');
  await expect(ambit.rows.first().locator('.match')).toHaveText('del56-58');
  await expect(ambit.rows.first().locator('.right')).toHaveText(/^[ACGT]{10,}$/);
  await expect(ambit.rows.last()).toContainText('parts at +156');

  await ambit.button('Unfold the match').click();
  await expect(ambit.rows.nth(1).locator('.match')).toContainText(GENE.slice(0, 40));

  const identity = page.getByLabel('Least identity');
  await identity.fill('9');
  await expect(ambit.summary).toContainText('5 contexts');
  await identity.fill('100');
  await expect(ambit.summary).toContainText('1 context · 5 occurrences');

  await ambit.view('Diversity');
  await expect(ambit.button('300 letters on the right: 1 context')).toBeVisible();
});
