// Runs on Windows' Node, in a folder where Ambit is installed, and prints what it saw as JSON.
import { build, open } from 'ambit';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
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

  async server() {
    ambit('index', 'first.fa', '-o', 'served.ambit');
    const env = { ...process.env, AMBIT_HOME: 'home' };
    const server = spawn(process.execPath, [LAUNCHER, 'serve', 'served.ambit'], { env });
    try {
      const url = String(await once(server.stdout, 'data')).trim();
      async function post(route, body) {
        const reply = await fetch(url + route, { method: 'POST', body: JSON.stringify(body) });
        const { value, error } = await reply.json();
        if (error) throw new Error(error.message);
        return value;
      }
      const flanks = { left: 20, right: 20, strand: 'both', mismatches: 0, minCount: 1, where: [] };
      const options = { ...flanks, literal: false, ignoreCase: false, noAmbiguous: false };
      const arrangement = { sort: 'count', reversed: false, contains: '', branch: null };
      const count = async (collection) =>
        (await post('call/search', { query: { collection, pattern, options }, arrangement }))
          .occurrences;

      const counts = [await count(1)];
      ambit('index', 'more.fa', '-o', 'served.ambit', '--append');
      counts.push(await count(1));
      const inputs = await post('choose', ['more.fa']);
      await post('call/import', { target: { collection: 1 }, inputs });
      counts.push(await count(1));
      ambit('optimize', 'served.ambit');
      counts.push(await count(1));
      const { collection } = await post('call/import', { target: { name: 'own' }, inputs });
      counts.push(await count(collection));
      await post('call/removeCollection', { id: collection });
      return {
        counts,
        left: readdirSync('home/collections'),
        page: await (await fetch(url)).text(),
      };
    } finally {
      server.kill();
    }
  },
};

console.log(JSON.stringify({ platform: process.platform, ...(await SCENES[scene]()) }));
