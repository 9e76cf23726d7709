import { expect } from '@playwright/test';
import { Repository } from '../sources/history/repository.ts';
import { test } from './harness/fixtures.ts';

test('a history shows each wording, its lifespan and the commit that removed it, all as text', async ({
  ambit,
}) => {
  const repository = new Repository(ambit.folder);
  repository.commit('Add the rule', { 'rules.txt': 'Title\n\tvisitors <b>may</b> enter\n' });
  repository.commit('Extend', { 'rules.txt': 'Title\n\tvisitors <b>may</b> enter\nThe end' });
  repository.commit('<img src=x> Tighten', {
    'rules.txt': 'Title\n\tvisitors must knock\nThe end',
  });
  const page = await ambit.start();
  await ambit.button('Import…').click();
  await ambit.choose('Git repository…', repository.folder, true);
  await ambit.button('Import', ambit.dialog).click();
  await ambit.button('Done').click();

  await ambit.search('VISITORS', 8);
  await ambit.button('Ignore case').click();
  await expect(ambit.rows).toHaveText([
    /Title↵⇥\s*visitors\s+<b>may<.*2014-07-03\s*2014-07-04\s*gone/,
    /visitors\s+must kn.*current/,
  ]);
  await expect(ambit.rows.first().getByTitle('The record ends here')).toHaveCount(1);
  await ambit.view('Timeline');
  await page.getByRole('button', { name: /2014-07-03 to 2014-07-04, in 2 versions/ }).click();
  const detail = page.getByRole('region', { name: 'Detail' });
  await expect(detail).toContainText(/Removed 2014-07-05.*<img src=x> Tighten/);
  await expect(detail).toContainText('Line 2, column 2');
  await expect(detail.getByRole('region', { name: 'Surroundings' })).toHaveText(
    'Title\n\tvisitors <b>may</b> enter\n',
  );
  await expect(page.locator('main b, main img')).toHaveCount(0);
});
