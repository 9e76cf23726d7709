import {
  createReadStream,
  createWriteStream,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  statSync,
} from 'node:fs';
import type { ServerResponse } from 'node:http';
import { basename, dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { fileError, isRunning } from '../storage/files.ts';
import { Refusal } from './guard.ts';

/** Files on their way from or to a browser. They last no longer than the server. */
export class Transfers {
  private readonly folder: string;
  private readonly downloads = new Map<string, string>();

  constructor(home: string) {
    const all = join(home, 'transfers');
    mkdirSync(all, { recursive: true });
    for (const owner of readdirSync(all))
      if (!isRunning(parseInt(owner))) rmSync(join(all, owner), { recursive: true, force: true });
    this.folder = mkdtempSync(join(all, `${process.pid}-`));
  }

  async receive(name: string, body: AsyncIterable<Buffer>): Promise<string> {
    const path = this.newPath(name);
    await this.fill(path, () => pipeline(body, createWriteStream(path)));
    return path;
  }

  /** Gives the id under which the written file can be fetched once. */
  async offer(name: string, write: (path: string) => Promise<void>): Promise<string> {
    const path = this.newPath(name);
    await this.fill(path, () => write(path));
    this.downloads.set(basename(dirname(path)), path);
    return basename(dirname(path));
  }

  async send(id: string, response: ServerResponse): Promise<void> {
    const path = this.downloads.get(id);
    if (!path) throw new Refusal(404, 'That download is no longer here.');
    this.downloads.delete(id);
    response.writeHead(200, {
      'content-type': 'application/octet-stream',
      'content-length': statSync(path).size,
      'content-disposition': `attachment; filename*=UTF-8''${encodeURIComponent(basename(path))}`,
    });
    await pipeline(createReadStream(path), response).finally(() =>
      rmSync(dirname(path), { recursive: true, force: true }),
    );
  }

  close(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }

  private newPath(name: string): string {
    return join(mkdtempSync(join(this.folder, 'file-')), name.replace(/[/\\\0]|^\.*$/g, '_'));
  }

  private async fill(path: string, write: () => Promise<void>): Promise<void> {
    try {
      await write();
    } catch (error) {
      rmSync(dirname(path), { recursive: true, force: true });
      throw fileError(error, 'write', path);
    }
  }
}
