import { isAscii, isUtf8 } from 'node:buffer';
import { decodeAs, ISO_2022_JP, isUtf16, WINDOWS_1252 } from './encodings.ts';
import { decodeUtf16, utf16Of } from './utf16.ts';
import { RUNS, weighUtf8 } from './utf8Evidence.ts';

/** Random bytes have about twice this share of control characters; text has next to none. */
const MOST_CONTROL_SHARE = 0.05;
/** An accident that makes a whole text valid UTF-8 is a word or two long. */
const LONGEST_ACCIDENT_BYTES = 24;
/** Accidents never outnumber stray bytes by this much. */
const SOUND_PER_STRAY = 6;
const ESCAPE = 0x1b;
const SHIFTS_TO_JAPANESE = ['\x1b$B', '\x1b$@', '\x1b(I'];

export interface DecodedText {
  /** A byte-order mark is kept. */
  text: string;
  /**
   * `strays` is UTF-8 but for some bytes. `accident` is read in the given encoding though it is
   * valid UTF-8, and `escapes` as ASCII though it looks like ISO-2022-JP.
   */
  reading: 'unicode' | 'legacy' | 'strays' | 'accident' | 'escapes';
  /** Whether some bytes became U+FFFD. */
  lossy: boolean;
}

/**
 * Reads Unicode as such, and the rest in `encoding`, a standard name, or else as Windows-1252.
 * Undefined for binary data.
 */
export function decodeText(bytes: Buffer, encoding?: string): DecodedText | undefined {
  if (isPlainUtf8(bytes, encoding)) return asUtf8(bytes, 'unicode');
  const order = utf16Of(bytes, encoding);
  if (order) {
    const text = decodeUtf16(bytes, order);
    return text === undefined ? undefined : { text, reading: 'unicode', lossy: false };
  }
  if (bytes.includes(0)) return undefined;
  if (isUtf8(bytes)) {
    if (!hasEscapes(bytes)) return asAccident(bytes, encoding) ?? asUtf8(bytes, 'unicode');
    return encoding === ISO_2022_JP ? asLegacy(bytes, encoding) : asUtf8(bytes, 'escapes');
  }
  if (countControls(bytes) > bytes.length * MOST_CONTROL_SHARE) return undefined;
  // What was not taken for UTF-16 above has single bytes.
  const narrow = isUtf16(encoding) ? 'utf-8' : encoding;
  return isLegacyThroughout(bytes, narrow) ? asLegacy(bytes, narrow) : aroundStrays(bytes, narrow);
}

/** A quick test. Where it fails, the bytes may be UTF-8 all the same. */
export function isPlainUtf8(bytes: Buffer, encoding?: string): boolean {
  if (!isUtf8(bytes) || bytes.includes(0) || hasEscapes(bytes)) return false;
  if (isUtf16(encoding)) return !utf16Of(bytes, encoding);
  return encoding === undefined || !mayBeAccident(bytes);
}

function asUtf8(bytes: Buffer, reading: DecodedText['reading']): DecodedText {
  return { text: bytes.toString('utf8'), reading, lossy: false };
}

function asLegacy(bytes: Buffer, encoding = WINDOWS_1252): DecodedText {
  const text = decodeAs(bytes, encoding);
  return { text, reading: 'legacy', lossy: text.includes('\ufffd') };
}

function hasEscapes(bytes: Buffer): boolean {
  return bytes.includes(ESCAPE) && SHIFTS_TO_JAPANESE.some((shift) => bytes.includes(shift));
}

/** Whether valid UTF-8 has a few two-byte characters, and no others beyond ASCII. */
function mayBeAccident(utf8: Buffer): boolean {
  if (isAscii(utf8)) return false;
  let high = 0;
  for (let at = 0; at < utf8.length; at++)
    if (utf8[at] >= 0x80 && (utf8[at] >= 0xe0 || ++high > LONGEST_ACCIDENT_BYTES)) return false;
  return true;
}

/** "学习" in GBK is also "ѧϰ" in UTF-8. */
function asAccident(utf8: Buffer, encoding: string | undefined): DecodedText | undefined {
  if (encoding === undefined || encoding === 'utf-8') return undefined;
  const { convincing, possible, unlikely } = weighUtf8(utf8);
  if (convincing > 0 || unlikely <= possible) return undefined;
  const legacy = asLegacy(utf8, encoding);
  return legacy.lossy ? undefined : { ...legacy, reading: 'accident' };
}

function isLegacyThroughout(bytes: Buffer, encoding: string | undefined): boolean {
  if (encoding === 'utf-8' || bytes.toString('hex', 0, 3) === 'efbbbf') return false;
  const { convincing, possible, unlikely, proven, strays, crowded } = weighUtf8(bytes);
  const doubtful = possible + unlikely;
  if (proven || convincing + doubtful >= SOUND_PER_STRAY * strays) return false;
  if (convincing > 0) return 2 * convincing < doubtful && doubtful < 2 * crowded + 4 * unlikely;
  if (possible === 0 || unlikely > 0) return true;
  // A few everyday characters among stray bytes: an encoding that was given has the benefit of the doubt.
  if (encoding !== undefined && strays > 1 && !asLegacy(bytes, encoding).lossy) return true;
  return crowded > 2 * possible;
}

/** Valid sequences stay. A line that was added in the given encoding is read in it whole. */
function aroundStrays(bytes: Buffer, encoding: string | undefined): DecodedText {
  let lossy = false;
  function readRun(run: string, valid: string | undefined): string {
    const own = Buffer.from(run, 'latin1');
    const decoded = valid ? asUtf8(own, 'unicode') : asLegacy(own, encoding);
    lossy ||= decoded.lossy;
    return decoded.text;
  }
  const text = bytes.toString('latin1').replace(/[^\r\n]+/g, (raw) => {
    const line = Buffer.from(raw, 'latin1');
    if (isUtf8(line)) return line.toString('utf8');
    const isForeign =
      encoding !== undefined && weighUtf8(line).strays > 1 && isLegacyThroughout(line, encoding);
    const whole = isForeign ? asLegacy(line, encoding) : undefined;
    return whole && !whole.lossy ? whole.text : raw.replace(RUNS, readRun);
  });
  return { text, reading: 'strays', lossy };
}

/** Control characters other than white space. */
function countControls(bytes: Uint8Array): number {
  let count = 0;
  for (const byte of bytes) if (byte < 0x09 || (byte > 0x0d && byte < 0x20)) count++;
  return count;
}
