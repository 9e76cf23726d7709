import { UsageError } from '../../common/errors.ts';
import { abridged } from '../../common/words.ts';

export const WINDOWS_1252 = 'windows-1252';
export const ISO_2022_JP = 'iso-2022-jp';

/** Bytes 0x80 to 0x9f. TextDecoder reads them as Latin-1 in some releases of Node. */
const WINDOWS_1252_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** What Windows, Python and iconv call them, without punctuation, and what TextDecoder does. */
const SPELLINGS: [RegExp, string][] = [
  [/^((cp|ms|windows)?932|shiftjis|windows31j)$/, 'shift_jis'],
  [/^((cp|ms|windows)?936|euccn)$/, 'gbk'],
  [/^((cp|ms|windows)?949|uhc)$/, 'euc-kr'],
  [/^((cp|ms|windows)?950|big5hkscs)$/, 'big5'],
  [/^(?:cp|ms|win|windows)?(874|125\d)$/, 'windows-$1'],
  [/^((cp)?65001|utf8(sig|bom))$/, 'utf-8'],
  [/^(jis|iso2022jp)$/, ISO_2022_JP],
  [/^iso8859(\d+)$/, 'iso-8859-$1'],
  [/^latin9$/, 'iso-8859-15'],
  [/^macroman$/, 'macintosh'],
  [/^maccyrillic$/, 'x-mac-cyrillic'],
  [/^(euc|koi8|utf|tis)(.+)$/, '$1-$2'],
];

/** The standard name of an encoding, however it is spelled. */
export function encodingNamed(name: string): string {
  const bare = name.toLowerCase().replace(/[\s_-]/g, '');
  const respelled = SPELLINGS.filter(([spelling]) => spelling.test(bare)).map((rule) =>
    bare.replace(...rule),
  );
  const encoding = [name, bare, ...respelled].map(standardName).find(Boolean);
  if (encoding) return encoding;
  throw new UsageError(
    `There is no encoding called "${abridged(name)}" that Ambit can read. Give one such as windows-1252, windows-1251, koi8-r, shift_jis, gbk, big5 or euc-kr.`,
  );
}

export function standardName(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

export const isUtf16 = (encoding?: string): boolean => encoding?.startsWith('utf-16') ?? false;

const decoders = new Map<string, InstanceType<typeof TextDecoder>>();

/** `encoding` is a standard name. What it cannot read becomes U+FFFD. */
export function decodeAs(bytes: Buffer, encoding: string): string {
  if (encoding === WINDOWS_1252) {
    return bytes
      .toString('latin1')
      .replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252_EXTRAS[byte.charCodeAt(0) - 0x80]);
  }
  let decoder = decoders.get(encoding);
  if (!decoder) decoders.set(encoding, (decoder = new TextDecoder(encoding)));
  return decoder.decode(bytes);
}
