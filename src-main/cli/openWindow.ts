import { spawn } from 'node:child_process';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { AmbitError } from '../common/errors.ts';
import { readInfo } from '../collection/querying/info.ts';
import { findElectron } from './findElectron.ts';
import { say } from './messages.ts';
import { serve } from './serve.ts';

/** A window that fails later than this did start. */
const STARTING_MS = 10_000;

export async function openWindow(collection: string | undefined): Promise<void> {
  if (collection !== undefined) readInfo(collection);
  const reason = await tryWindow(collection);
  if (reason === undefined) return;
  say(`${reason}, so Ambit serves its interface on loopback instead.`);
  await serve(collection);
}

/** Gives why there is no window, or nothing once it has been closed. */
async function tryWindow(collection: string | undefined): Promise<string | undefined> {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY) return 'There is no display';
  const electron = await findElectron(() => say('Downloading Electron, which is needed once…'));
  if ('reason' in electron) return electron.reason;
  const flags = [
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ...(collection === undefined ? [] : [`--collection=${resolve(collection)}`]),
  ];
  const started = Date.now();
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const child = spawn(electron.path, [fileURLToPath(new URL('../..', import.meta.url)), ...flags], {
    env,
    stdio: 'ignore',
  });
  const stop = (): void => void child.kill();
  process.on('SIGINT', stop).on('SIGTERM', stop);
  const status = await new Promise((ended) => child.on('error', ended).on('exit', ended));
  process.off('SIGINT', stop).off('SIGTERM', stop);
  if (status === 0 || child.killed) return undefined;
  if (Date.now() - started < STARTING_MS) return 'Electron cannot start here';
  throw new AmbitError(
    'The window ended unexpectedly. Your projects and collections are as they were.',
  );
}
