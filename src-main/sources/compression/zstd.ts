import { Decompress } from 'fzstd';
import type { ByteReader } from '../files/byteReader.ts';
import { Unsupported } from './failures.ts';
import { xxh64Checksum } from './xxh64.ts';

const FRAME_MAGIC = 0xfd2fb528;
const SKIPPABLE_MAGIC = 0x184d2a5;
const RUN_BLOCK = 1;
const CHECKSUM_FLAG = 4;
/** The `zstd` program's own limit, unless it is given `--long`. */
const LARGEST_WINDOW = 1 << 27;

/** Every frame of a zstd stream. */
export async function* unzstd(reader: ByteReader): AsyncGenerator<Buffer> {
  while (!(await reader.atEnd())) {
    const magic = await reader.read(4);
    if (magic.readUInt32LE() === FRAME_MAGIC) yield* frame(reader, magic);
    else if (magic.readUInt32LE() >>> 4 !== SKIPPABLE_MAGIC)
      throw new Error('data follows its end');
    else await reader.skip((await reader.read(4)).readUInt32LE());
  }
}

/** The library gets a block at a time, which bounds its output, and leaves the checks to us. */
async function* frame(reader: ByteReader, magic: Buffer): AsyncGenerator<Buffer> {
  const [flags] = await reader.read(1);
  const singleSegment = (flags >> 5) & 1;
  if (flags & 3) throw new Unsupported('needs a dictionary');
  const window = await reader.read(1 - singleSegment);
  const sizeField = await reader.read(flags >> 6 ? 1 << (flags >> 6) : singleSegment);
  const size =
    sizeField.reduceRight((sum, byte) => sum * 256 + byte, 0) + (flags >> 6 === 1 ? 256 : 0);
  if ((singleSegment ? size : 2 ** (10 + (window[0] >> 3))) > LARGEST_WINDOW) {
    throw new Unsupported('was packed with a window of more than 128 MB (--long)');
  }

  const output: Buffer[] = [];
  const decoder = new Decompress((bytes) => output.push(Buffer.from(bytes)));
  decoder.push(Buffer.concat([magic, Buffer.of(flags & ~CHECKSUM_FLAG), window, sizeField]));
  const checksum = flags & CHECKSUM_FLAG ? xxh64Checksum() : undefined;
  let produced = 0;
  for (let last = false; !last;) {
    const header = await reader.read(3);
    const fields = header.readUIntLE(0, 3);
    last = (fields & 1) === 1;
    const body = await reader.read(((fields >> 1) & 3) === RUN_BLOCK ? 1 : fields >> 3);
    // A plain array, since the library counts on `slice` to copy and a Buffer's does not.
    decoder.push(new Uint8Array(Buffer.concat([header, body])), last);
    for (const chunk of output.splice(0)) {
      checksum?.update(chunk);
      produced += chunk.length;
      yield chunk;
    }
  }
  if (sizeField.length > 0 && produced !== size) throw new Error('wrong length');
  if (checksum && checksum.digest() !== (await reader.read(4)).readUInt32LE()) {
    throw new Error('wrong checksum');
  }
}
