import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { it } from 'vitest';
import { onPath, SEVEN_ZIP } from '../support/tools.ts';
import { AmbitError } from '../../src-main/common/errors.ts';
import { readMetadata } from '../../src-main/sources/tables/metadata.ts';
import { readPatterns } from '../../src-main/sources/patterns/readPatterns.ts';
import { sevenZipOf, tarOf } from './compression/packing.ts';
import { type Content, fileOf, filtered, read, utf16 } from './files/scratch.ts';
import { FASTA, FASTQ, GENBANK } from './sequences/samples.ts';
import { PAIR, WRITERS } from './sequences/writers.ts';

/** Set AMBIT_FUZZ_RUNS for a longer search. */
const RUNS = Number(process.env.AMBIT_FUZZ_RUNS ?? 400);

const TABLES = [
  'Title,,\nid,date,note\na,25/03/2021,"x, ""y"""\nb,3 Mar 21,\n',
  'name\tpattern\na\tACGTACGTACGT\nb\tTTGACC\n',
  'a;ACGT\nb;GG\n',
  '{"id":"a","at":{"sites":[1,{"x":null}]}}\n{"id":"b"}\n',
  FASTA,
];
const FILES = [
  FASTA,
  FASTQ,
  GENBANK,
  ...Object.values(WRITERS).map((write) => write(PAIR, 10)),
  utf16(`\ufeff${FASTA}`),
  '<mediawiki><page><title>P</title><revision><id>1</id><text>a &amp; b</text></revision></page></mediawiki>',
  gzipSync(FASTQ),
  zipSync({ README: Buffer.from('Hello'), 'a.fa': Buffer.from(FASTA) }, { mtime: '2020-01-01' }),
  ...['xz', 'zstd', 'bzip2'].filter(onPath).map((tool) => filtered(tool, GENBANK.repeat(3))),
  tarOf([
    ['PaxHeader', '13 path=a.fa\n', 'x'],
    ['short', FASTA],
    ['b.fa', '', '1', 'a.fa'],
  ]),
  ...(SEVEN_ZIP ? [sevenZipOf({ 'a.fa': FASTA, 'b.fa': FASTQ }, '-mhc=off -mtm=off')] : []),
];

const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('\n\r\t\0">@+,;#/ ')));
const edit = fc.tuple(
  fc.noBias(fc.nat()),
  fc.constantFrom(0, 1, 1, 1, 9, 1e6),
  fc.array(byte, { maxLength: 2 }),
);

/** Whatever the damage to a sample, reading it ends in a result or in a message for the user. */
function survives(samples: Content[], use: (path: string) => Promise<unknown>): Promise<void> {
  const path = fileOf('');
  const edits = fc.array(edit, { minLength: 1, maxLength: 4 });
  return fc.assert(
    fc.asyncProperty(fc.noBias(fc.constantFrom(...samples)), edits, async (sample, edits) => {
      const bytes = [...Buffer.from(sample)];
      for (const [at, removed, added] of edits)
        bytes.splice(at % (bytes.length + 1), removed, ...added);
      writeFileSync(path, Buffer.from(bytes));
      await use(path).catch((error) => {
        if (!(error instanceof AmbitError && error.message.includes('input'))) throw error;
      });
    }),
    { seed: 8, numRuns: RUNS },
  );
}

it('reads or refuses every damaged input file', () => survives(FILES, read));

it('reads or refuses every damaged metadata table', () =>
  survives(TABLES, (path) =>
    readMetadata(
      path,
      ['a', 'b'].map((name) => ({ name, description: '', file: 'f.fa' })),
    ),
  ));

it.each(['dna', 'protein', 'text'] as const)(
  'reads or refuses every damaged list of %s patterns',
  (type) => survives(TABLES, (path) => readPatterns(path, type)),
);
