import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readMetadata } from '../../../src-main/sources/tables/metadata.ts';
import { fileOf } from '../files/scratch.ts';

/** A record, written as its file, a colon and its header. */
function labels(text: string) {
  const [, file = 'all.fa', name, description] = /^(?:(\S+): )?(\S+) ?(.*)$/.exec(text)!;
  return { file, name, description };
}

async function joined(records: string[], table: string, options = {}) {
  const { fields, join, notices } = await readMetadata(fileOf(table), records.map(labels), options);
  return { ...join, notices, fields, values: fields.find(({ name }) => name === 'v')?.values };
}

const accession = (i) => `ZZ${100000 + i}`;
/** For sample i and its contig c: the record, and the table's key cells. */
const SPELLINGS = [
  ['name', 1, (i) => `s${i} a genome`, (i) => [`s${i}`]],
  ['header', 1, (i) => `Virus A isolate ${i}`, (i) => [`Virus A isolate ${i}`]],
  [
    'part',
    1,
    (i) => `V/South Pole/${i}|EPI_ISL_${i}|2021-01-0${1 + (i % 3)}`,
    (i) => [`EPI_ISL_${i}`],
  ],
  ['part', 1, (i) => `V/South Pole/${i} | Land${i % 3}`, (i) => [`V/South Pole/${i}`]],
  ['part', 1, (i) => `sp|P0000${i}|D${i}_HUMAN Demo OS=Homo sapiens`, (i) => [`D${i}_HUMAN`]],
  ['accession', 1, (i) => `${accession(i)}.2 |Demo`, (i) => [accession(i)]],
  ['accession', 1, accession, (i) => [`${accession(i)}.1`]],
  ['accession', 1, (i) => `gi|${i}|gb|${accession(i)}.1|`, (i) => [accession(i)]],
  ['accession', 1, (i) => `HLA:HLA0000${i} 3503 bp`, (i) => [`HLA0000${i}`]],
  ['part', 1, (i) => `accn|J${i} [E. coli | 562.${i}]`, (i) => [`562.${i}`]],
  ['word', 1, (i) => `x${i} A*01:${i} 3503 bp`, (i) => [`A*01:${i}`]],
  ['file', 3, (i, c) => `iso.${i}.fasta.gz: ${c}`, (i) => [`iso.${i}`]],
  ['file', 3, (i, c) => `iso${i}.fna.gz: contig_${c}`, (i) => [`C:\\data\\iso${i}.fna`]],
  ['file', 3, (i, c) => `iso${i}/contigs.fasta: ${c}`, (i) => [`iso${i}`]],
  [
    'file',
    2,
    (i, c) => `GCF_${100000000 + i}.1_A_genomic.fna: n${i}-${c}`,
    (i) => [`GCF_${100000000 + i}.1`],
  ],
  ['file+name', 3, (i, c) => `iso${i}.fa: ${c}`, (i, c) => [`iso${i}.fa`, `${c}`]],
] as const;

test('every record gets its own row or none, whatever else the table holds', async () => {
  const samples = fc.shuffledSubarray([...Array(12).keys()], { minLength: 3 });
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...SPELLINGS),
      samples,
      samples,
      fc.shuffledSubarray([0, 1, 2, 3, 4, 5], { minLength: 6 }),
      fc.constantFrom(',', '\t', ';'),
      async ([rule, contigs, record, key], indexed, listed, order, delimiter) => {
        fc.pre(indexed.some((i) => listed.includes(i)));
        const paired = rule === 'file+name';
        const each = (ids, count) =>
          ids.flatMap((i) => [1, 2, 3].slice(0, count).map((c) => [i, c]));
        const value = (i, c) => `row ${i}${paired ? `.${c}` : ''}`;
        const rows = each(listed, paired ? contigs : 1).map(([i, c], row) => [
          key(i, c),
          [value(i, c)],
          [row + 1],
          [i % 4],
          [`Land${i % 3}`],
          [`2021-01-0${1 + (i % 3)}`],
        ]);
        const header = [
          paired ? ['file', 'contig'] : ['ours'],
          ['v'],
          ['No.'],
          ['plasmids'],
          ['country'],
          ['when'],
        ];
        const table = stringify(
          [header, ...rows].map((row) => order.flatMap((at) => row[at])),
          { delimiter },
        );
        const records = each(indexed, contigs);
        expect(
          await joined(
            records.map(([i, c]) => record(i, c)),
            table,
          ),
        ).toMatchObject({
          rule,
          key: header[0],
          values: records.map(([i, c]) => (listed.includes(i) ? value(i, c) : '')),
        });
      },
    ),
    { seed: 12, numRuns: 600 },
  );
});

const ASSEMBLIES = ['a.fa: 1', 'a.fa: 2', 'b.fa: 1', 'b.fa: 2'];

test.each([
  [ASSEMBLIES, 'sample,plasmids,v\nx,1,p\ny,2,q\n', /"plasmids" shares values.*--key/],
  [ASSEMBLIES, 'id,sample,v\n1,x,p\n2,y,q\n', /"id" shares values/],
  [ASSEMBLIES, 'file,contig,v\nx.fa,1,p\ny.fa,1,q\n', /records are "1", "2", from "a.fa", "b.fa"/],
  [['x|Peru', 'y|Peru'], 'id,country,v\nz,Peru,p\n', /no row matches/],
  [['AB000001.2'], 'id,v\nAB000001.1,p\n', /"AB000001.2".*"AB000001.1"/],
  [['x ST1', 'y ST1'], 'id,ST,v\nz,ST1,p\n', /"ST" shares values/],
  [['a'], '"id" "v"\n"a" "p"\n', /It has one column/],
  [['BA.2'], 'id,v\nBA,p\n', /no row matches/],
])('%j get no row of another sample from %j', async (records, table, message) => {
  await expect(joined(records, table)).rejects.toThrow(message);
});

test('numbers that name records are a key, as is any column that the user names', async () => {
  expect((await joined(['2', '1'], 'patient,v\n1,p\n2,q\n')).values).toEqual(['q', 'p']);
  expect((await joined(['2', '1'], 'v,reads\np,1\nq,2\n', { key: 'reads' })).values).toEqual([
    'q',
    'p',
  ]);
  const shared = await joined(ASSEMBLIES, 'contig,v\n1,p\n2,q\n');
  expect([shared.values, shared.notices]).toEqual([
    ['p', 'q', 'p', 'q'],
    [expect.stringContaining('the same name in another file')],
  ]);
});

test('a rule can be given, and a key that is only part of the header stays a field', async () => {
  const [records, table] = [['a|b', 'c|d'], 'one,two,v\na,c|d,p\nc,x,q\n'];
  expect(await joined(records, table)).toMatchObject({
    rule: 'part',
    fields: [{ name: 'one' }, { name: 'two' }, { values: ['p', 'q'] }],
  });
  expect(await joined(records, table, { rule: 'name' })).toMatchObject({
    key: ['two'],
    values: ['', 'p'],
  });
});

test('a header without a description is its name', async () => {
  expect(await joined(['a'], 'id,v\na,p\n', { rule: 'header' })).toMatchObject({
    rule: 'header',
    values: ['p'],
  });
});

test('a heading that is also the name of the file is still a heading', async () => {
  expect((await joined(['sample.fa: a'], 'sample,v\na,p\n')).values).toEqual(['p']);
});

test.each([
  [['a ST1', 'b ST1', 'c ST7'], 'ST,name,v\nST1,a,p\nST7,c,q\n'],
  [['a ST1', 'b ST2', 'c ST7'], 'name,ST,v\na,ST1,p\nc,ST7,q\nz,ST2,r\n'],
  [['a|Typhi', 'b|Typhi', 'c|Derby'], 'id,serovar,v\na,Typhi,p\nc,Derby,q\n'],
  [
    ['run1/x.fa: a', 'run1/y.fa: b', 'run2/x.fa: c', 'run2/y.fa: d'],
    'name,run,v\na,run1,p\nc,run2,q\n',
  ],
])(
  'what %j share with a row that names another record gives them no row',
  async (records, table) => {
    expect((await joined(records, table)).values.slice(0, 3)).toEqual(['p', '', 'q']);
  },
);

test('segments share the row of their isolate, though it names one of them too', async () => {
  const records = ['EPI_ISL_1|EPI11', 'EPI_ISL_1|EPI12'];
  expect((await joined(records, 'HA_Id,Isolate_Id,v\nEPI11,EPI_ISL_1,p\n')).values).toEqual([
    'p',
    'p',
  ]);
});

test.each([
  '#,name,v\n1,z,o\n2,a,p\n',
  '## See the README\n# name\tv\na\tp\n',
  'Sample,,Result,PCR\nname,date,v,ct\na,2021,p,20\n',
])('the headings of %j are found', async (table) => {
  expect(await joined(['a'], table)).toMatchObject({ key: ['name'], values: ['p'] });
});
