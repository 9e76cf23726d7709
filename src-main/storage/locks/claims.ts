/**
 * A claim is an empty file whose name says who is writing:
 *
 *   write.lock.REACH.PROCESS.RANDOM.NAMESPACE.HOST
 *
 * A writer makes its own first, and only then looks for others, so two can never both go on. No
 * name is used twice, so clearing a dead writer's claim cannot remove a live one.
 */
import { randomBytes } from 'node:crypto';
import { readdirSync, readlinkSync } from 'node:fs';
import { hostname } from 'node:os';
import { isRunning } from '../files.ts';
import { LOCK_FILE } from './systemLock.ts';

/** Who would see the system's lock that a writer holds beside its claim. */
export type Reach = 'everywhere' | 'machine' | 'none';

export interface Claim {
  file: string;
  reach: Reach;
  process: number;
  /** Containers on one host number their processes apart. */
  namespace: string;
  host: string;
}

const CLAIM = /^write\.lock\.(everywhere|machine|none)\.(\d+)\.\w+\.(\d+)\.(.*)$/;

export function newClaim(reach: Reach): Claim {
  const host = hostname()
    .replace(/[^\w.-]|\.$/g, '_')
    .slice(0, 100);
  const namespace = processNamespace();
  const file = [LOCK_FILE, reach, process.pid, randomBytes(4).toString('hex'), namespace, host];
  return { file: file.join('.'), reach, process: process.pid, namespace, host };
}

export function claimsIn(folder: string): Claim[] {
  return readdirSync(folder).flatMap((file) => {
    const [, reach, owner, namespace, host] = CLAIM.exec(file) ?? [];
    return reach ? [{ file, reach: reach as Reach, process: Number(owner), namespace, host }] : [];
  });
}

/** Only what is certain: a writer on another machine may be silent for hours and still at work. */
export function hasEnded(other: Claim, own: Claim): boolean {
  if (other.reach === 'everywhere' && own.reach === 'everywhere') return true;
  if (other.host !== own.host || other.namespace !== own.namespace) return false;
  return (other.reach !== 'none' && own.reach !== 'none') || !isRunning(other.process);
}

function processNamespace(): string {
  try {
    return readlinkSync('/proc/self/ns/pid').replace(/\D/g, '');
  } catch {
    return '0';
  }
}
