import { readFileSync } from 'node:fs';
import { totalmem } from 'node:os';
import { posix } from 'node:path';
import { freeAddresses, THREAD_BYTES } from '../../sources/addressSpace.ts';

/** Other programs need the rest of a machine; a job's own limit is for the build to use. */
const SHARE_OF_MACHINE = 0.5;
const SHARE_OF_JOB = 0.8;
/** Arrays reserve addresses that they never fill. */
const SHARE_OF_ADDRESSES = 0.5;
const LEAST_FOR_ADDRESSES = 400_000_000;

export interface MemoryBudget {
  /** What a build plans for, in bytes. */
  planned: number;
  /** What a single record may take, since it cannot be split. */
  most: number;
  setBy: 'option' | 'job' | 'machine';
}

export function memoryBudget(
  given: number | undefined,
  machine: number = totalmem(),
  job: number = cgroupLimit(),
): MemoryBudget {
  const most = Math.min(machine, job);
  const setBy = job < machine ? 'job' : 'machine';
  if (given !== undefined && given <= most) return { planned: given, most: given, setBy: 'option' };
  if (given !== undefined) return { planned: SHARE_OF_JOB * most, most, setBy };
  const addresses = SHARE_OF_ADDRESSES * (freeAddresses() - 2 * THREAD_BYTES);
  const planned = Math.min(
    SHARE_OF_MACHINE * machine,
    SHARE_OF_JOB * job,
    Math.max(LEAST_FOR_ADDRESSES, addresses),
  );
  return { planned, most, setBy };
}

/**
 * The tightest limit of this process's control group and those above it: a scheduler such as Slurm
 * sets it on the job, and runs the command further down, where Node alone would look.
 */
export function cgroupLimit(root = '/'): number {
  const read = (path: string): string => {
    try {
      return readFileSync(posix.join(root, path), 'latin1');
    } catch {
      return '';
    }
  };
  const limits = [Infinity];
  for (const [, controllers, group] of read('proc/self/cgroup').matchAll(/^\d+:(.*?):(\/.*)$/gm)) {
    const isUnified = controllers === '';
    if (!isUnified && !controllers.split(',').includes('memory')) continue;
    const steps = group.split('/');
    for (let depth = 1; depth <= steps.length; depth++) {
      const folder = posix.join(
        'sys/fs/cgroup',
        isUnified ? '' : 'memory',
        ...steps.slice(0, depth),
      );
      for (const file of isUnified ? ['memory.max', 'memory.high'] : ['memory.limit_in_bytes'])
        limits.push(Number(read(posix.join(folder, file))) || Infinity);
    }
  }
  return Math.min(...limits);
}
