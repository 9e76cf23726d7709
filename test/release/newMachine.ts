import { existsSync, mkdirSync, mkdtempSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';

/** npm itself runs every script with `sh`. */
const PROGRAMS = ['node', 'npm', 'git', 'sh'];
/** What npm, Playwright and these tests have set, and a display. */
const NOT_A_USERS =
  /^(npm_(package|lifecycle|config_local_prefix|node_execpath)|NODE$|FORCE_COLOR|AMBIT_|ELECTRON_|PW|PLAYWRIGHT|TEST_|(WAYLAND_)?DISPLAY)/;

/** An empty folder, and an environment whose PATH has the user's own Node, npm and git and no more. */
export function newMachine(more: string[] = []) {
  const root = mkdtempSync(join(tmpdir(), 'ambit-machine-'));
  const [bin, folder] = ['bin', 'work'].map((name) => join(root, name));
  for (const path of [bin, folder]) mkdirSync(path);
  const own = process.env.PATH!.split(delimiter).filter((path) => !path.includes('node_modules'));
  for (const name of [...PROGRAMS, ...more])
    symlinkSync(own.map((path) => join(path, name)).find(existsSync)!, join(bin, name));
  const kept = Object.entries(process.env).filter(([name]) => !NOT_A_USERS.test(name));
  const env = { ...Object.fromEntries(kept), PATH: bin, AMBIT_HOME: join(root, 'home') };
  return { folder, env };
}
