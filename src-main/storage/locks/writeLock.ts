import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { AmbitError } from '../../common/errors.ts';
import { pause, removeIfPossible } from '../files.ts';
import type { Sql } from '../sql.ts';
import { claimsIn, hasEnded, newClaim, type Claim } from './claims.ts';
import { locksAreShared, takeSystemLock } from './systemLock.ts';

/** Two writers that start together both step back, each for a time of its own. */
const LONGEST_STEP_BACK_MS = 40;
const PATIENCE_MS = 200;

/**
 * Makes a process a folder's only writer. The system's lock does so where there is one; a claim
 * does so where there is none, or where it does not reach the other machines.
 */
export class WriteLock {
  readonly hasSystemLock: boolean;
  private readonly system: Sql | undefined;
  private readonly claim: Claim;
  private readonly name: string;
  private folder: string;

  /** `name` is what the user calls the folder. */
  constructor(folder: string, name: string, patienceMs = PATIENCE_MS) {
    const system = takeSystemLock(folder);
    if (system === 'held') throw beingChanged(name);
    this.system = system === 'unsupported' ? undefined : system;
    this.hasSystemLock = this.system !== undefined;
    this.folder = folder;
    this.name = name;
    this.claim = newClaim(
      !this.system ? 'none' : locksAreShared(folder) ? 'everywhere' : 'machine',
    );
    try {
      const deadline = Date.now() + patienceMs;
      for (let rival; (rival = this.stake()); pause(Math.random() * LONGEST_STEP_BACK_MS)) {
        removeIfPossible(this.path);
        if (Date.now() < deadline) continue;
        throw beingChanged(
          name,
          ` It is process ${rival.process} on ${rival.host}; if that was killed, delete ${join(folder, rival.file)}.`,
        );
      }
    } catch (error) {
      this.release();
      throw error;
    }
  }

  /** False once somebody has taken this writer for dead. */
  get isHeld(): boolean {
    return existsSync(this.path);
  }

  assertHeld(): void {
    if (!this.isHeld)
      throw new AmbitError(`The lock on ${this.name} was taken away, so nothing was changed.`);
  }

  /** Windows cannot rename a folder that holds an open file. */
  beforeMove(): void {
    if (process.platform === 'win32') this.system?.close();
  }

  movedTo(folder: string): void {
    this.folder = folder;
  }

  release(): void {
    removeIfPossible(this.path);
    this.system?.close();
  }

  private get path(): string {
    return join(this.folder, this.claim.file);
  }

  /** Gives another writer that may be at work. */
  private stake(): Claim | undefined {
    writeFileSync(this.path, '');
    return claimsIn(this.folder).find((other) => {
      if (other.file === this.claim.file) return false;
      if (!hasEnded(other, this.claim)) return true;
      removeIfPossible(join(this.folder, other.file));
      return false;
    });
  }
}

export function beingChanged(name: string, detail = ''): AmbitError {
  return new AmbitError(
    `${name} is being changed by another import. Try again when that has ended.${detail}`,
  );
}
