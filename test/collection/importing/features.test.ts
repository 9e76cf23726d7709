import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { attachMetadata } from '../../../src-main/collection/importing/attachMetadata.ts';
import { buildCollection } from '../../../src-main/collection/importing/buildCollection.ts';
import { joinCollections } from '../../../src-main/collection/importing/joinCollections.ts';
import { optimizeCollection } from '../../../src-main/collection/importing/optimizeCollection.ts';
import { previewAnnotation } from '../../../src-main/collection/importing/previewAnnotation.ts';
import { withCollection } from '../../../src-main/collection/querying/collection.ts';
import { readInfo } from '../../../src-main/collection/querying/info.ts';
import { annotate } from '../../../src-main/library.ts';
import { bases, emblTable, featureNames, genBank, gff } from '../../support/annotated.ts';
import { writeFiles } from '../../support/files.ts';
import { contentsOf, scratch } from '../../support/scratch.ts';

const [A, B, C] = [1, 2, 3].map((seed) => bases(200, seed));
const cds = (name, location = '10..90') => [['CDS', location, `/gene="${name}"`]];
const gene = (sequence, name, span = '10 90') => gff([`${sequence} CDS ${span} + gene=${name}`]);
const files = (contents) => writeFiles(scratch(), contents);

/** Imports a folder of these files. */
async function imported(contents, options = {}) {
  const folder = scratch();
  writeFiles(folder, contents);
  const output = options.output ?? join(scratch(), 'c.ambit');
  const summary = await buildCollection({
    inputs: [folder],
    output,
    kind: 'plain',
    threads: 1,
    ...options,
  });
  return { output, said: summary.notices.join('\n'), names: featureNames(output) };
}

async function annotated(output, contents, options = {}) {
  const summary = await annotate(output, { inputs: files(contents), ...options });
  return { ...summary, said: summary.notices.join('\n'), names: featureNames(output) };
}

describe('an import', () => {
  test('takes a GFF3 from before or after its FASTA, for the sample of its name or folder', async () => {
    const { names, said } = await imported({
      'iso1.bakta.gff3.gz': gzipSync(gene('contig_1', 'one')),
      'iso1.fna': `>contig_1\n${A}\n`,
      'iso10.fna': `>contig_1\n${A}\n`,
      'iso10.gff': gene('contig_1', 'ten'),
      'x/contigs.fasta': `>contig_1\n${B}\n`,
      'x/genes.gff': gene('contig_1', 'x'),
      'y/contigs.fasta': `>contig_1\n${B}\n`,
    });
    expect(names).toEqual(['one', 'ten', 'x', '']);
    expect(said).not.toMatch(/Left out|Skipped/);
  });

  test("takes features from the copies in an annotator's folder, whatever they call a contig", async () => {
    const { names, said } = await imported({
      'iso.fna': `>long_name_1\n${A}\n`,
      'iso.gbk': genBank('long_na', A, [...cds('a'), ...cds('b', '5..')]),
      'iso.gff': gff(['long_name_1 CDS 10 90 + gene=a'], { long_name_1: A }),
    });
    expect(names).toEqual(['a']);
    expect(said).toMatch(/Took the features of 1 record.*iso\.gbk/);
    expect(said).toMatch(/iso\.gbk, line 5: "5\.\." is not the location/);
  });

  test("reads an NCBI package's features once", async () => {
    const data = 'ncbi_dataset/data';
    const entries = {
      [`${data}/GCF_000000001.1/genomic.gff`]: gene('NZ_CP1001.1', 'a'),
      [`${data}/GCF_000000001.1/genomic.gbff`]: genBank('NZ_CP1001', A, cds('a')),
      [`${data}/GCF_000000001.1/GCF_000000001.1_ASM1_genomic.fna`]: `>NZ_CP1001.1\n${A}\n`,
      [`${data}/GCF_000000002.1/GCF_000000002.1_ASM2_genomic.fna`]: `>NZ_CP1002.1\n${B}\n`,
      [`${data}/GCF_000000002.1/genomic.gff`]: gene('NZ_CP1002.1', 'b'),
    };
    const zip = zipSync(
      Object.fromEntries(Object.entries(entries).map(([name, text]) => [name, Buffer.from(text)])),
    );
    const { names, said } = await imported({ 'ncbi_dataset.zip': zip });
    expect(names).toEqual(['a', 'b']);
    expect(said).not.toContain('Replaced');
  });

  test('reads EMBL without an ID line, and a feature table alone', async () => {
    const { names, output } = await imported({
      'ice1.embl': `${emblTable(cds('a'))}SQ   Sequence 200 BP;\n     ${A}\n//\n`,
      'ice2.fa': `>ice2\n${B}\n`,
      'ice2.tab': emblTable(cds('b')),
    });
    expect(names).toEqual(['a', 'b']);
    expect(await withCollection(output, ({ catalogue }) => catalogue.name(0))).toBe('ice1');
  });

  test('keeps features through every change, and needs the new format only for them', async () => {
    const { output } = await imported({ 'a.fa': `>a\n${A}\n` });
    expect(readInfo(output)).toMatchObject({ format: 2, features: 0 });
    await imported({ 'b.gb': genBank('b', B, cds('b')) }, { output, append: true });
    const more = {
      'a.gb': genBank('a', A, cds('a')),
      'c.fa': `>c\n${C}\n`,
      'c2.gb': genBank('c', C, cds('c')),
    };
    const { names } = await imported(more, { output, append: true, skipDuplicates: true });
    expect(names).toEqual(['a', 'b', 'c']);
    await attachMetadata(output, { metadata: files({ 't.csv': 'name,lab\na,x\nb,y\n' })[0] });
    await optimizeCollection(output, { kind: 'fm', threads: 1 });
    const joined = join(scratch(), 'j.ambit');
    await joinCollections([(await imported({ 'n.fa': `>n\n${A}\n` })).output, output], joined);
    expect(featureNames(joined)).toEqual(['', 'a', 'b', 'c']);
    expect(readInfo(joined)).toMatchObject({ format: 3, features: 3 });
  });

  test('with --append annotates earlier records from a GFF3 alone', async () => {
    const { output } = await imported({ 'a.fa': `>a\n${A}\n` });
    const { names } = await imported({ 'g.gff': gene('a', 'x') }, { output, append: true });
    expect(names).toEqual(['x']);
  });
});

describe('annotating', () => {
  test('matches names with or without a version, but never two versions', async () => {
    const names = ['AB000001.1', 'AB000002', 'gi|7|ref|NC_000003.2|', 'HG1#1#ctgA', 'AB000005.1'];
    const { output } = await imported({ 'a.fa': names.map((name) => `>${name}\n${A}\n`).join('') });
    const ids = ['AB000001', 'AB000002.3', 'NC_000003', 'ctgA', 'AB000005.2'];
    const rows = ids.map((id, i) => `${id} CDS 10 90 + gene=g${i}`);
    const done = await annotated(output, { 'g.gff': gff(rows) });
    expect(done.names).toEqual(['g0', 'g1', 'g2', 'g3', '']);
    expect(done.said).toMatch(/^Left out the features of 1 sequence .*"AB000005\.2" in .*g\.gff/);
  });

  test("gives no sample another's contigs, and finds a renamed one by its letters", async () => {
    const { output } = await imported({
      'isoA_contigs.fasta': `>contig_1\n${A}\n`,
      'isoB_contigs.fasta': `>contig_1\n${B}\n>contig_2\n${C}\n`,
    });
    const rows = (name) => gff([1, 2].map((n) => `contig_${n} CDS 10 90 + gene=${name}`));
    const done = await annotated(output, {
      'isoA.gff': rows('a'),
      'isoZ.gff': rows('z'),
      'PROKKA_01.gbk': genBank('XYZ_2', C, cds('c')),
    });
    expect(done.names).toEqual(['a', '', 'c']);
    expect(done.notices).toEqual([
      expect.stringMatching(/1 sequence that no record is named after \("contig_2" in .*isoA/),
      expect.stringMatching(/2 sequences with a name that several samples have.*isoZ/),
      expect.stringMatching(/^Matched 1 sequence by letters.*"XYZ_2" in .* is "contig_2"/),
    ]);
  });

  test('adds beside earlier features, replaces a gene with the same stop, and doubles none', async () => {
    const { output } = await imported({
      'a.gb': genBank('a', A, [...cds('x'), ...cds('y', '100..150')]),
    });
    const contents = { 'g.gff': gff(['a CDS 19 90 + gene=x2', 'a CDS 160 190 + gene=z']) };
    const first = await annotated(output, contents);
    expect(first).toMatchObject({ names: ['x2 y z'], added: 2, known: 0, records: 1 });
    expect(first.said).toMatch(/^Replaced 1 feature .*"x" by "x2"/);
    expect(await annotated(output, contents)).toMatchObject({
      names: ['x2 y z'],
      added: 0,
      known: 2,
      said: '',
    });
    expect(await annotated(output, contents, { replace: true })).toMatchObject({
      names: ['x2 z'],
      said: 'Removed 1 earlier feature that the files do not have ("y").',
    });
  });

  test('takes GenBank without letters, unless its length is another', async () => {
    const { output } = await imported({ 'a.fa': `>a\n${A}\n>b\n${B}\n` });
    const done = await annotated(output, {
      'g.gb':
        genBank('a', '', cds('x'), { length: 200 }) + genBank('b', '', cds('y'), { length: 300 }),
    });
    expect(done.names).toEqual(['x', '']);
    expect(done.said).toMatch(/"b" has 300 letters in .*, not 200/);
  });

  test('reads names in the encoding that is given, or says which it assumed', async () => {
    const { output } = await imported({ 'a.fa': `>a\n${A}\n` });
    const contents = { 'g.gff': Buffer.from(gene('a', '\xe3\xe5\xed'), 'latin1') };
    expect((await annotated(output, contents)).said).toMatch(/g\.gff as Windows-1252/);
    expect((await annotated(output, contents, { encoding: 'cp1251' })).names).toEqual(['ген']);
  });

  test('refuses bad input by file, line and cause, and changes nothing', async () => {
    const { output } = await imported({ 'a.gb': genBank('a', A, cds('x')) });
    const before = contentsOf(output);
    const good = gene('a', 'y', '100 150');
    for (const [name, content, message] of [
      ['b.gff', gene('a', 'y', '9O 95'), 'b.gff, line 2: "9O" is not a position'],
      [
        'b.gff',
        gene('a', 'y', '0 95'),
        'b.gff, line 2: "0" is not a position, which counts from 1',
      ],
      ['b.gff', gene('a', 'y', '95 9'), 'b.gff, line 2: the feature ends at 9, before its start'],
      ['b.gff', good.replace('+', 'F'), 'b.gff, line 2: "F" is not a strand'],
      ['b.gff', `${good}a\ttest\tCD`, 'b.gff, line 3: a feature has 9 columns'],
      [
        'b.gb',
        genBank('a', A, cds('y', 'join(1..')),
        'b.gb, line 3: "join(1.." is not the location',
      ],
      ['b.gff.gz', gzipSync(good).subarray(0, 40), 'b.gff.gz'],
      ['b.fa', `>a\n${A}\n`, 'b.fa is FASTA, which has no features'],
      ['b.gff', '', 'b.gff is empty'],
    ])
      await expect(annotated(output, { 'a.gff': good, [name]: content })).rejects.toThrow(message);
    await expect(annotated(output, { 'b.gff': gene('q', 'y') })).rejects.toThrow(
      /No feature fits .*"a".*"q"/,
    );
    await expect(annotated(output, { 'b.gff': gff([]) })).rejects.toThrow(
      'There are no features in',
    );
    expect(contentsOf(output)).toEqual(before);
  });

  test('is chosen for added files only if they bring no new record', async () => {
    const { output } = await imported({ 'isoA.fa': `>contig_1\n${A}\n>pX\n${B}\n` });
    const preview = (contents) =>
      previewAnnotation(output, { inputs: files(contents) }, 'all', new AbortController().signal);
    for (const contents of [
      { 'g.gff': gene('pX', 'x') },
      { 'g.gb': genBank('pX', B, cds('x')) },
      { 'isoA.gb': genBank('renamed_1', A, cds('x')) },
    ])
      expect(await preview(contents)).toMatchObject({ added: 1, records: 1 });
    for (const contents of [
      { 'g.gb': genBank('pX', C, cds('x')) },
      { 'isoB.gb': genBank('contig_1', A, cds('x')) },
      { 'g.gff': gene('pX', 'x'), 'n.fa': `>n\n${C}\n` },
    ])
      expect(await preview(contents)).toBeUndefined();
    expect(readInfo(output).features).toBe(0);
  });
});

test('verify notices a changed byte among the features', async () => {
  const { output } = await imported({ 'a.gb': genBank('a', A, cds('x')) });
  const path = join(output, 'collection.sqlite');
  const whole = readFileSync(path);
  // The pages' table is made last, and SQLite fills a page from its end.
  for (const at of [whole.indexOf('[[9,90]]') + 2, whole.length - 12]) {
    writeFileSync(path, whole.with(at, whole[at] ^ 1));
    await expect(withCollection(output, (collection) => collection.verify())).rejects.toThrow(
      /(annotated|feature_pages) has changed/,
    );
  }
});
