import { describe, expect, test } from 'vitest';
import { fitFeatures } from '../../../src-main/sources/features/fitFeatures.ts';
import { Notices } from '../../../src-main/sources/files/notices.ts';
import { bases, emblTable, genBank, gff, told } from '../../support/annotated.ts';
import { parseInChunks, SAVED_AS } from '../sequences/parsing.ts';

const TEXT = bases(1000);

async function read(content, format) {
  const { records, notices } = await parseInChunks(Buffer.from(content), format, [97]);
  const [{ annotation, letters, circular }] = records;
  const fitting = new Notices();
  const features = annotation
    ? fitFeatures(annotation, { length: letters.length, circular }, fitting)
    : [];
  features.sort((a, b) => a.start - b.start || a.end - b.end);
  return [...features.map(told), ...notices, ...fitting.sentences()];
}

const embl = (features) =>
  `ID   p; SV 1; circular; DNA; STD; PRO; 1000 BP.\n${emblTable(features)}SQ   Sequence\n     ${TEXT}\n//\n`;

describe('a location on a circle of 1,000', () => {
  test.each([
    ['7', '7..7 +'],
    ['<10..>90', '10..90 +'],
    ['complement(10..90)', '10..90 -'],
    ['join(10..20,50..90)', '10..90 +'],
    ['order(10..20, 50..90)', '10..90 +'],
    ['complement(join(10..20,50..90))', '10..90 -'],
    ['join(complement(50..90),complement(10..20))', '10..90 -'],
    ['join(10..50,50..90)', '10..90 +'],
    ['10^11', '10..10 +'],
    ['(8.10)..one-of(90,93)', '8..90 +'],
    ['join(X1.1:1..400,10..90)', '10..90 +'],
    ['join(900..1000,1..50)', '900..1050 +'],
    ['join(900..950,20..50)', '900..1050 +'],
    ['complement(join(900..1000,1..50))', '900..1050 -'],
    ['join(complement(1..50),complement(900..1000))', '900..1050 -'],
    ['900..50', '900..1050 +'],
  ])('%s is %s', async (location, span) => {
    const features = [['CDS', location, '/gene="a"']];
    const expected = [`a CDS ${span}`];
    expect(await read(genBank('p', TEXT, features, { circular: true }), 'genBank')).toEqual(
      expected,
    );
    expect(await read(embl(features), 'embl')).toEqual(expected);
  });

  test.each(['abc', 'join(1..5', '1..5)', 'join()', 'join(1..5,)', '0..5', '1..5..9'])(
    '%s costs a notice, and not the record or its neighbour',
    async (location) => {
      const features = [
        ['CDS', '20..40', '/locus_tag="a"'],
        ['CDS', location, '/gene="b"'],
      ];
      expect(await read(genBank('p', TEXT, features), 'genBank')).toEqual([
        'a CDS 20..40 +',
        `Left out 1 feature that cannot be read (input, line 5: "${location}" is not the location of a feature).`,
      ]);
    },
  );
});

const TABLE = [
  ['source', '1..1000', '/organism="Simulated"'],
  ['gene', '1..200', '/gene="spl"'],
  ['mRNA', 'join(1..60,', '100..200)', '/gene="spl"', '/product="a transcript"'],
  ['exon', '1..60', '/number=1'],
  [
    'CDS',
    'join(10..60,100..180)',
    '/translation="MK',
    'gene 1..2',
    'LL"',
    '/gene="spl"',
    '/product="a ""spliced"" 4,6-',
    'dehydratase of',
    '/the wall"',
  ],
  ['mobile_element', 'complement(210..420)', '/mobile_element_type="insertion sequence:IS26"'],
  ['CDS', 'complement(220..303)', '/gene="tnpA"'],
  ['CDS', 'complement(300..400)', '/gene="tnpA"'],
  ['gene', '450..520', '/locus_tag="T_4"'],
  ['tRNA', '450..520', '/locus_tag="T_4"', '/product="tRNA-Ala"'],
  ['gene', '530..600', '/locus_tag="T_5"', '/pseudo'],
  ['gene', '610..700', '/locus_tag="T_6"', '/gene="old"'],
  ['CDS', '610..700', '/locus_tag="T_6"', '/gene="new"'],
  ['CDS', '620..680', '/product="inner protéine"'],
];
const ROWS = [
  'p region 1 1000 + ID=p:1..1000;gbkey=Src',
  'p CDS 100 180 + ID=c1;Parent=m1;Name=WP_1.1;product=a "spliced" 4%2C6-dehydratase of /the wall',
  'p CDS 10 60 + ID=c1;Parent=m1;Name=WP_1.1;product=a "spliced" 4%2C6-dehydratase of /the wall',
  'p exon 1 60 + Parent=m1,m2',
  'p mRNA 1 200 + ID=m1;Parent=g1;product=a transcript',
  'p gene 1 200 + ID=g1;Name=spl',
  'p mobile_genetic_element 210 420 - ID=is;mobile_element_type=insertion sequence:IS26',
  'p CDS 220 303 - Parent=is;gene=tnpA',
  'p CDS 300 400 - Parent=is;gene=tnpA',
  'p gene 450 520 + locus_tag=T_4',
  'p tRNA 450 520 + locus_tag=T_4;product=tRNA-Ala',
  'p pseudogene 530 600 + ID=g5;Name=T_5',
  'p CDS 610 700 + Name=new;locus_tag=T_6',
  'p CDS 620 680 + Name=inner protéine;product=inner protéine',
];
const GENES = [
  'spl CDS 1..200 + a "spliced" 4,6-dehydratase of /the wall',
  'IS26 mobile_element* 210..420 - insertion sequence',
  'tnpA CDS 220..303 -',
  'tnpA CDS 300..400 -',
  'T_4 tRNA 450..520 + tRNA-Ala',
  'T_5 pseudogene 530..600 +',
  'new CDS 610..700 +',
  'inner protéine CDS 620..680 + inner protéine',
];

test.each(Object.keys(SAVED_AS))(
  'each gene is one feature in all formats, with %s',
  async (way) => {
    const saved = SAVED_AS[way];
    expect(await read(saved(genBank('p', TEXT, TABLE)), 'genBank')).toEqual(GENES);
    expect(await read(saved(embl(TABLE)), 'embl')).toEqual(GENES);
    expect(await read(saved(gff(ROWS, { p: TEXT })), 'gff')).toEqual(GENES);
  },
);

test('the parts of a trans-spliced gene stay apart', async () => {
  const features = [['CDS', 'join(complement(10..20),800..900)', '/gene="rps12"']];
  expect(await read(genBank('p', TEXT, features), 'genBank')).toEqual([
    'rps12 CDS 10..20 -',
    'rps12 CDS 800..900 +',
  ]);
});

const CIRCLE = 'p region 1 1000 + Is_circular=true';

test.each([
  ['an end past a circle', [CIRCLE, 'p CDS 900 1050 + gene=a'], ['a CDS 900..1050 +']],
  [
    'two lines at the origin',
    [CIRCLE, 'p CDS 1 50 - ID=c;gene=a', 'p CDS 900 1000 - ID=c;gene=a'],
    ['a CDS 900..1050 -'],
  ],
  [
    'two genes with one id',
    ['p gene 1 50 + ID=a', 'p gene 300 350 + ID=a'],
    ['a gene 1..50 +', 'a gene 300..350 +'],
  ],
  [
    'an operon',
    ['p operon 1 90 + ID=o;Name=op', 'p gene 1 50 + ID=a;Parent=o', 'p gene 48 90 + ID=b;Parent=o'],
    ['a gene 1..50 +', 'op operon* 1..90 +', 'b gene 48..90 +'],
  ],
  ['regions', ['p region 1 1000 . ID=p', 'p region 1 40 . Name=r'], ['r region* 1..40 .']],
  ['parents in a loop', ['p mRNA 1 50 . ID=a;Parent=a'], ['a gene 1..50 .']],
  [
    "GTF's exons",
    [
      'p exon 10 50 + gene_id "G1"; transcript_id "t"; gene_name "a; b";',
      'p exon 300 350 + gene_id "G1"; transcript_id "t"; gene_name "a; b";',
      'p CDS 30 50 + gene_id "G1"; transcript_id "t";',
    ],
    ['a; b CDS 10..350 +'],
  ],
  [
    "Artemis's lines",
    ['p CDS 30 50 + gene=a', 'input repeat_region 1 17 + label=direct repeat'],
    ['direct repeat repeat_region* 1..17 +', 'a CDS 30..50 +', expect.stringMatching(/^Gave 1 /)],
  ],
  [
    'ends past a linear record',
    ['p CDS 900 1050 + gene=a', 'p CDS 1001 1050 - gene=b'],
    [
      'a CDS 900..1000 +',
      'Cut 1 feature short at the end of a record ("a" ends at 1,050 in input, and "p" at 1,000).',
      expect.stringMatching(/^Left out 1 feature past the end of a record \("b"/),
    ],
  ],
])('GFF with %s', async (_, rows, expected) => {
  expect(await read(gff(rows, { p: TEXT }), 'gff')).toEqual(expected);
});

test('features are left out where gaps have shifted the letters', async () => {
  expect(await read(gff(['p CDS 30 50 + gene=a'], { p: `--${TEXT}` }), 'gff')).toContainEqual(
    expect.stringContaining('"p" has 1,002 letters in input, not 1,000'),
  );
});
