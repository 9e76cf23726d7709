import { createRequire } from 'node:module';
import { standardName, WINDOWS_1252 } from './encodings.ts';

const SAMPLE_BYTES = 1 << 14;
/** Beyond ASCII. On fewer, chardet is often both sure and wrong. */
const LEAST_BYTES = 16;
const LEAST_CONFIDENCE = 40;
/** Over the next encoding, of 100. */
const LEAST_LEAD = 10;

/** An encoding other than Windows-1252 that the bytes clearly look like. For hints only. */
export function guessEncoding(bytes: Buffer): string | undefined {
  // Loaded now, since few reads need it.
  const { analyse } = createRequire(import.meta.url)('chardet') as typeof import('chardet');
  // Lines of plain ASCII, such as code, would drown the others.
  const start =
    bytes.lastIndexOf(
      '\n',
      bytes.findIndex((byte) => byte >= 0x80),
    ) + 1;
  const lines = bytes.toString('latin1', start, start + SAMPLE_BYTES).split('\n');
  const sample = Buffer.from(lines.filter((line) => /[\x80-\xff]/.test(line)).join('\n'), 'latin1');
  if (sample.filter((byte) => byte >= 0x80).length < LEAST_BYTES) return undefined;
  const guesses = analyse(sample).map(({ name, confidence }) => ({
    encoding: standardName(name),
    confidence,
  }));
  const { encoding, confidence = 0 } = guesses[0] ?? {};
  const rival = guesses.find((other) => other.encoding !== encoding)?.confidence ?? 0;
  const isClear = confidence >= LEAST_CONFIDENCE && confidence >= rival + LEAST_LEAD;
  return isClear && encoding !== WINDOWS_1252 && !encoding?.startsWith('utf')
    ? encoding
    : undefined;
}
