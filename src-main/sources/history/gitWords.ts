import { grouped } from '../../common/words.ts';
import { decodeText } from './textLetters.ts';

const MOST_NAMED = 3;

/** A name or message in whatever encoding it was committed. */
export function readable(bytes: Buffer): string {
  return decodeText(bytes)?.text ?? bytes.toString('latin1');
}

export const readablePath = (rawPath: string): string => readable(Buffer.from(rawPath, 'latin1'));

/** The first few distinct names, and how many more there are. */
export function listed(names: string[]): string {
  const distinct = [...new Set(names)];
  const more = distinct.length - MOST_NAMED;
  const shown = distinct.slice(0, MOST_NAMED).join(', ');
  return shown.replace(/\p{Cc}/gu, '\ufffd') + (more > 0 ? ` and ${grouped(more)} more` : '');
}

export function listedPaths(files: { rawPath: string }[]): string {
  return listed(Array.from(new Set(files.map(({ rawPath }) => rawPath)), readablePath));
}
