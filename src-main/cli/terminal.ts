import { isatty } from 'node:tty';

export const STANDARD_OUTPUT = 1;
/** Set by the launcher, in words, where `ulimit -v` is. */
export const ADDRESS_LIMIT = process.channel && process.env.AMBIT_ADDRESS_LIMIT;
/** Under that limit the launcher may keep descriptor 2 for itself. */
export const STANDARD_ERROR = Number((ADDRESS_LIMIT && process.env.AMBIT_MESSAGES) || 2);

/**
 * The stream to write to in place of a descriptor, if that is a Windows console. Written to
 * directly, a console reads bytes in its old code page and takes no escape sequences.
 */
export function windowsConsole(descriptor: number): NodeJS.WriteStream | undefined {
  if (process.platform !== 'win32' || !isatty(descriptor)) return undefined;
  return descriptor === STANDARD_OUTPUT ? process.stdout : process.stderr;
}
