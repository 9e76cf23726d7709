import { expect } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { run } from '../support/tools.ts';
import { PATTERN, sampleFiles, startOnSample, test } from './harness/fixtures.ts';

test.use({ host: 'desktop' });

const menu = (ambit, id) =>
  ambit.app.evaluate(({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).click(), id);

test('the page has no Node, no network, no way out and no path that was not chosen', async ({
  ambit,
}) => {
  let requests = 0;
  const listener = createServer((_, response) => response.end(String(++requests))).listen(
    0,
    '127.0.0.1',
  );
  await once(listener, 'listening');
  const page = await ambit.start();
  const outcome = await page.evaluate(
    async ([url, path]) => ({
      node: typeof require + typeof process,
      fetched: await fetch(url, { mode: 'no-cors' }).then(
        () => true,
        () => false,
      ),
      opened: window.open(url),
      permission: await Notification.requestPermission(),
      forged: await window.ambit.droppedPaths([new File([''], path)]),
      imported: (await window.ambit.call('import', { target: { name: 'x' }, inputs: [path] })).error
        .message,
      moved: void location.assign(url),
    }),
    [`http://127.0.0.1:${listener.address().port}/`, sampleFiles(ambit)[0]],
  );
  expect(outcome).toMatchObject({
    node: 'undefinedundefined',
    fetched: false,
    opened: null,
    permission: 'denied',
    forged: [],
    imported: expect.stringMatching(/was not chosen/),
  });
  const windows = await ambit.app!.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows().map(({ webContents }) => [
      webContents.getURL(),
      webContents.getLastWebPreferences(),
    ]),
  );
  expect(windows).toMatchObject([
    ['ambit://app/', { sandbox: true, contextIsolation: true, nodeIntegration: false }],
  ]);
  expect(requests).toBe(0);
  listener.close();
  expect(ambit.errors.splice(0).join()).toMatch(/Content Security Policy/);
});

test('dropped sequences and their table are imported together', async ({ ambit }) => {
  const page = await ambit.start();
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: sampleFiles(ambit), dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await session.send('Input.dispatchDragEvent', { type, x: 700, y: 300, data });
  await expect(ambit.dialog).toContainText('Metadata: sample.tsv');
  await ambit.button('Import', ambit.dialog).click();
  await expect(ambit.dialog).toContainText('Read 90 records');
});

test('the menu works, a context is copied, and size, theme, query and view come back', async ({
  ambit,
}) => {
  let { page } = await startOnSample(ambit);
  await ambit.search(PATTERN, 7);
  await ambit.rows.first().click();
  await ambit.button('Copy FASTA').click();
  await expect
    .poll(() => ambit.app!.evaluate(({ clipboard }) => clipboard.readText()))
    .toMatch(new RegExp(`^>context_1 count=\\d+\n\\w{7}${PATTERN}\\w{7}\n$`));
  await ambit.resize(1100, 700);
  await menu(ambit, 'toggleTheme');
  await menu(ambit, 'view:logo');
  await expect
    .poll(() => page.evaluate(async () => (await window.ambit.call('start', {})).value.preferences))
    .toContain('logo');
  const theme = await page.locator('html').getAttribute('data-theme');
  await ambit.stop();

  page = await ambit.start();
  await expect(page.getByRole('group', { name: 'Logo' })).toBeVisible();
  await expect(page.getByLabel('Left length')).toHaveValue('7');
  await expect(page.locator('html')).toHaveAttribute('data-theme', theme!);
  expect([theme === '', await page.evaluate(() => innerWidth)]).toEqual([false, 1100]);
});

test('a second start hands its collection to the first window and ends', async ({ ambit }) => {
  const page = await ambit.start();
  const collection = join(ambit.folder, 'second.ambit');
  run(['index', sampleFiles(ambit)[0], '-o', collection]);
  const second = spawn(process.env.AMBIT_TEST_ELECTRON!, ambit.electronArguments(collection), {
    env: { ...process.env, ...ambit.env },
    stdio: 'ignore',
  });
  await once(second, 'exit');
  await expect(page.getByRole('heading', { name: 'second', exact: true })).toBeVisible();
});

test('what macOS hands over is opened: a collection at once, and files in the import dialog', async ({
  ambit,
}) => {
  const page = await ambit.start();
  const [files, collection] = [sampleFiles(ambit), join(ambit.folder, 'clicked.ambit')];
  run(['index', files[0], '-o', collection]);
  const handOver = (paths) =>
    ambit.app!.evaluate(
      ({ app }, paths) =>
        paths.forEach((path) => app.emit('open-file', { preventDefault() {} }, path)),
      paths,
    );
  await handOver([collection]);
  await expect(page.getByRole('heading', { name: 'clicked', exact: true })).toBeVisible();
  await handOver(files);
  await expect(ambit.dialog).toContainText('Metadata: sample.tsv');
  await ambit.button('Import', ambit.dialog).click();
  await expect(ambit.dialog).toContainText('Read 90 records');
});

test('a file dialog opens where the last one ended, also after a restart', async ({ ambit }) => {
  const [input] = sampleFiles(ambit);
  async function foldersOffered() {
    const page = await ambit.start();
    const home = await ambit.app!.evaluate(({ app, dialog }, input) => {
      globalThis.offered = [];
      const answer =
        (result) =>
        async (_, { defaultPath }) => (offered.push(defaultPath), result);
      dialog.showOpenDialog = answer({ canceled: false, filePaths: [input] });
      dialog.showSaveDialog = answer({ canceled: true });
      return app.getPath('home');
    }, input);
    await page.evaluate(async () => {
      await window.ambit.choosePaths('inputs');
      await window.ambit.call('saveImage', { name: 'chart', format: 'png', base64: '' });
    });
    const offered = await ambit.app!.evaluate(() => globalThis.offered);
    await ambit.stop();
    return { home, offered };
  }
  const { home, offered } = await foldersOffered();
  const chart = join(ambit.folder, 'chart.png');
  expect([offered, (await foldersOffered()).offered]).toEqual([
    [home, chart],
    [ambit.folder, chart],
  ]);
});
