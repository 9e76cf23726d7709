import { counted } from '../../common/words.ts';
import { AmbitError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import type { Letters } from '../../engine/letters.ts';
import { CutOff } from '../files/byteReader.ts';
import { startGit, type GitProcess } from './gitProcess.ts';
import type { LetterDecoder } from './letterDecoder.ts';
import { startsAsBinary } from './textLetters.ts';

const LF = 0x0a;
/** A zero byte this early spares holding the rest of a large binary file. */
const PROBE_BYTES = 8000;

/** The given blobs as letters, in order, from one `git cat-file --batch`. */
export class BlobReader {
  readonly #repository: string;
  readonly #git: GitProcess;
  readonly #decoder: LetterDecoder;
  #buffer = Buffer.alloc(PROBE_BYTES);

  constructor(repository: string, objects: string[], decoder: LetterDecoder) {
    this.#decoder = decoder;
    this.#repository = repository;
    const input = objects.map((object) => `${object}\n`).join('');
    this.#git = startGit(repository, ['cat-file', '--batch', '--buffer'], input);
  }

  /** Valid until the next call; undefined for a binary file. `name` is for errors. */
  async next(name: string, path: string): Promise<Letters | undefined> {
    const header = await this.#git.output.field(LF);
    const size = Number(/ blob (\d+)$/.exec(String(header))?.[1]);
    if (Number.isNaN(size)) {
      this.#refuse(name, 'is missing. The repository is a partial clone, or damaged');
    }
    const probed = Math.min(size, PROBE_BYTES);
    await this.#read(name, probed, this.#buffer);
    // Git ends each blob with a line feed.
    const remaining = size - probed + 1;
    if (startsAsBinary(this.#buffer.subarray(0, probed))) {
      await this.#read(name, remaining);
      return undefined;
    }
    if (size > LIMITS.recordLetters) {
      this.#refuse(name, `is over the limit of ${counted(LIMITS.recordLetters, 'letter')}`);
    }
    if (this.#buffer.length <= size) {
      const larger = Buffer.alloc(Math.max(size + 1, 2 * this.#buffer.length));
      this.#buffer.copy(larger, 0, 0, probed);
      this.#buffer = larger;
    }
    await this.#read(name, remaining, this.#buffer.subarray(probed));
    return this.#decoder.decode(this.#buffer.subarray(0, size), path);
  }

  close(): Promise<void> {
    return this.#git.stop();
  }

  async #read(name: string, length: number, target?: Buffer): Promise<void> {
    try {
      await this.#git.output.skip(length, target);
    } catch (error) {
      if (error instanceof CutOff) this.#refuse(name, 'was cut off by git');
      throw error;
    }
  }

  #refuse(name: string, cause: string): never {
    throw new AmbitError(`${this.#repository}: the content of ${name} ${cause}.`);
  }
}
