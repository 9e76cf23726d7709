import { join } from 'node:path';
import { text as textOf } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import type { ReadOptions } from '../../../src-main/sources/records.ts';
import { SEVEN_ZIP } from '../../support/tools.ts';
import { bases, sevenZipOf, tarOf } from '../compression/packing.ts';
import { fasta, genBank, WRITERS } from '../sequences/writers.ts';
import { fileOf, folderOf, read } from './scratch.ts';

type Files = Record<string, string>;

const LETTERS = bases(1200).toString();
const [A, B, C] = [0, 400, 800].map((at) => LETTERS.slice(at, at + 400));
const one = (name: string, text: string) => [{ name, text }];
const fa = (name: string, text: string) => fasta(one(name, text));
const GENE = fa('gene', A.slice(0, 60));
const PROTEINS = '>p1\nMELQ\n>p2\nMFPI\n';

const zipOf = (files: Record<string, string | Buffer>) =>
  zipSync(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])),
  );

const CONTAINERS: Record<string, (files: Files) => string> = {
  'a folder': folderOf,
  'a zip': (files) => fileOf(zipOf(files)),
  'a tar': (files) => fileOf(gzipSync(tarOf(Object.entries(files)))),
  'a reversed tar in a zip': (files) =>
    fileOf(zipOf({ t: tarOf(Object.entries(files).reverse()) })),
};

const within = (folder: string, files: Files): Files =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

const annotated = (name: string, text: string): Files => ({
  'iso.embl': WRITERS.embl(one(name, text), 60),
  'iso.faa': PROTEINS,
  'iso.ffn': GENE,
  'iso.fna': fa(name, text),
  'iso.fsa': fa(`${name} [gcode=11]`, text),
  'iso.gbk': genBank(one(name, text), 'circular', ['/strain="K"']),
  'iso.gff': WRITERS.gff(one(name, text), 60),
  'iso.hypotheticals.faa': '>p2\nMFPI\n',
  'iso.log': 'Done',
  'iso.tbl': `>Feature ${name}\n1\t60\tCDS\n`,
});

const assembly = (accession: string, name: string): Files =>
  within(`ncbi_dataset/data/${accession}`, {
    [`${accession}_ASM1v1_genomic.fna`]: fa(`${name}.1`, A),
    'cds_from_genomic.fna': GENE,
    'genomic.gbff': genBank(one(name, A)),
    'genomic.gff': '##gff-version 3\n',
    'protein.faa': PROTEINS.replaceAll('p', name),
    'rna.fna': GENE,
    'sequence_report.jsonl': '{}\n',
  });

const GENOME_PACKAGE = {
  'README.md': 'Hello',
  'ncbi_dataset/data/assembly_data_report.jsonl': '{"a":1}\n',
  ...assembly('GCA_000000001.2', 'CP1'),
  ...assembly('GCF_000000001.1', 'NC_1'),
};

const CASES: [string, Files, string, ReadOptions?][] = [
  ['an annotator', annotated('c1', A), 'c1'],
  ['its proteins', annotated('c1', A), 'p1 p2', { type: 'protein' }],
  ['proteins to append', annotated('c1', A), 'p1 p2', { expectedType: 'protein' }],
  [
    'two equal isolates',
    { ...within('a', annotated('c1', A)), ...within('b', annotated('c1', A)) },
    'c1 c1',
  ],
  ['a genome package', GENOME_PACKAGE, 'NC_1.1'],
  ['its proteins', GENOME_PACKAGE, 'NC_11 NC_12', { type: 'protein' }],
  [
    'a virus package',
    { 'cds.fna': GENE, 'genomic.fna': fa('a', A) + fa('b', A), 'protein.faa': PROTEINS },
    'a b',
  ],
  [
    'two versions of an assembly',
    { 'GCF_000000001.1.fna': fa('a', A), 'GCF_000000001.2.fna': fa('a', A) + fa('b', B) },
    'a a b',
  ],
  [
    'a renamed folder',
    within('K12', {
      'GCF_1.1_A_genomic.fna': fa('a', A),
      'rna.fna': GENE,
      'genomic.gbff': genBank(one('a', A)),
    }),
    'a',
  ],
  ['a gene package', { 'cds.fna': GENE, 'rna.fna': fa('r', A), 'protein.faa': PROTEINS }, 'r'],
  [
    'the FTP layout',
    {
      'GCF_000000001.1_A_cds_from_genomic.fna': GENE,
      'GCF_000000001.1_A_genomic.fna': fa('a', A),
      'GCF_000000001.1_A_rna_from_genomic.fna': GENE,
      'GCF_000000002.1_B_cds_from_genomic.fna': GENE,
    },
    'a gene',
  ],
  [
    'an assembler',
    {
      'assembly.fasta': fa('c', A),
      'assembly.gfa': `S\t1\t${A.slice(0, 200)}\nS\t2\t${A.slice(200)}\n`,
    },
    'c',
  ],
  [
    'the graph of another genome',
    { 'assembly.fasta': fa('c', A), 'assembly.gfa': `S\t1\t${B}\n` },
    '1 c',
  ],
  [
    'the graph of a like isolate',
    { 'a_assembly.fasta': fa('c', A), 'b_assembly.gfa': `S\t1\t${A}\n` },
    '1 c',
  ],
  [
    'SPAdes',
    {
      'K55/final_contigs.fasta': fa('k', A),
      'before_rr.fasta': fa('b', A),
      'contigs.fasta': fa('c', A),
      'scaffolds.fasta': fa('s', `${A}NN${B}`),
    },
    's',
  ],
  [
    'PGAP',
    { 'annot.fna': fa('lcl|c', A), 'annot.faa': PROTEINS, 'mine.fasta': fa('c', A) },
    'lcl|c',
  ],
  ['Flye', { '10-consensus/consensus.fasta': fa('d', A), 'assembly.fasta': fa('c', A) }, 'c'],
  ['hifiasm', { 'x.bp.p_ctg.gfa': `S\tc\t${A}\n`, 'x.bp.p_utg.gfa': `S\tu\t${A}\n` }, 'c'],
  [
    'Ensembl',
    {
      'E.dna.toplevel.fa': fa('c', A),
      'E.dna_sm.toplevel.fa': fa('c', A),
      'E.cds.all.fa': GENE,
      'E.pep.all.fa': PROTEINS,
    },
    'c',
  ],
  [
    "an assembly's other copies",
    {
      'GCA_1.1_ASM1.fna': fa('g', A),
      'GCF_1.1_ASM1.fna': fa('r', A),
      'GCF_1.1_ASM1_assembly_structure/FASTA/chr1.fna': fa('r', A),
    },
    'r',
  ],
  ['different genomes of one name', { 'x.fa': fa('a', A), 'x.gb': genBank(one('a', B)) }, 'a a.1'],
  [
    'files that share a record',
    {
      'x.fa': fa('a', A) + fa('b', B),
      'x.gb': genBank([...one('b', B), ...one('c', C), ...one('d', A)]),
    },
    'a b c.1 d.1',
  ],
  [
    'a file that holds another',
    { 'x.fa': fa('a', A), 'x.gb': genBank([...one('a', A), ...one('b', B)]) },
    'a.1 b.1',
  ],
  ['genes beside features alone', { 'x.ffn': GENE, 'x.gff': '##gff-version 3\n' }, 'gene'],
  ['proteins alone', { 'x.faa': PROTEINS, 'y.fasta': '>q\nMELL\n' }, 'p1 p2 q'],
];

const namesIn = async (path: string | string[], options?: ReadOptions) =>
  (await read(path, options)).records
    .map(({ name }) => name)
    .sort()
    .join(' ');

describe.each(Object.entries(CONTAINERS))('in %s', (_, pack) => {
  it.each(CASES)('each genome is read once: %s', async (...[, files, names, options]) => {
    expect(await namesIn(pack(files), options)).toBe(names);
  });

  it('what only a copy says is kept, and what is left out is told', async () => {
    const { records, notices, files, formats } = await read(pack(annotated('c1', A)));
    expect(records).toMatchObject([{ text: A, circular: true, qualifiers: { strain: 'K' } }]);
    expect([files, formats]).toEqual([1, ['FASTA']]);
    for (const told of [
      '2 files of proteins',
      '1 file of genes',
      '4 files whose',
      'as circular',
      'source qualifiers',
    ])
      expect(notices.join()).toContain(told);
  });

  it('the report is handed over, and not counted as skipped', async () => {
    const reports: string[] = [];
    const onReport: ReadOptions['onReport'] = async (_, bytes) =>
      void reports.push(await textOf(bytes));
    const { notices } = await read(pack(GENOME_PACKAGE), { onReport });
    await read(pack({ 'data_report.jsonl': '{}\n', 'notes.txt': 'Text' }), { onReport });
    expect(reports).toEqual(['{"a":1}\n']);
    expect(notices.join()).not.toContain('data_report');
  });
});

it.skipIf(!SEVEN_ZIP)('reads each genome of a 7z once', async () => {
  expect(await namesIn(fileOf(sevenZipOf(annotated('c1', A))))).toBe('c1');
});

it('reads all files that are named, with a notice of those that repeat others', async () => {
  const folder = folderOf(annotated('c1', A));
  const { records, notices } = await read(
    ['fna', 'gbk', 'ffn'].map((end) => join(folder, `iso.${end}`)),
  );
  expect(records).toHaveLength(3);
  expect(notices).toEqual([expect.stringMatching(/^Read 2 files with the same genomes/)]);
});

it('does not hide a damaged file behind its twin', async () => {
  const folder = folderOf({ 'x.fa': fa('a', A), 'x.gb': genBank(one('a', A)).slice(0, -3) });
  await expect(read(folder)).rejects.toThrow(/x\.gb, line \d+: .* cut off/);
});

describe('a preview', () => {
  const MANY = fa('a', A).repeat(1000);
  const enough = { records: 3, letters: Infinity };

  it('stops at enough records or letters, before a later fault', async () => {
    const folder = folderOf({ 'a.fa': `${MANY}!`, 'b.fa': '' });
    expect(await read(folder, { enough })).toMatchObject({
      type: 'dna',
      files: 1,
      records: { length: 3 },
    });
    expect((await read(folder, { enough: { records: 9, letters: 401 } })).records).toHaveLength(2);
    expect((await read(folder, { enough: { records: 0, letters: 0 } })).records).toHaveLength(1);
  });

  it('stops in text and in a history too', async () => {
    const revisions = [1, 2, 3, 4].map((id) => `<revision><id>${id}</id><text>a</text></revision>`);
    const dump = `<mediawiki><page><title>P</title>${revisions.join('')}</page></mediawiki>`;
    for (const path of [fileOf(dump), folderOf({ a: 'a', b: 'b', c: 'c', d: 'd' })])
      expect(await read(path, { enough })).toMatchObject({ type: 'text', records: { length: 3 } });
  });

  it('gets the report and the genomes of a package too large to look through', async () => {
    const large = fa('a', A).repeat(45_000);
    const files = {
      'cds.fna': GENE,
      'data_report.jsonl': '{}\n',
      'genomic.fna': large,
      'protein.faa': PROTEINS,
    };
    let reports = 0;
    const onReport = async () => void reports++;
    for (const path of [folderOf(files), fileOf(tarOf(Object.entries(files)))])
      expect(await namesIn(path, { enough, onReport })).toBe('a a a');
    expect(reports).toBe(2);
  });
});
