import { aFew } from '../../common/words.ts';
import { decodeText } from '../text/decodeText.ts';

/** A name or message in whatever encoding it was committed. */
export function readable(bytes: Buffer, encoding?: string): string {
  return decodeText(bytes, encoding)?.text ?? bytes.toString('latin1');
}

export const readablePath = (rawPath: string): string => readable(Buffer.from(rawPath, 'latin1'));

/** The first few distinct names, and how many more there are. */
export function listed(names: string[]): string {
  return aFew([...new Set(names)]).replace(/\p{Cc}/gu, '\ufffd');
}

export function listedPaths(files: { rawPath: string }[]): string {
  return listed(Array.from(new Set(files.map(({ rawPath }) => rawPath)), readablePath));
}
