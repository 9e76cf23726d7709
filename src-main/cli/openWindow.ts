import { spawn } from 'node:child_process';
import { dirname, join, resolve } from 'node:path';
import { finished } from 'node:stream/promises';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { AmbitError } from '../common/errors.ts';
import { readInfo } from '../collection/querying/info.ts';
import { findElectron } from './findElectron.ts';
import { say } from './messages.ts';
import { serve } from './serve.ts';

/** A window that fails later than this did start. */
const STARTING_MS = 10_000;
const LAST_WORDS_MS = 500;

interface Obstacle {
  cause: string;
  remedy?: string;
}

export async function openWindow(collection: string | undefined): Promise<void> {
  if (collection !== undefined) readInfo(collection);
  const obstacle = await tryWindow(collection);
  if (!obstacle) return;
  say(`${obstacle.cause}, so Ambit serves its interface on loopback instead.`);
  if (obstacle.remedy) say(obstacle.remedy);
  await serve(collection);
}

/** Gives why there is no window, or nothing once it has been closed. */
async function tryWindow(collection: string | undefined): Promise<Obstacle | undefined> {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY)
    return { cause: 'There is no display' };
  const electron = await findElectron(() => say('Downloading Electron, which is needed once…'));
  if ('reason' in electron) return { cause: electron.reason };
  const flags = [
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ...(collection === undefined ? [] : [`--collection=${resolve(collection)}`]),
  ];
  const started = Date.now();
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const child = spawn(electron.path, [fileURLToPath(new URL('../..', import.meta.url)), ...flags], {
    env,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let firstWords = '';
  child.stderr.on('data', (chunk: Buffer) => (firstWords = (firstWords + chunk).slice(0, 10_000)));
  const stop = (): void => void child.kill();
  process.on('SIGINT', stop).on('SIGTERM', stop);
  const status = await new Promise((ended) => child.on('error', ended).on('exit', ended));
  process.off('SIGINT', stop).off('SIGTERM', stop);
  // Its helper processes may keep the pipe open.
  await Promise.race([
    finished(child.stderr).catch(() => undefined),
    setTimeout(LAST_WORDS_MS, null, { ref: false }),
  ]);
  child.stderr.destroy();
  if (status === 0 || child.killed) return undefined;
  if (Date.now() - started < STARTING_MS) return obstacleIn(firstWords, electron.path);
  throw new AmbitError(
    'The window ended unexpectedly. Your projects and collections are as they were.',
  );
}

/** From what Electron wrote as it failed. */
function obstacleIn(words: string, electron: string): Obstacle {
  if (/FATAL.*(sandbox|credentials\.cc|zygote_host)/.test(words)) {
    const helper = `'${join(dirname(electron), 'chrome-sandbox').replaceAll("'", "'\\''")}'`;
    return {
      cause:
        'This system does not let the window make its sandbox, as Ubuntu 24.04 does not by default',
      remedy: `To allow it, run: sudo chown root ${helper} && sudo chmod 4755 ${helper}`,
    };
  }
  const [firstLine] = words.trim().split('\n');
  return { cause: `Electron cannot start here${firstLine && ` (${firstLine.slice(0, 300)})`}` };
}
