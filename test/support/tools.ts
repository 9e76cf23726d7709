import { spawn, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

export const ROOT = resolve(import.meta.dirname, '../..');
export const LAUNCHER = join(ROOT, 'src-main/cli/launch.js');
export const DATA = resolve(ROOT, '../shared/data');
export const hasData = existsSync(DATA);
export const isWindows = process.platform === 'win32';

export function onPath(program) {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, isWindows ? `${program}.exe` : program))
    .find((path) => existsSync(path));
}

export const SEVEN_ZIP = ['7zz', '7z'].find(onPath);
/** macOS and Windows have bsdtar as `tar`. */
export const [GNU_TAR, BSD_TAR] = [/GNU tar/, /bsdtar/].map((maker) =>
  ['tar', 'gtar', 'bsdtar'].find((name) =>
    maker.test(spawnSync(name, ['--version'], { encoding: 'utf8' }).stdout ?? ''),
  ),
);

/** Runs the built command line to its end. */
export function ambit(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [LAUNCHER, ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
    ...options,
  });
  return { status, stdout, stderr };
}

/** The same, for a command that must succeed. Gives its standard output. */
export function run(args, options = {}) {
  const { status, stdout, stderr } = ambit(args, options);
  if (status !== 0) throw new Error(`ambit ${args.join(' ')} ended with ${status}: ${stderr}`);
  return stdout;
}

export function jsonRows(args, options = {}) {
  return run([...args, '--format', 'jsonl'], options)
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

/** Starts a command that serves, and gives its address once it is printed. */
export async function serving(args, env, command = [process.execPath, LAUNCHER]) {
  const child = spawn(command[0], [...command.slice(1), ...args], {
    env: { ...process.env, ...env },
  });
  const ended = new Promise((done) => child.on('close', done));
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  const url = await new Promise<string>((found, fail) => {
    child.stdout.once('data', (chunk) => found(String(chunk).trim()));
    void ended.then(() => fail(new Error(`It ended without serving: ${stderr}`)));
  });
  async function stop() {
    child.kill();
    return { status: await ended, stderr };
  }
  async function call(method, argument = {}) {
    const reply = await fetch(`${url}call/${method}`, {
      method: 'POST',
      // A test that waits for a command meanwhile would not notice a kept connection end.
      headers: { connection: 'close' },
      body: JSON.stringify(argument),
    });
    const { value, error } = await reply.json();
    if (error) throw new Error(error.message);
    return value;
  }
  return { url, stop, call };
}

/** An environment in which Node first loads a module of this folder. */
export function preloading(module, more = {}) {
  const url = pathToFileURL(join(import.meta.dirname, module));
  return { ...process.env, NODE_OPTIONS: `--import=${url}`, ...more };
}
