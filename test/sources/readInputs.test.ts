import { execFileSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { canLink, linkFolder } from '../support/files.ts';
import { isWindows, onPath } from '../support/tools.ts';
import { Cancelled } from '../../src-main/common/errors.ts';
import { readInputs } from '../../src-main/sources/readInputs.ts';
import {
  type Content,
  fileOf,
  filtered,
  folderOf,
  read,
  readContent,
  utf16,
} from './files/scratch.ts';
import { FASTA, FASTQ, GENBANK, RECORDS } from './sequences/samples.ts';

const BINARY = Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex');
const WEB_PAGE = '<!DOCTYPE html>\n<html><body>404</body></html>';
const LARGE = `>a\n${'ACGT'.repeat(1000)}\n`.repeat(1000);

describe('text files', () => {
  const TEXT = 'Grüße, 世界 🙂\nsecond line\n';

  it.each([
    TEXT,
    `\ufeff${TEXT}`,
    TEXT.replaceAll('\n', '\r\n'),
    utf16(`\ufeff${TEXT}`),
    gzipSync(TEXT),
  ])('are one record each, however saved (%#)', async (content) => {
    expect(await readContent(content, 'a.txt')).toMatchObject({
      type: 'text',
      records: [{ name: 'a.txt', text: TEXT }],
    });
  });

  it('fall back on Windows-1252 with a notice, for stray bytes alone where the rest is UTF-8', async () => {
    const legacy = await readContent(Buffer.from('\x93caf\xe9\x94', 'latin1'));
    expect(legacy).toMatchObject({
      records: [{ text: '“café”' }],
      notices: [expect.stringContaining('Windows-1252')],
    });
    const stray = await readContent(Buffer.concat([Buffer.from('é ü '), Buffer.of(0xe9)]));
    expect(stray.records[0].text).toBe('é ü é');
  });

  it.each([
    '> To be or not\nsaid the prince.\n',
    '@media print\nbody {}\n+ more\n',
    'LOCUS of control\n',
    'ACGTACGT',
    '> A quotation\n',
  ])('include %j, which only resembles a sequence file', async (text) => {
    expect(await readContent(text)).toMatchObject({ type: 'text', records: [{ text }] });
  });

  it('are what the type says they are', async () => {
    expect((await readContent(FASTA, 'a.fa', { type: 'text' })).records).toMatchObject([
      { text: FASTA },
    ]);
    expect((await readContent('acgt\nAC', 'raw', { type: 'dna' })).records).toMatchObject([
      { name: 'raw', text: 'ACGTAC' },
    ]);
  });

  it('are read as a history if they are a MediaWiki dump', async () => {
    const revision =
      '<revision><id>7</id><timestamp>2020-01-01T00:00:00Z</timestamp><text>Hi</text></revision>';
    const dump = `<mediawiki><page><title>P</title><id>1</id>${revision}</page></mediawiki>`;
    const { records } = await readContent(gzipSync(dump));
    expect(records).toMatchObject([{ name: 'P@7', text: 'Hi', version: {} }]);
  });
});

describe('folders', () => {
  it.skipIf(!canLink)(
    'are read in natural order, without hidden files, collections, binaries or loops',
    async () => {
      const folder = folderOf({
        'v10.txt': 'c',
        'v2.txt': 'b',
        'old/v1.txt': 'a',
        'v3.txt': '',
        '.git/config': 'x',
        'c.ambit/segment': 'x',
        'logo.png': BINARY,
      });
      linkFolder(folder, join(folder, 'old/loop'));
      linkFolder(join(folder, 'nowhere'), join(folder, 'broken'));
      const { records, notices } = await read(folder);
      expect(records.map(({ name }) => name)).toEqual([
        'old/v1.txt',
        'v2.txt',
        'v3.txt',
        'v10.txt',
      ]);
      for (const skipped of ['broken', 'loop', '.git', 'c.ambit', 'logo.png'])
        expect(notices.join()).toContain(skipped);
    },
  );

  it('give their sequences in any format, and skip what lies beside them', async () => {
    const folder = folderOf({
      'About.txt': 'Notes',
      'a/x.fa': FASTA,
      'b/x.fa': FASTQ,
      'c/y': GENBANK,
      'z.json': '{}',
    });
    const { records, files, notices } = await read(folder);
    expect([...new Set(records.map(({ metadata }) => metadata.file))]).toEqual([
      'a/x.fa',
      'b/x.fa',
      'y',
    ]);
    expect(files).toBe(3);
    expect(notices[0]).toMatch(/^Skipped 2 files without sequences/);
  });

  it('lend their names to the records when there are several', async () => {
    const folder = folderOf({ 'v1/a.txt': 'x', 'v2/a.txt': 'y' });
    const { records } = await read([join(folder, 'v1'), join(folder, 'v2')]);
    expect(records.map(({ name }) => name)).toEqual(['v1/a.txt', 'v2/a.txt']);
  });

  it('are refused for a failed download among the sequences, or for holding nothing', async () => {
    await expect(read(folderOf({ 'a.fa': FASTA, 'b.fa.gz': WEB_PAGE }))).rejects.toThrow(
      'b.fa.gz is a web page',
    );
    await expect(read(folderOf({}))).rejects.toThrow('Nothing to index');
  });
});

describe('a file that was named', () => {
  it.each<[string, Content, string]>([
    ['a.txt', '', 'is empty'],
    ['a.fa.gz', gzipSync('\n'), 'is empty'],
    ['a.fasta', WEB_PAGE, 'is a web page'],
    ['a.fasta', '{"error":"rate limit"}', 'is not FASTA, FASTQ or GenBank'],
    ['a.fasta', zipSync({ '[Content_Types].xml': Buffer.from('<a/>') }), 'is a Word or Excel file'],
    ['a.xls', Buffer.from('d0cf11e0a1b11ae10000', 'hex'), 'is a Word or Excel file'],
    ['a', '%PDF-1.7\n', 'is a PDF document'],
    ['a', '{\\rtf1 >a}', 'is a rich text'],
    ['a', BINARY, 'is a binary file'],
  ])('is refused by cause (%#)', async (name, content, cause) => {
    await expect(readContent(content, name)).rejects.toThrow(`${name} ${cause}`);
  });

  it('must exist', async () => {
    await expect(read(join(folderOf({}), 'gone.fa'))).rejects.toThrow(
      'gone.fa: there is no such file',
    );
  });

  it('may be a README beside sequences, but no other text', async () => {
    const sequences = fileOf(FASTA);
    expect((await read([fileOf('Hello', 'README'), sequences])).records).toMatchObject(RECORDS);
    await expect(read([fileOf('Hello', 'a.txt'), sequences])).rejects.toThrow(
      'a.txt is text, not FASTA',
    );
  });
});

describe('streams', () => {
  it.skipIf(isWindows || !onPath('mkfifo'))(
    'may come through a named pipe, even a zip archive',
    async () => {
      const pipe = join(folderOf({}), 'pipe');
      filtered(`mkfifo ${pipe}`);
      const zip = zipSync({ 'README.md': Buffer.from('Hello'), 'x.fa': Buffer.from(FASTA) });
      const [{ records }] = await Promise.all([read(pipe), writeFile(pipe, zip)]);
      expect(records).toMatchObject(RECORDS);
    },
  );

  it.each(['the main thread', 'a worker'])('may be standard input, in %s', (thread) => {
    const module = new URL('../../src-main/sources/readInputs.ts', import.meta.url);
    const reader = fileOf(
      `import { readInputs } from '${module}';
      for await (const batch of readInputs(['-'], {})) for (const r of batch) console.log(r.name, r.metadata.file);`,
      'reader.mjs',
    );
    const args =
      thread === 'a worker'
        ? ['-e', `new worker_threads.Worker(${JSON.stringify(reader)})`]
        : [reader];
    expect(execFileSync(process.execPath, args, { input: gzipSync(FASTA) }).toString()).toBe(
      'one stdin\ntwo stdin\n',
    );
  });

  it('report progress up to the size of the files, and stop if that throws', async () => {
    const path = fileOf(LARGE);
    const seen: number[] = [];
    await read(path, { onProgress: (done, total) => seen.push(done / total!) });
    expect(seen).toEqual(seen.toSorted((a, b) => a - b));
    expect([seen[0] < 0.1, seen.at(-1)]).toEqual([true, 1]);
    const onProgress = () => {
      throw new Cancelled();
    };
    await expect(readContent(gzipSync(LARGE), 'a', { onProgress })).rejects.toThrow(Cancelled);
  });

  it.skipIf(process.platform !== 'linux')('close their files when left early', async () => {
    const paths = [LARGE, gzipSync(LARGE), zipSync({ a: Buffer.from(LARGE) })].map((content) =>
      fileOf(content),
    );
    const isOpen = (path: string) =>
      readdirSync('/proc/self/fd').some((fd) => {
        const stats = statSync(`/proc/self/fd/${fd}`, { throwIfNoEntry: false });
        return (
          stats?.isFile() && stats.ino === statSync(path).ino && stats.dev === statSync(path).dev
        );
      });
    for (const path of paths) {
      for await (const batch of readInputs([path], {})) {
        expect(batch.length).toBeLessThan(1000);
        expect(isOpen(path)).toBe(true);
        break;
      }
      expect(isOpen(path)).toBe(false);
    }
  });
});
