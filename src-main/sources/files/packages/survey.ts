import { isFault } from '../../../common/errors.ts';
import type { Chunks } from '../byteReader.ts';
import type { Shelf } from '../members.ts';
import { type Contents, contentsOf, type Interest } from './contents.ts';

/** What a preview may read ahead, counting each file as a block more. */
const QUICK_BYTES = 1 << 24;
const FILE_BYTES = 1 << 16;

class Spent extends Error {}

/** Looks at files before they are read. Their faults are left for the reading to report. */
export class Survey {
  private bytesLeft: number;
  private readonly stillWanted: () => void;

  /** `stillWanted` throws if the import was cancelled. */
  constructor(quick: boolean, stillWanted: () => void) {
    this.bytesLeft = quick ? QUICK_BYTES : Infinity;
    this.stillWanted = stillWanted;
  }

  /** Without any that a tar holds twice, since a verdict on one would fall on both. */
  async paths(shelf: Shelf): Promise<string[]> {
    const unique = new Map<string, boolean>();
    try {
      for await (const path of shelf.paths()) {
        unique.set(path, !unique.has(path));
        this.stillWanted();
      }
    } catch (error) {
      rethrowUnlessFault(error);
    }
    return [...unique.keys()].filter((path) => unique.get(path));
  }

  async contents(shelf: Shelf, interests: Map<string, Interest>): Promise<Map<string, Contents>> {
    const found = new Map<string, Contents>();
    const unseen = new Set(interests.keys());
    if (unseen.size === 0) return found;
    try {
      for await (const member of shelf.open(new Set(unseen))) {
        const interest = interests.get(member.path);
        if (!interest) continue;
        this.spend(FILE_BYTES);
        const reading = contentsOf(member, this.metered(member.bytes), interest);
        const contents = await reading.catch(rethrowUnlessFault);
        if (contents) found.set(member.path, contents);
        unseen.delete(member.path);
        if (unseen.size === 0) break;
      }
    } catch (error) {
      if (!(error instanceof Spent)) rethrowUnlessFault(error);
      else for (const path of unseen) found.set(path, { type: undefined, presumed: true });
    }
    return found;
  }

  private async *metered(chunks: Chunks): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) {
      this.spend(chunk.length);
      yield chunk;
    }
  }

  private spend(bytes: number): void {
    this.stillWanted();
    if ((this.bytesLeft -= bytes) < 0) throw new Spent();
  }
}

function rethrowUnlessFault(error: unknown): undefined {
  if (!isFault(error)) throw error;
}
