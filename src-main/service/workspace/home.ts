import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { AmbitError } from '../../common/errors.ts';
import { clearAbandoned } from '../../storage/collectionEdit.ts';

/** The user's data folder, the same for the window and the server. */
export function homeFolder(): string {
  const { AMBIT_HOME, APPDATA, XDG_DATA_HOME } = process.env;
  if (AMBIT_HOME) return resolve(AMBIT_HOME);
  if (process.platform === 'win32') return join(APPDATA || homedir(), 'Ambit');
  if (process.platform === 'darwin')
    return join(homedir(), 'Library', 'Application Support', 'Ambit');
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'ambit');
}

/** The folder of the indexes that the window builds. Nothing outside it is ever deleted. */
export class IndexFolder {
  private readonly path: string;

  constructor(home: string) {
    this.path = join(home, 'collections');
    mkdirSync(this.path, { recursive: true });
    for (const name of readdirSync(this.path)) {
      const [, target] = /^\.(.+)\.partial$/.exec(name) ?? [];
      try {
        if (target) clearAbandoned(join(this.path, target));
      } catch (error) {
        // Another process is still importing there, or the disk is full.
        if (!(error instanceof AmbitError)) throw error;
      }
    }
  }

  newPath(name: string): string {
    const stem = name.replace(/[^\p{L}\p{N}]+/gu, '-').slice(0, 40);
    return join(this.path, `${stem}-${randomBytes(3).toString('hex')}.ambit`);
  }

  list(): string[] {
    return readdirSync(this.path)
      .filter((name) => name.endsWith('.ambit'))
      .map((name) => join(this.path, name));
  }

  owns(path: string): boolean {
    return dirname(path) === this.path && existsSync(path);
  }

  discard(path: string): void {
    if (this.owns(path)) rmSync(path, { recursive: true, force: true });
  }
}
