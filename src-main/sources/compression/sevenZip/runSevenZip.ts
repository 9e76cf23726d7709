import { CutOff, type ByteReader } from '../../files/byteReader.ts';
import { DataFollows, encrypted, Unsupported } from '../failures.ts';
import { SevenZipThread } from './sevenZipThread.ts';

const NOTHING = new Uint8Array(0);
/** No progress or messages among the output, and no threads of its own. */
const QUIET = ['-bsp0', '-mmt=off'];

export interface SevenZipInput {
  /** Undefined for a stream, which is read in order whatever the position. */
  size?: number;
  read(position: number, length: number): Promise<Uint8Array>;
}

/** What 7-Zip writes to its standard output, given these words. It works one chunk ahead. */
export async function* runSevenZip(words: string[], input: SevenZipInput): AsyncGenerator<Buffer> {
  const [command, ...rest] = words;
  const thread = SevenZipThread.start({ words: [command, ...QUIET, ...rest], size: input.size });
  let isDone = false;
  try {
    while (!isDone) {
      const message = await thread.next();
      if ('output' in message) {
        thread.answer(NOTHING);
        yield Buffer.from(message.output.buffer);
      } else if ('position' in message) {
        // A copy, since a view would be sent with all that lies behind it.
        thread.answer(new Uint8Array(await input.read(message.position, message.length)));
      } else if (message.complaint !== '') throw toError(message.complaint);
      else isDone = true;
    }
  } finally {
    if (isDone) thread.release();
    else await thread.end();
  }
}

/** The content of a compressed stream. `onInput` sees what is read, and an empty chunk at the end. */
export function decodeStream(
  format: 'xz' | 'zstd',
  reader: ByteReader,
  onInput?: (bytes: Buffer) => void,
): AsyncGenerator<Buffer> {
  return runSevenZip(['x', '-si', '-so', `-t${format}`], {
    async read(_, length) {
      const bytes = await reader.some(length);
      onInput?.(bytes);
      return bytes;
    },
  });
}

function toError(complaint: string): Error {
  // A line is "ERROR: cause : entry", and an entry may be called anything.
  const causes = complaint.replace(/ : .*/g, '');
  if (/password|encrypted/i.test(causes)) return encrypted();
  if (/Unexpected end/.test(causes)) return new CutOff();
  if (/data after the end/.test(causes)) return new DataFollows();
  if (/Unsupported|NOTIMPL|not implemented/i.test(causes)) {
    return new Unsupported('is packed by a method that Ambit does not know');
  }
  const last = complaint.trim().split('\n').at(-1) ?? '';
  return new Error(last.replace(/^ERROR: | : ~$/g, ''));
}
