import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { findElectron } from '../../../src-main/cli/findElectron.ts';
import { onPath } from '../../support/tools.ts';

/** Finds Electron, with a display, and a browser, once; the tests read the outcome from the environment. */
export default async function prepare() {
  const browser = ['chromium', 'chromium-browser', 'google-chrome'].map(onPath).find(Boolean);
  if (browser) process.env.AMBIT_TEST_BROWSER = browser;
  const needsDisplay = process.platform === 'linux' && !process.env.DISPLAY;
  const electron =
    needsDisplay && !onPath('Xvfb')
      ? { reason: 'There is no display and no Xvfb' }
      : await findElectron();
  if ('reason' in electron) {
    console.log(
      `${electron.reason}, so the interface tests ${browser ? `use ${browser}` : 'are skipped: there is no Chromium on PATH either'}.`,
    );
    return () => {};
  }
  process.env.AMBIT_TEST_ELECTRON = electron.path;
  if (!needsDisplay) return () => {};
  const display = spawn(
    'Xvfb',
    ['-displayfd', '1', '-screen', '0', '1920x1200x24', '-nolisten', 'tcp'],
    { stdio: ['ignore', 'pipe', 'ignore'] },
  );
  process.env.DISPLAY = `:${String((await once(display.stdout, 'data'))[0]).trim()}`;
  return () => void display.kill();
}
