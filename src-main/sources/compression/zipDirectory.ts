import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { CutOff } from '../files/byteReader.ts';
import { encrypted, joined, split } from './failures.ts';
import type { SeekableFile } from './seekableFile.ts';

const END_MAGIC = Buffer.from('PK\x05\x06', 'latin1');
const ZIP64_LOCATOR_MAGIC = 0x07064b50;
const ZIP64_LOCATOR_BYTES = 20;
const ZIP64_END_BYTES = 56;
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
  const used = await file.sizeWithoutPadding();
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
  // Offsets count from the archive's own start, which shows where that is.
  const start = isZip64
    ? from + at - ZIP64_LOCATOR_BYTES - ZIP64_END_BYTES - Number(tail.readBigUInt64LE(at - 12))
    : from + at - tail.readUInt32LE(at + 12) - tail.readUInt32LE(at + 16);
  if (start > 0 && (await startsWith(file, start, 'PK\x03\x04'))) throw joined('zip');
  const zip = await yauzl.fromRandomAccessReaderPromise(new Reader(file), end, {
    autoClose: false,
    decodeStrings: false,
  });
  return { zip, end, strayBytes: Math.max(0, used - end) };
}

/** Every entry that is there: programs that lack Zip64 let the stated number wrap at 65,536. */
export async function entriesOf(zip: ZipFile, file: SeekableFile): Promise<Entry[]> {
  async function countTheNext(): Promise<void> {
    if (zip.entriesRead < zip.entryCount) return;
    if (await startsWith(file, Number(zip.readEntryCursor), 'PK\x01\x02')) zip.entryCount++;
  }
  const entries: Entry[] = [];
  try {
    await countTheNext();
    for await (const entry of zip.eachEntry()) {
      entries.push(entry);
      await countTheNext();
    }
  } catch (error) {
    throw /strong encryption/.test((error as Error).message) ? encrypted() : error;
  }
  return entries;
}

async function startsWith(file: SeekableFile, position: number, magic: string): Promise<boolean> {
  return (await file.read(position, magic.length)).toString('latin1') === magic;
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
