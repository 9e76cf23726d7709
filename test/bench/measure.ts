import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { LAUNCHER, onPath } from '../support/tools.ts';

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

const hasGnuTime = /GNU/.test(spawnSync('time', ['--version'], { encoding: 'utf8' }).stdout ?? '');

/**
 * One whole process. `input` is streamed to it. Its `cpu` seconds and peak `megabytes` are NaN
 * without GNU time, and `report` then leaves them out.
 */
export async function timed(command, args, input?) {
  const started = performance.now();
  const child = hasGnuTime
    ? spawn('time', ['-f', '\\n%U %S %M', command, ...args])
    : spawn(command, args);
  const [stdout, stderr, [status]] = await Promise.all([
    child.stdout.toArray(),
    child.stderr.toArray(),
    once(child, 'close'),
    input ? pipeline(input, child.stdin) : child.stdin.end(),
  ]);
  const seconds = (performance.now() - started) / 1000;
  const said = Buffer.concat(stderr).toString();
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed: ${said}`);
  const usage = hasGnuTime ? /\n(\S+) (\S+) (\d+)\n$/.exec(said) : null;
  const [, user, system, kibibytes] = Array.from(usage ?? [], Number);
  return {
    seconds,
    cpu: user + system,
    megabytes: (kibibytes * 1024) / 1e6,
    stdout: Buffer.concat(stdout).toString(),
    stderr: said.slice(0, usage?.index),
  };
}

export async function timedAmbit(args, input?) {
  const outcome = await timed(
    process.execPath,
    ['--import', join(import.meta.dirname, 'usage.js'), LAUNCHER, ...args],
    input,
  );
  return { ...outcome, ...JSON.parse(outcome.stderr.trim().split('\n').at(-1)!) };
}

/** Takes turns between the jobs, so that a slow spell of the machine hits all. Gives each one's medians. */
export async function alternate(rounds, ...jobs) {
  const runs = jobs.map(() => []);
  for (let round = 0; round < rounds; round++)
    for (const [i, job] of jobs.entries()) if (job) runs[i].push(await job());
  return runs.map((all) =>
    Object.fromEntries(
      Object.entries(all[0] ?? {}).map(([name, value]) => [
        name,
        typeof value === 'number' ? median(all.map((run) => run[name])) : value,
      ]),
    ),
  );
}

export const missingPeers = new Set<string>();

/** The job of a peer, if it is on PATH. */
export function peer(name, ...commands) {
  if (!onPath(name)) return void missingPeers.add(name);
  return async () => {
    const outcomes = [];
    for (const args of commands) outcomes.push(await timed(name, args));
    return {
      seconds: outcomes.reduce((sum, { seconds }) => sum + seconds, 0),
      cpu: outcomes.reduce((sum, { cpu }) => sum + cpu, 0),
      megabytes: Math.max(...outcomes.map(({ megabytes }) => megabytes)),
      stdout: outcomes.at(-1).stdout,
    };
  };
}

export const missedTargets: string[] = [];

export function report(name, value, unit, target: { most?: number; least?: number } = {}) {
  if (!Number.isFinite(value)) return;
  const { most = Infinity, least = -Infinity } = target;
  const isMet = value <= most && value >= least;
  const verdict = Object.entries(target).map(
    ([side, bound]) => `  (at ${side} ${bound}: ${isMet ? 'met' : 'MISSED'})`,
  );
  console.log(
    `${name.padEnd(72)}${String(Number(value.toPrecision(3))).padStart(9)} ${unit}${verdict}`,
  );
  if (!isMet) missedTargets.push(name);
}
