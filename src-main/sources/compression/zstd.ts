import zlib from 'node:zlib';
import { ByteReader, type Chunks } from '../files/byteReader.ts';
import { DataFollows, Unsupported } from './failures.ts';
import { throughWhole, ZLIB_OPTIONS } from './zlibStream.ts';

const FRAME_MAGIC = 0xfd2fb528;
const SKIPPABLE_MAGIC = 0x184d2a5;
const RUN_BLOCK = 1;
const CHECKSUM_FLAG = 4;
/** That of `zstd --long=31`, the most that the program writes. */
const LARGEST_WINDOW_LOG = 31;

/** Every frame of a zstd stream. */
export async function* unzstd(reader: ByteReader): AsyncGenerator<Buffer> {
  // Node has had zstd since 22.15.
  if (!('createZstdDecompress' in zlib)) return yield* unzstdBySevenZip(reader);
  const params = { [zlib.constants.ZSTD_d_windowLogMax]: LARGEST_WINDOW_LOG };
  while (await reachFrame(reader)) {
    yield* throughWhole(zlib.createZstdDecompress({ ...ZLIB_OPTIONS, params }), frame(reader));
  }
}

/** Has room for a window of 1 GiB. */
export async function* unzstdBySevenZip(reader: ByteReader): AsyncGenerator<Buffer> {
  const { decodeStream } = await import('./sevenZip/runSevenZip.ts');
  async function* frames(): Chunks {
    while (await reachFrame(reader)) yield* frame(reader);
  }
  if (await reachFrame(reader)) yield* decodeStream('zstd', new ByteReader(frames()));
}

/** Passes over padding and skippable frames, and gives whether a frame of data comes next. */
async function reachFrame(reader: ByteReader): Promise<boolean> {
  while (await reader.skipZeros()) {
    const magic = await reader.peek(4);
    if (magic.length === 4 && magic.readUInt32LE() === FRAME_MAGIC) return true;
    if ((await reader.read(4)).readUInt32LE() >>> 4 !== SKIPPABLE_MAGIC) throw new DataFollows();
    await reader.skip((await reader.read(4)).readUInt32LE());
  }
  return false;
}

/** The bytes of one frame. Node's decoder stops after a frame, and passes one that is cut short. */
async function* frame(reader: ByteReader): AsyncGenerator<Buffer> {
  const lead = await reader.read(5);
  const flags = lead[4];
  const singleSegment = (flags >> 5) & 1;
  const window = await reader.read(1 - singleSegment);
  const dictionary = await reader.read((1 << (flags & 3)) >> 1);
  const size = await reader.read(flags >> 6 ? 1 << (flags >> 6) : singleSegment);
  if (dictionary.some((byte) => byte !== 0)) throw new Unsupported('needs a zstd dictionary');
  if (window[0] > (LARGEST_WINDOW_LOG - 10) << 3) {
    throw new Unsupported('was packed with a window of more than 2 GiB');
  }
  yield Buffer.concat([lead, window, dictionary, size]);
  for (let last = false; !last;) {
    const fields = (await reader.peek(3)).reduceRight((sum, byte) => sum * 256 + byte, 0);
    last = (fields & 1) === 1;
    const body = ((fields >> 1) & 3) === RUN_BLOCK ? 1 : fields >> 3;
    yield await reader.read(3 + body + (last && flags & CHECKSUM_FLAG ? 4 : 0));
  }
}
