import { type ByteReader, CutOff } from '../files/byteReader.ts';
import { DataFollows } from './failures.ts';
import { decodeStream } from './sevenZip/runSevenZip.ts';

const LAST_MAGIC_BYTE = 0x5a;

/** Every stream of an xz file. */
export async function* unxz(reader: ByteReader): AsyncGenerator<Buffer> {
  let lastByte = 0;
  let ended = false;
  try {
    yield* decodeStream('xz', reader, (bytes) => {
      ended = bytes.length === 0;
      lastByte = bytes.findLast((byte) => byte !== 0) ?? lastByte;
    });
  } catch (error) {
    // 7-Zip calls a block that is cut short damaged.
    const isCutOff = ended && lastByte !== LAST_MAGIC_BYTE && !(error instanceof DataFollows);
    throw isCutOff ? new CutOff() : error;
  }
}
