#!/usr/bin/env node
// Plain JavaScript, since it runs on whatever Node the user has. SQLite needs Node 22, so an older
// one hands over to the Node that is installed as an optional dependency.
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const main = new URL('../../dist/main/cli.js', import.meta.url);
const { existsSync } = require('node:fs');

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

function handOver() {
  const script = require('node:url').fileURLToPath(main);
  const child = require('node:child_process').spawn(
    newerNode(),
    [script, ...process.argv.slice(2)],
    {
      // The channel closes if this process is killed outright, and the child then ends too.
      stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    },
  );
  const signals = /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP']);
  for (const signal of signals) process.on(signal, () => child.kill(signal));
  child.on('error', (/** @type {Error} */ error) => fail(`Cannot start Node: ${error.message}`));
  child.on('exit', (/** @type {number | null} */ status, /** @type {string | null} */ signal) => {
    if (!signal) process.exit(status ?? 1);
    process.removeAllListeners(signal);
    process.kill(process.pid, signal);
  });
}

// Compiling takes longer than a query. The cache lives in the temporary folder, and is optional.
require('node:module').enableCompileCache?.();

if (!existsSync(main)) fail('The project is not built. Run "npm run build".');
else if (parseInt(process.versions.node) >= 22) await import(main.href);
else handOver();
