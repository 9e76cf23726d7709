import yauzl, { type ZipFile } from 'yauzl';
import { CutOff } from '../files/byteReader.ts';
import { split, Unsupported } from './failures.ts';
import type { SeekableFile } from './seekableFile.ts';

const END_MAGIC = Buffer.from('PK\x05\x06', 'latin1');
const ZIP64_LOCATOR_MAGIC = 0x07064b50;
const ZIP64_LOCATOR_BYTES = 20;
const END_BYTES = 22;
/** The end record has a comment of up to 64 KiB, and as much again may follow it. */
const SEARCHED_BYTES = 1 << 17;

export interface ZipDirectory {
  zip: ZipFile;
  /** Where the archive ends in its file. */
  end: number;
  /** How many bytes follow that, up to the last that is not zero. */
  strayBytes: number;
}

/** Finds a zip archive's end, which the library expects to be that of its file. */
export async function openZip(file: SeekableFile): Promise<ZipDirectory> {
  const used = await lengthWithoutPadding(file);
  const from = Math.max(0, used - SEARCHED_BYTES);
  const tail = await file.read(from, SEARCHED_BYTES + END_BYTES);
  const at = tail.lastIndexOf(END_MAGIC);
  if (at < 0 || at + END_BYTES > tail.length) throw new CutOff();
  const end = from + at + END_BYTES + tail.readUInt16LE(at + 20);
  if (end > file.size) throw new CutOff();
  if (![0, 0xffff].includes(tail.readUInt16LE(at + 4))) throw split();
  const isZip64 =
    at >= ZIP64_LOCATOR_BYTES &&
    tail.readUInt32LE(at - ZIP64_LOCATOR_BYTES) === ZIP64_LOCATOR_MAGIC;
  const start = from + at - tail.readUInt32LE(at + 12) - tail.readUInt32LE(at + 16);
  if (!isZip64 && start > 0 && (await file.read(start, 4)).toString('latin1') === 'PK\x03\x04')
    throw new Unsupported('is several zip archives in one file, or a part of one');
  const zip = await yauzl.fromRandomAccessReaderPromise(new Reader(file), end, {
    autoClose: false,
    decodeStrings: false,
  });
  return { zip, end, strayBytes: Math.max(0, used - end) };
}

/** Writing to a pipe, bsdtar fills its last block with zeros. */
async function lengthWithoutPadding(file: SeekableFile): Promise<number> {
  for (let end = file.size; end > 0; end -= SEARCHED_BYTES) {
    const start = Math.max(0, end - SEARCHED_BYTES);
    const last = (await file.read(start, end - start)).findLastIndex((byte) => byte !== 0);
    if (last >= 0) return start + last + 1;
  }
  return 0;
}

class Reader extends yauzl.RandomAccessReader {
  private readonly file: SeekableFile;

  constructor(file: SeekableFile) {
    super();
    this.file = file;
  }

  override read(
    target: Buffer,
    offset: number,
    length: number,
    position: number,
    done: (error: Error | null, count?: number) => void,
  ): void {
    this.file.read(position, length).then((bytes) => done(null, bytes.copy(target, offset)), done);
  }
}
