import { counted } from '../../common/words.ts';
import { AmbitError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import type { Letters } from '../../engine/letters.ts';
import { CutOff } from '../files/byteReader.ts';
import { asInput, gitFields, NotFetched, startGit, type GitProcess } from './gitProcess.ts';
import type { LetterDecoder } from './letterDecoder.ts';
import { startsAsBinary } from './textLetters.ts';

const LF = 0x0a;
/** A zero byte this early spares holding the rest of a large binary file. */
const PROBE_BYTES = 8000;

export const MISSING_ADVICE =
  'The repository is a partial clone, or damaged, and Ambit never fetches. Use a full clone, or --skip-missing to read the rest';

/** Lists all that there is, since to ask a partial clone for an object that it lacks is to fetch. */
export async function missingAmong(repository: string, objects: string[]): Promise<Set<string>> {
  const missing = new Set(objects);
  const command = ['cat-file', '--batch-all-objects', '--unordered', '--batch-check=%(objectname)'];
  for await (const object of gitFields(repository, command, '\n')) {
    missing.delete(object.toString());
    if (missing.size === 0) break;
  }
  return missing;
}

/** The given blobs as letters, in order, from one `git cat-file --batch`. */
export class BlobReader {
  readonly #repository: string;
  readonly #git: GitProcess;
  readonly #decoder: LetterDecoder;
  #buffer = Buffer.alloc(PROBE_BYTES);

  constructor(repository: string, objects: string[], decoder: LetterDecoder) {
    this.#decoder = decoder;
    this.#repository = repository;
    this.#git = startGit(repository, ['cat-file', '--batch', '--buffer'], asInput(objects));
  }

  /** Valid until the next call; undefined for a binary file. `name` is for errors. */
  async next(name: string, path: string): Promise<Letters | undefined> {
    const header = await this.#git.output.field(LF).catch((error: unknown) => {
      if (!(error instanceof NotFetched)) throw error;
    });
    const size = Number(/ blob (\d+)$/.exec(String(header))?.[1]);
    if (Number.isNaN(size)) this.#refuse(name, `is missing. ${MISSING_ADVICE}`);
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
