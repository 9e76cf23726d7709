// Text in an older encoding is valid UTF-8 here and there by accident. Such accidents mostly spell
// characters that nobody writes, which tells them from true UTF-8 among stray bytes.

const TAIL = String.raw`[\x80-\xbf]`;
const SEQUENCE = [
  String.raw`[\xc2-\xdf]${TAIL}`,
  String.raw`(?:\xe0[\xa0-\xbf]|[\xe1-\xec\xee\xef]${TAIL}|\xed[\x80-\x9f])${TAIL}`,
  String.raw`(?:\xf0[\x90-\xbf]|[\xf1-\xf3]${TAIL}|\xf4[\x80-\x8f])${TAIL}{2}`,
].join('|');
/** In bytes read as Latin-1: a run of valid sequences, which is the group, or of stray bytes. */
export const RUNS = new RegExp(
  String.raw`((?:${SEQUENCE}){1,1000})|(?:(?!${SEQUENCE})[\x80-\xff]){1,1000}`,
  'g',
);

/** More would not change the verdict. */
const MOST_WEIGHED_RUNS = 4000;
/** No accident is this long. */
const PROOF_LETTERS = 8;

const LATIN = /^[\xc0-\u017f\u01a0\u01a1\u01af\u01b0\u0218-\u021b\u1e00-\u1eff]+$/;
const ACCENTS = /^[\u0300-\u030c\u0323\u0327\u0328]+$/;
const SYMBOLS = /^[\xa0-\xff]*[\u2010-\u27bf\u{1f000}-\u{1faff}]/u;
/** The everyday letters of Greek, Cyrillic, Armenian, Hebrew and Arabic. */
const ALPHABETS =
  /^[\xa0-\xbf]?([\u0386-\u03ce]+|[\u0401-\u045f\u0490\u0491]+|[\u0531-\u0587]+|[\u05d0-\u05ea]+|[\u060c-\u064a]+)[\xa0-\xbf]?$/;
const LONG_SEQUENCES = /^[^\p{C}\x80-\u07ff]+$/u;

/** Counts of characters, except for the stray bytes. */
export interface Utf8Evidence {
  /** As people write them. */
  convincing: number;
  possible: number;
  unlikely: number;
  /** Whether some run cannot be an accident. */
  proven: boolean;
  strays: number;
  /** The stray bytes that have another beside them. */
  crowded: number;
}

export function weighUtf8(bytes: Buffer): Utf8Evidence {
  const raw = bytes.toString('latin1');
  const evidence = {
    convincing: 0,
    possible: 0,
    unlikely: 0,
    proven: false,
    strays: 0,
    crowded: 0,
  };
  let runs = 0;
  let crowdEnd = -1;
  for (const { 0: run, 1: valid, index } of raw.matchAll(RUNS)) {
    if (++runs > MOST_WEIGHED_RUNS) break;
    if (valid) {
      const text = bytes.toString('utf8', index, index + run.length);
      const end = index + run.length;
      const verdict = judge(
        text,
        raw.substring(index - 2, index),
        raw.substring(end, end + 2),
        index === crowdEnd,
      );
      evidence[verdict] += text.length;
      evidence.proven ||= verdict === 'convincing' && text.length >= PROOF_LETTERS;
    } else {
      evidence.strays += run.length;
      if (run.length === 1) continue;
      evidence.crowded += run.length;
      crowdEnd = index + run.length;
    }
  }
  return evidence;
}

/** `before` and `after` are two bytes on either side of the run. */
function judge(
  text: string,
  before: string,
  after: string,
  followsCrowd: boolean,
): 'convincing' | 'possible' | 'unlikely' {
  const besideStray = /[\x80-\xff]$/.test(before) || /^[\x80-\xff]/.test(after);
  const endsWord = /[a-z]$/i.test(before);
  const inWord = /[a-z][\x80-\xff]?$/i.test(before) || /^[\x80-\xff]?[a-z]/i.test(after);
  const sure = (isSure: boolean): 'convincing' | 'possible' => (isSure ? 'convincing' : 'possible');
  if (LATIN.test(text) && inWord) return sure(!besideStray);
  if (ACCENTS.test(text) && endsWord) return 'possible';
  if (/^[\xa0-\xff]+$/.test(text)) return 'possible';
  if (SYMBOLS.test(text)) return sure(!besideStray);
  if (ALPHABETS.test(text)) return sure(text.length >= (besideStray ? 4 : 3));
  if (!LONG_SEQUENCES.test(text)) return 'unlikely';
  // French in Windows-1252 ends words with "é", a no-break space and "»", which spell one ideograph.
  if ((endsWord || followsCrowd) && /^\p{L}$/u.test(text)) return 'unlikely';
  return sure(text.length >= (besideStray ? 3 : 2));
}
