#!/usr/bin/env node
// Plain JavaScript, since it runs on whatever Node the user has. SQLite needs Node 22, so an older
// one hands over to the Node that is installed as an optional dependency. Under `ulimit -v`, any
// Node hands over to one that is started to reserve few addresses.
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const main = new URL('../../dist/main/cli.js', import.meta.url);
const { existsSync, readFileSync } = require('node:fs');

/** @param {string} message */
function fail(message) {
  process.stderr.write(`ambit: ${message}\n`);
  process.exit(1);
}

function newerNode() {
  const { dirname, join } = require('node:path');
  const system = process.platform === 'win32' ? 'win' : process.platform;
  const binary = process.platform === 'win32' ? 'node.exe' : 'node';
  // The platform's own package serves where install scripts were not run.
  for (const name of [
    'node',
    `node-${system}-${process.arch}`,
    `node-bin-${system}-${process.arch}`,
  ]) {
    try {
      const path = join(dirname(require.resolve(`${name}/package.json`)), 'bin', binary);
      if (existsSync(path)) return path;
    } catch {
      // Not installed.
    }
  }
  return fail(`Node 22 or later is needed, and this is ${process.version}.`);
}

/** What `ulimit -v` or a batch system has set, in words. Only Linux holds a process to it. */
function addressLimit() {
  try {
    const bytes = /^Max address space +(\d+)/m.exec(
      readFileSync('/proc/self/limits', 'latin1'),
    )?.[1];
    return bytes && `${(Number(bytes) / 1e9).toFixed(1)} GB (ulimit -v ${Number(bytes) / 1024})`;
  } catch {
    return undefined;
  }
}

/**
 * The standard three, any that an argument names, as a shell's `<(…)` does, and two to spare.
 * @returns {('inherit' | 'ignore' | 'pipe' | 'ipc' | number)[]}
 */
function passedDescriptors() {
  const named = process.argv
    .map((word) => /\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(word))
    .flatMap((found) => (found && existsSync(found[0]) ? [Number(found[1])] : []));
  return Array.from({ length: Math.max(2, ...named) + 3 }, (_, descriptor) =>
    descriptor <= 2 ? 'inherit' : named.includes(descriptor) ? descriptor : 'ignore',
  );
}

/**
 * @param {string} node
 * @param {string | undefined} limit
 */
function handOver(node, limit) {
  const script = require('node:url').fileURLToPath(main);
  // Otherwise each WebAssembly memory reserves 8 GB of addresses, and each thread's malloc 64 MB.
  const flags = limit ? ['--disable-wasm-trap-handler'] : [];
  const stdio = passedDescriptors();
  const place = (/** @type {'ipc' | number} */ use) => {
    const free = stdio.indexOf('ignore');
    stdio[free] = use;
    return free;
  };
  // The channel closes if this process is killed outright, and the child then ends too.
  place('ipc');
  /** @type {NodeJS.ProcessEnv} */
  const env = limit
    ? { MALLOC_ARENA_MAX: '1', ...process.env, AMBIT_ADDRESS_LIMIT: limit }
    : process.env;
  if (limit && !process.argv.some((word) => /(stderr|\/fd\/2)$/.test(word))) {
    // Ambit's messages take a descriptor of their own, which keeps them apart from V8's last words.
    env.AMBIT_MESSAGES = String(place(2));
    stdio[2] = 'pipe';
  }
  const child = require('node:child_process').spawn(
    node,
    [...flags, script, ...process.argv.slice(2)],
    { env, stdio },
  );
  let lastWords = '';
  child.stderr?.on('data', (/** @type {Buffer} */ chunk) => (lastWords += chunk));
  const signals = /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP']);
  for (const signal of signals) process.on(signal, () => child.kill(signal));
  child.on('error', (/** @type {Error} */ error) => fail(`Cannot start Node: ${error.message}`));
  child.on('close', (/** @type {number | null} */ status, /** @type {string | null} */ signal) => {
    // This is how V8 ends when its own heap cannot grow.
    if (limit && ['SIGABRT', 'SIGTRAP', 'SIGILL', 'SIGSEGV'].includes(signal ?? ''))
      fail(
        `Memory ran out. This process is limited to ${limit}; raise that. Your collections are as they were.`,
      );
    if (lastWords) process.stderr.write(lastWords);
    if (!signal) process.exit(status ?? 1);
    process.removeAllListeners(signal);
    process.kill(process.pid, signal);
  });
}

// Compiling takes longer than a query. The cache lives in the temporary folder, and is optional.
require('node:module').enableCompileCache?.();

const limit = addressLimit();
if (!existsSync(main)) fail('The project is not built. Run "npm run build".');
else if (parseInt(process.versions.node) < 22) handOver(newerNode(), limit);
else if (limit) handOver(process.execPath, limit);
else await import(main.href);
