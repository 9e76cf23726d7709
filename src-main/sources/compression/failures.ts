import { AmbitError } from '../../common/errors.ts';
import { isOutOfMemory, outOfMemory } from '../../common/memory.ts';
import { CutOff } from '../files/byteReader.ts';
import { unreadable } from '../files/fileChunks.ts';

const NUMBERED_PART = /\.(\d{3}|z\d\d)$/i;

/** The data may be sound, but uses something that Ambit does not read. */
export class Unsupported extends Error {}

/** Other bytes come after a whole stream. */
export class DataFollows extends Error {
  override message = 'data follows its end';
}

export const encrypted = (): Error => new Unsupported('is protected by a password');
export const joined = (format: string): Error =>
  new Unsupported(`is several ${format} archives in one file, or a part of one`);
export const split = (): Error => new Unsupported('is one part of a split archive');

/** Words a decoder's failure for the user. */
export async function* explained<T>(
  items: AsyncIterable<T>,
  path: string,
  format: string,
): AsyncGenerator<T> {
  try {
    yield* items;
  } catch (error) {
    throw explain(error as NodeJS.ErrnoException, path, format);
  }
}

/** The data is blamed last, once the machine and Ambit's own limits are ruled out. */
function explain(error: NodeJS.ErrnoException, path: string, format: string): AmbitError {
  if (error instanceof AmbitError) return error;
  if (isOutOfMemory(error)) return outOfMemory(`unpack ${path}`, 'Or unpack the file first.');
  if (error.syscall) return unreadable(path, error);
  if (error instanceof Unsupported) {
    return new AmbitError(`${path} ${error.message}. Unpack it first.`);
  }
  const isCutOff = error instanceof CutOff || error.code === 'Z_BUF_ERROR';
  if (isCutOff && NUMBERED_PART.test(path)) return explain(split(), path, format);
  const cause = isCutOff
    ? `is truncated: its ${format} data ends too early`
    : `is corrupt: its ${format} data is damaged (${error.message})`;
  return new AmbitError(`${path} ${cause}. Download or copy it again.`);
}
