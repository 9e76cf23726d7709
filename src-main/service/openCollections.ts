import { randomUUID } from 'node:crypto';
import { MappedCollection } from '../storage/mappedCollection.ts';
import type { Lent, QueryThread } from './queryThread.ts';

const MOST_OPEN = 4;

/** The mappings that the main thread owns and lends to its workers. */
export class OpenCollections {
  private readonly threads: readonly QueryThread[];
  /** By path, the least recently used first. */
  private readonly open = new Map<string, { handle: string; mapped: MappedCollection }>();

  constructor(threads: readonly QueryThread[]) {
    this.threads = threads;
  }

  /** The collection's present state, even if another program has changed it. */
  lend(path: string): Lent {
    if (this.open.get(path)?.mapped.isStale()) void this.release(path);
    let entry = this.open.get(path);
    if (!entry) {
      const { mapped, catalogue } = MappedCollection.open(path);
      catalogue.close();
      entry = { handle: randomUUID(), mapped };
    }
    this.open.delete(path);
    this.open.set(path, entry);
    if (this.open.size > MOST_OPEN) void this.release([...this.open.keys()][0]);
    return { handle: entry.handle, shared: entry.mapped.shared };
  }

  /** Running tasks finish first, unless they are cancelled. */
  async release(path: string, cancelTasks = false): Promise<void> {
    const entry = this.open.get(path);
    if (!entry) return;
    this.open.delete(path);
    await Promise.all(this.threads.map((thread) => thread.forget(entry.handle, cancelTasks)));
    entry.mapped.close();
  }

  async close(): Promise<void> {
    await Promise.all([...this.open.keys()].map((path) => this.release(path, true)));
  }
}
