import { ByteReader } from '../../../src-main/sources/files/byteReader.ts';
import { TextDecoding } from '../../../src-main/sources/text/textDecoding.ts';
import { narrowBytes } from '../../../src-main/sources/files/encoding.ts';
import { Notices } from '../../../src-main/sources/files/notices.ts';
import type { SequenceFormat } from '../../../src-main/sources/files/sequenceFormats.ts';
import { parseSequences } from '../../../src-main/sources/sequences/parseSequences.ts';
import { type Content, inChunks, readContent, utf16 } from '../files/scratch.ts';

export const SAVED_AS: Record<string, (text: string) => Content> = {
  'no change': (text) => text,
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => utf16(`\ufeff${text}`),
  'big-endian UTF-16': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 without a mark': utf16,
  'Latin-1': (text) => Buffer.from(text, 'latin1'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'CR alone': (text) => text.replaceAll('\n', '\r'),
  'mixed line ends': (text) => text.replace(/\n/g, (_, at) => ['\n', '\r', '\r\n'][at % 3]),
  'no final newline': (text) => text.trimEnd(),
  'blank lines': (text) => `\n \n${text.replaceAll('\n', '\n\n')}`,
  'trailing spaces': (text) => text.replaceAll('\n', ' \t\n'),
  'comments around it': (text) => `; made by hand\n# twice\n${text}# the end\n`,
};

export async function parseInChunks(bytes: Buffer, format: SequenceFormat, sizes: number[]) {
  const notices = new Notices();
  const chunks = narrowBytes(new ByteReader(inChunks(bytes, sizes)), 'input');
  const records = [];
  for await (const batch of parseSequences(chunks, format, {
    path: 'input',
    metadata: {},
    notices,
    decoding: new TextDecoding(),
  })) {
    for (const { record, line } of batch) {
      records.push({ ...record, line, letters: Buffer.from(record.letters).toString() });
    }
  }
  return { records, notices: notices.sentences() };
}

/** Each record as `name=letters`. */
export const spelled = ({ records }: { records: { name: string; text: string }[] }) =>
  records.map(({ name, text }) => `${name}=${text}`);

export const spell = async (content: Content, name?: string) =>
  spelled(await readContent(content, name));
