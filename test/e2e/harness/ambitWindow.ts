import { _electron, chromium, expect, type ElectronApplication, type Page } from '@playwright/test';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { ROOT, serving } from '../../support/tools.ts';

const QUIET_BROWSER = [
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** Ambit's interface, in Electron or through `ambit serve`, with a home of its own. */
export class AmbitWindow {
  readonly folder = mkdtempSync(join(tmpdir(), 'ambit-e2e-'));
  readonly env = { AMBIT_HOME: join(this.folder, 'home') };
  readonly errors: string[] = [];
  readonly host: 'desktop' | 'server';
  page!: Page;
  /** A packaged app to start, in place of the project's folder. */
  packaged: string | undefined;
  app: ElectronApplication | undefined;
  private end = async () => {};

  constructor(host: 'desktop' | 'server' = process.env.AMBIT_TEST_ELECTRON ? 'desktop' : 'server') {
    this.host = host;
  }

  electronArguments(collection?: string) {
    return [
      ...(this.packaged ? [] : [ROOT]),
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
      ...(collection ? [`--collection=${collection}`] : []),
    ];
  }

  async start(collection?: string) {
    if (this.host === 'desktop') {
      const app = await _electron.launch({
        executablePath: this.packaged ?? process.env.AMBIT_TEST_ELECTRON,
        args: this.electronArguments(collection),
        env: { ...process.env, ...this.env },
      });
      this.app = app;
      this.end = () => app.close();
      this.watch(await app.firstWindow());
    } else {
      const server = await serving(['serve', ...(collection ? [collection] : [])], this.env);
      const browser = await chromium.launch({
        executablePath: process.env.AMBIT_TEST_BROWSER,
        args: QUIET_BROWSER,
      });
      this.end = async () => void (await browser.close(), await server.stop());
      this.watch(
        await (await browser.newContext({ viewport: { width: 1280, height: 800 } })).newPage(),
      );
      await this.page.goto(server.url);
    }
    await this.page.getByRole('main').waitFor();
    return this.page;
  }

  async stop() {
    await this.end();
    this.end = async () => {};
  }

  async dispose() {
    await this.stop();
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }

  async resize(width, height) {
    if (!this.app) return this.page.setViewportSize({ width, height });
    await this.app.evaluate(
      ({ BrowserWindow }, [width, height]) =>
        BrowserWindow.getAllWindows()[0].setContentSize(width, height),
      [width, height],
    );
    await this.page.waitForFunction((width) => innerWidth === width, width);
  }

  button(name, within: Pick<Page, 'getByRole'> = this.page) {
    return within.getByRole('button', { name, exact: true });
  }

  get dialog() {
    return this.page.getByRole('dialog').last();
  }

  get summary() {
    return this.page.getByRole('status', { name: 'Summary' });
  }

  get rows() {
    return this.page.getByRole('grid').getByRole('rowgroup').getByRole('row');
  }

  async search(pattern, flank?) {
    if (flank !== undefined) await this.page.getByLabel('Left length').fill(String(flank));
    await this.page.getByLabel('Pattern', { exact: true }).fill(pattern);
    await expect(this.page.getByRole('tabpanel')).toHaveAttribute('aria-busy', 'false');
  }

  /** Sets how near a match must be. */
  async allow(kind: 'mismatches' | 'edits' | 'identity', amount: number) {
    await this.page.getByRole('combobox', { name: 'Match', exact: true }).selectOption(kind);
    await this.page.getByRole('spinbutton', { name: kind }).fill(String(amount));
  }

  async view(name) {
    await this.page.getByRole('tab', { name }).click();
  }

  /** Clicks a button that asks for a file or a folder, and answers as a user would. */
  async choose(button, path, isFolder = false) {
    await this.app?.evaluate(({ dialog }, path) => {
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [path] });
    }, path);
    await this.button(button).click();
    if (this.app) return;
    const files = this.page.getByRole('dialog', { name: 'Files on the server' });
    await expect(this.button('Parent folder', files)).toBeVisible();
    await expect(files.getByText('Working…')).toHaveCount(0);
    await files.getByLabel('Folder', { exact: true }).fill(isFolder ? path : dirname(path));
    await files.getByLabel('Folder', { exact: true }).press('Enter');
    if (!isFolder) await files.getByLabel(basename(path), { exact: true }).check();
    await this.button(isFolder ? 'Choose this folder' : 'Choose', files).click();
    await expect(files).toHaveCount(0);
  }

  /** Clicks a button that saves a file, and gives the file. */
  async saved(button) {
    const path = join(mkdtempSync(join(this.folder, 'saved-')), 'file');
    if (this.app) {
      await this.app.evaluate(({ dialog }, filePath) => {
        dialog.showSaveDialog = async () => ({ canceled: false, filePath });
      }, path);
      await this.button(button).click();
      await this.page.getByRole('log').getByText(path).waitFor();
    } else {
      const [download] = await Promise.all([
        this.page.waitForEvent('download'),
        this.button(button).click(),
      ]);
      await download.saveAs(path);
    }
    return readFileSync(path);
  }

  private watch(page) {
    this.page = page;
    page.on('pageerror', (error) => this.errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && this.errors.push(message.text()));
  }
}
