import { AmbitError } from '../../common/errors.ts';
import { CutOff } from '../files/byteReader.ts';

/** The data may be sound, but uses something that Ambit does not read. */
export class Unsupported extends Error {}

/** Words a decoder's failure for the user. */
export async function* explained<T>(
  items: AsyncIterable<T>,
  path: string,
  format: string,
): AsyncGenerator<T> {
  try {
    yield* items;
  } catch (error) {
    if (error instanceof AmbitError) throw error;
    const { code, message } = error as NodeJS.ErrnoException;
    if (error instanceof Unsupported) {
      throw new AmbitError(`${path} ${message}. Unpack it first.`);
    }
    const cause =
      error instanceof CutOff || code === 'Z_BUF_ERROR'
        ? `is truncated: its ${format} data ends too early`
        : `is corrupt: its ${format} data is damaged (${message})`;
    throw new AmbitError(`${path} ${cause}. Download or copy it again.`);
  }
}
