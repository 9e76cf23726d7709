import { execFile } from 'node:child_process';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { mkdtemp, readdir, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';

/** The first limit ends a download that never starts; a slow one has until the second. */
const FIRST_BYTES_MS = 15_000;
const DOWNLOAD_MS = 600_000;

/** The path of Electron's binary, downloaded if need be; or why there is none. */
export async function findElectron(
  onDownload: () => void = () => {},
): Promise<{ path: string } | { reason: string }> {
  const override = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  if (override) {
    const path = join(override, process.platform === 'win32' ? 'electron.exe' : 'electron');
    return existsSync(path) ? { path } : { reason: `There is no Electron in ${override}` };
  }
  let folder: string;
  try {
    folder = dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  } catch {
    return { reason: 'Electron is not installed' };
  }
  const installed = (): string | undefined => {
    const pointer = join(folder, 'path.txt');
    const path = existsSync(pointer)
      ? join(folder, 'dist', readFileSync(pointer, 'utf8'))
      : undefined;
    return path && existsSync(path) ? path : undefined;
  };
  if (!installed()) await download(folder, onDownload);
  const path = installed();
  return path ? { path } : { reason: 'Electron cannot be downloaded' };
}

/** Runs Electron's own installer, which has no time limit and prints a stack trace when it fails. */
async function download(folder: string, onDownload: () => void): Promise<void> {
  const scratch = await mkdtemp(join(tmpdir(), 'ambit-electron-'));
  const env = { ...process.env, TMPDIR: scratch, TEMP: scratch };
  const installing = promisify(execFile)(process.execPath, [join(folder, 'install.js')], {
    env,
    timeout: DOWNLOAD_MS,
  });
  const watch = setTimeout(async () => {
    const files = await readdir(scratch, { recursive: true, withFileTypes: true }).catch(() => []);
    if (
      files.some(
        (file) =>
          file.isFile() &&
          statSync(join(file.parentPath, file.name), { throwIfNoEntry: false })?.size,
      )
    )
      onDownload();
    else installing.child.kill();
  }, FIRST_BYTES_MS);
  await installing.catch(() => undefined);
  clearTimeout(watch);
  await rm(scratch, { recursive: true, force: true });
}
