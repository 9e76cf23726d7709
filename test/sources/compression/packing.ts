import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { decompress } from '../../../src-main/sources/compression/containers.ts';
import { ByteReader } from '../../../src-main/sources/files/byteReader.ts';
import { SEVEN_ZIP } from '../../support/tools.ts';
import { filtered, folderOf, inChunks } from '../files/scratch.ts';

export const noise = (length: number) => createHash('shake128', { outputLength: length }).digest();
export const bases = (length: number) =>
  Buffer.from(noise(length).map((byte) => [65, 67, 71, 84][byte & 3]));

export async function unpacked(bytes: Buffer, sizes = [1 << 16]): Promise<Buffer> {
  return buffer((await decompress(new ByteReader(inChunks(bytes, sizes)), 'input'))!);
}

/** A ustar archive of [name, content, type flag, link target], written without any tar program. */
export function tarOf(items: [string, string, string?, string?][]): Buffer {
  const blocks = items.flatMap(([name, content, type = '0', target = '']) => {
    const [header, body] = [Buffer.alloc(512), Buffer.from(content)];
    const fields = {
      0: name,
      124: body.length.toString(8),
      148: ' '.repeat(8),
      156: type,
      157: target,
      257: 'ustar',
    };
    for (const [at, value] of Object.entries(fields)) header.write(value, Number(at));
    header.write(`${header.reduce((sum, byte) => sum + byte).toString(8)}\0`, 148);
    return [header, body, Buffer.alloc(-body.length & 511)];
  });
  return Buffer.concat([...blocks, Buffer.alloc(1024)]);
}

export function sevenZipOf(files, options = '-mx1'): Buffer {
  const folder = folderOf(files);
  filtered(`${SEVEN_ZIP} a ${options} out.7z .`, '', folder);
  return readFileSync(join(folder, 'out.7z'));
}
