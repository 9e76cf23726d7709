// Runs on Windows' Node, in a folder where Ambit is installed, and prints what it saw as JSON.
import { build, open } from 'ambit';
import { execFileSync } from 'node:child_process';
import { closeSync, mkdirSync, openSync, readdirSync } from 'node:fs';

const LAUNCHER = 'node_modules/ambit/src-main/cli/launch.js';
const [scene, pattern] = process.argv.slice(2);
const ambit = (...args) =>
  execFileSync(process.execPath, [LAUNCHER, ...args], { encoding: 'utf8', stdio: 'pipe' });
const segmentsIn = (path) => readdirSync(path).filter((name) => name.endsWith('.segment')).length;

const SCENES = {
  /** The reader touches no block until its segments have been merged away. */
  async library() {
    const output = 'read ü.ambit';
    mkdirSync(output);
    await build({ inputs: ['first.fa'], output, segmentSize: 100_000 });
    const reader = await open(output);
    await build({ inputs: ['more.fa'], output, append: true });
    ambit('index', 'more.fa', '-o', output, '--append');
    ambit('optimize', output);
    const before = reader.query(pattern);
    reader.close();
    ambit('optimize', output, '--kind', 'fm');
    const later = await open(output);
    const after = later.query(pattern);
    later.close();
    return { before, after, segments: segmentsIn(output), verdict: ambit('verify', output) };
  },

  /** Windows replaces no file that is open, which is what a virus scanner does to a build. */
  async scanner() {
    await build({ inputs: ['more.fa'], output: 'held.ambit' });
    const held = openSync('held.ambit/collection.sqlite', 'r');
    let letGo = false;
    const onProgress = ({ stage }) =>
      stage === 'saving' && setTimeout(() => (closeSync(held), (letGo = true)), 500);
    await build({ inputs: ['more.fa'], output: 'held.ambit', append: true }, { onProgress });
    return { letGo, records: JSON.parse(ambit('info', 'held.ambit', '--format', 'json')).records };
  },
};

console.log(JSON.stringify({ platform: process.platform, ...(await SCENES[scene]()) }));
