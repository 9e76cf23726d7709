import { expect } from '@playwright/test';
import { writeFiles } from '../support/files.ts';
import * as oracle from '../support/oracle.ts';
import { PATTERN, RECORDS, startOnSample, test } from './harness/fixtures.ts';

const OPTIONS = { left: 12, right: 12, mismatches: 2 };
const contexts = oracle.contexts(RECORDS, 'dna', PATTERN, OPTIONS);
const all = contexts.flatMap((context) => context.all);
const metadataOf = ({ number }) => RECORDS[number].metadata!;
const cellsOf = (row) =>
  row
    .getByRole('gridcell')
    .evaluateAll((cells) => cells.map((cell) => cell.textContent.replace(/\s/g, '')));
const tips = (page) =>
  page.locator('[data-tip]').evaluateAll((marks) => marks.map((mark) => mark.dataset.tip));

async function searched(ambit, view = 'Table') {
  const { page } = await startOnSample(ambit);
  await ambit.allow('mismatches', 2);
  await ambit.search(PATTERN, 12);
  await ambit.view(view);
  if (view !== 'Table') await page.getByRole('group', { name: view }).waitFor();
  return page;
}

test('the table and the detail show the contexts and occurrences of brute force', async ({
  ambit,
}) => {
  const page = await searched(ambit);
  await expect(ambit.summary).toContainText(
    `${contexts.length} contexts · ${all.length} occurrences · ${new Set(all.map(({ number }) => number)).size} of 90 records`,
  );
  for (const [
    i,
    { left, match, right, count, records, plus, minus, first_date, last_date, mismatches },
  ] of contexts.slice(0, 8).entries()) {
    const expected = [
      i + 1,
      left + match + right,
      [...match]
        .map((letter, at) => (letter === PATTERN[at] ? '' : PATTERN[at] + (at + 1) + letter))
        .join('') || 'exact',
      count,
      `${((100 * count) / all.length).toFixed(1)}%`,
      records,
      `${plus}/${minus}`,
      first_date,
      last_date,
    ];
    await expect.poll(() => cellsOf(ambit.rows.nth(i))).toEqual(expected.map(String));
    await expect(ambit.rows.nth(i).locator('.changed')).toHaveCount(mismatches);
  }

  await page.getByRole('grid').press('ArrowDown');
  await page.getByRole('grid').press('ArrowDown');
  const detail = page.getByRole('region', { name: 'Detail' });
  await expect(detail.locator('tbody td:first-child')).toHaveText(
    contexts[1].all.map(({ record }) => record),
  );
  await expect(detail.getByRole('region', { name: 'Surroundings' })).toHaveText(
    RECORDS[contexts[1].all[0].number].text,
  );
  await ambit.button('Pin').click();
  const flanks = ({ left, right }) => [...(left + right)];
  for (const [i, context] of contexts.slice(0, 8).entries()) {
    await expect(ambit.rows.nth(i).locator('.differs')).toHaveText(
      flanks(context).filter((letter, at) => letter !== flanks(contexts[1])[at]),
    );
  }

  await ambit.button('Filter').click();
  await page.getByLabel('Value').fill('B');
  await expect(page.locator('datalist option')).toHaveText(['36 records']);
  await ambit.button('Add filter').click();
  await expect(ambit.summary).toContainText(
    `${all.filter((one) => metadataOf(one).clade === 'B').length} occurrences`,
  );
});

test('a branch of the flow has its count, and a click lists its contexts', async ({ ambit }) => {
  const page = await searched(ambit, 'Flow');
  const branch = page.getByRole('group', { name: 'Flow' }).getByRole('button').first();
  const [letters, figures] = (await branch.getAttribute('data-tip'))!.split('\n');
  const members = contexts.filter(({ left }) => left.endsWith(letters));
  expect(figures).toMatch(
    new RegExp(
      `^${members.flatMap((context) => context.all).length} occurrences .* in ${members.length} context`,
    ),
  );
  await branch.press('Enter');
  await expect(page.getByRole('grid')).toHaveAttribute('aria-rowcount', String(members.length + 1));
});

test('the logo counts each letter in each place, and is saved as SVG and PNG', async ({
  ambit,
}) => {
  const page = await searched(ambit, 'Logo');
  const columns = (await tips(page)).filter((tip) => tip.includes('bits'));
  expect(columns).toHaveLength(12 + 14 + 12);
  columns.forEach((tip, place) => {
    const counts = Object.groupBy(all, ({ left, match, right }) => (left + match + right)[place]);
    const shown = [...tip.matchAll(/^(\w): (\d+)/gm)].map(([, letter, count]) => [
      letter,
      Number(count),
    ]);
    expect(shown.sort()).toEqual(
      Object.entries(counts)
        .map(([letter, { length }]) => [letter, length])
        .sort(),
    );
    const bits = Object.values(counts).reduce(
      (sum, { length }) => sum + (length / all.length) * Math.log2(length / all.length),
      2,
    );
    expect(tip).toContain(`${bits.toFixed(2)} bits`);
  });
  await page.locator('[data-tip*="match 3,"]').hover();
  await expect(page.getByRole('tooltip')).toContainText('match 3');
  const svg = String(await ambit.saved('Save as SVG'));
  expect([
    svg.startsWith('<svg'),
    svg.includes('Information (bits)'),
    svg.includes('var('),
  ]).toEqual([true, true, false]);
  expect((await ambit.saved('Save as PNG')).toString('latin1', 1, 4)).toBe('PNG');
});

test('the timeline counts each month, and its legend selects a context', async ({ ambit }) => {
  const page = await searched(ambit, 'Timeline');
  const shown = await tips(page);
  for (const [month, found] of Map.groupBy(all, (one) => metadataOf(one).date.slice(0, 7))) {
    const tip = shown.find((text) => text.startsWith(month));
    const top = found.filter((one) => contexts[0].all.includes(one)).length;
    const sampled = RECORDS.filter(({ metadata }) => metadata!.date.startsWith(month)).length;
    const lacking = sampled - new Set(found.map(({ number }) => number)).size;
    expect(tip).toContain(`${month}: ${sampled} record`);
    expect(tip.includes(`Without the pattern: ${lacking} (`)).toBe(lacking > 0);
    expect(new RegExp(`\n#1 [^:]+: ${top} \\(`).test(tip)).toBe(top > 0);
  }
  await page.getByLabel('Matching records only').check();
  const [month] = metadataOf(all[0]).date.match(/^.{7}/);
  const holders = all.filter((one) => metadataOf(one).date.startsWith(month)).length;
  await expect(page.locator(`[data-tip^="${month}: ${holders} record"]`)).toBeVisible();
  await expect(page.getByText('Without the pattern')).toHaveCount(0);
  const hues = () =>
    page
      .locator('[data-tip^="20"] rect')
      .evaluateAll((bars) => [...new Set(bars.map((bar) => bar.getAttribute('fill')))]);
  const before = await hues();
  expect(before.length).toBeGreaterThan(3);
  await page.getByRole('button', { name: /^#2 / }).click();
  expect(await hues()).toEqual(before);
  await ambit.view('Table');
  await expect(ambit.rows.nth(1)).toHaveAttribute('aria-selected', 'true');
});

test('the heat map and the comparison count the records of each group', async ({ ambit }) => {
  const page = await searched(ambit, 'Groups');
  const holders = (context, clade) =>
    new Set(
      context.all.filter((one) => metadataOf(one).clade === clade).map(({ number }) => number),
    ).size;
  const shown = await tips(page);
  for (const [i, context] of contexts.slice(0, 10).entries()) {
    for (const [clade, size] of Object.entries({ A: 36, B: 36, C: 18 })) {
      expect(shown).toContainEqual(
        expect.stringMatching(
          `^#${i + 1} .*\n${clade}: ${holders(context, clade)} of ${size} records`,
        ),
      );
    }
  }
  await page.getByLabel('Compare two groups').check();
  const lead = (context) => holders(context, 'A') - holders(context, 'B');
  const best = contexts.reduce((most, next) => (lead(next) > lead(most) ? next : most));
  await expect(
    page.getByRole('group', { name: 'Comparison' }).getByRole('button').first(),
  ).toHaveAttribute(
    'data-tip',
    new RegExp(`^#${contexts.indexOf(best) + 1} .*\nA: ${holders(best, 'A')} of 36`),
  );
});

test('diversity counts the contexts at a length, and a click sets it', async ({ ambit }) => {
  const page = await searched(ambit, 'Diversity');
  const count = oracle.contexts(RECORDS, 'dna', PATTERN, { ...OPTIONS, left: 0, right: 33 }).length;
  await ambit.button(`33 letters on the right: ${count} contexts`).click();
  await expect(page.getByLabel('Right length')).toHaveValue('33');
  await expect(page.getByLabel('Left length')).toHaveValue('12');
});

test('a panel shows the shares of records, and opens into contexts and absent records', async ({
  ambit,
}) => {
  const { page } = await startOnSample(ambit);
  const pattern = RECORDS[0].text.slice(20, 80);
  const found = oracle.contexts(RECORDS, 'dna', pattern, { mismatches: 1 });
  const share = (mismatches) =>
    found
      .filter((context) => context.mismatches === mismatches)
      .reduce((sum, { records }) => sum + records, 0);
  const absent = 90 - share(0) - share(1);
  expect(Math.min(share(0), share(1), absent)).toBeGreaterThan(0);
  await ambit.allow('mismatches', 1);
  await ambit.choose(
    'Open panel',
    writeFiles(ambit.folder, {
      'panel.csv': `name,sequence\nlong probe,${pattern}\nshort,${PATTERN}\n`,
    })[0],
  );
  const row = page.getByRole('button', { name: /^long probe/ });
  await expect(row.locator('.number')).toHaveText([
    ...[share(0), share(1), absent].map((part) => `${(part / 0.9).toFixed(1)}%`),
    String(found.length),
  ]);
  await row.click();
  await expect(ambit.summary).toContainText(`${found.length} contexts`);
  await ambit.view('Absent');
  await expect(
    page.getByText(new RegExp(`Records without the pattern: 1–\\d+ of ${absent}$`)),
  ).toBeVisible();
});
