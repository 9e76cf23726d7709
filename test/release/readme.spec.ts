import { expect, test } from '@playwright/test';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { ROOT } from '../support/tools.ts';
import { newMachine } from './newMachine.ts';

test('with only Node, npm and git, a clone installs, starts and passes its tests', async () => {
  const { folder: cwd, env } = newMachine();
  const npm = (...args) => {
    const options = { cwd, env: { ...env, NO_COLOR: '1' }, encoding: 'utf8', maxBuffer: 2 ** 28 };
    const { status, stdout, stderr } = spawnSync('npm', args, options);
    expect(status, stdout + stderr).toBe(0);
    return stdout;
  };
  try {
    execFileSync('git', ['clone', '--quiet', ROOT, cwd], { env });
    npm('ci', '--prefer-offline');
    expect(existsSync(join(cwd, 'node_modules/better-sqlite3/build'))).toBe(false);

    // In a group of its own, so that npm, its shell and the server end together.
    const started = spawn('npm', ['start'], { cwd, env, detached: true });
    const ended = once(started, 'close');
    let page = '';
    try {
      for await (const line of createInterface(started.stdout)) {
        if (!line.startsWith('http://127.0.0.1:')) continue;
        page = await (await fetch(line)).text();
        break;
      }
    } finally {
      process.kill(-started.pid!);
      started.stdout.resume();
      await ended;
    }
    expect(page).toContain('<title>Ambit');

    expect(npm('test')).toMatch(/Tests +\d{3,} passed/);
  } finally {
    rmSync(dirname(cwd), { recursive: true, force: true });
  }
});
