export interface Written {
  name: string;
  text: string;
}

export const PAIR: Written[] = [
  { name: 'one', text: 'ACGTACGTTGCAGGNNRTACGATTACA' },
  { name: 'two', text: 'TTGACCAGTACGGATC' },
];

const wrapped = (text: string, width: number) => text.match(new RegExp(`.{1,${width}}`, 'g')) ?? [];
const inTens = (text: string) => wrapped(text, 10).join(' ');
const lines = (...parts: (string | string[])[]) => `${parts.flat().join('\n')}\n`;
const widthOf = (records: Written[]) => Math.max(...records.map(({ text }) => text.length));

/** Each record's lines, with gaps in the middle of the shorter ones. */
function aligned(records: Written[], width: number, gap = '-') {
  return records.map(({ name, text }) => {
    const gaps = gap.repeat(widthOf(records) - text.length);
    return { name, parts: wrapped(text.slice(0, 7) + gaps + text.slice(7), width) };
  });
}

type Row = (name: string, letters: string, block: number) => string;

function blocks(rows: ReturnType<typeof aligned>, row: Row, ...after: string[]) {
  return rows[0].parts.flatMap((_, block) => [
    ...rows.map(({ name, parts }) => row(name, parts[block], block)),
    ...after,
  ]);
}

function phylip(
  records: Written[],
  width: number,
  label: (name: string) => string,
  sequential = false,
) {
  const rows = aligned(records, width);
  const row: Row = (name, letters, block) => (block === 0 ? label(name) : '') + inTens(letters);
  const body = sequential
    ? rows.flatMap(({ name, parts }) => parts.map((part, block) => row(name, part, block)))
    : blocks(rows, row, '');
  return lines(` ${records.length} ${widthOf(records)}`, body);
}

export const fasta = (records: Written[], width = 60) =>
  lines(records.flatMap(({ name, text }) => [`>${name}`, ...wrapped(text, width)]));

export const genBank = (records: Written[], topology = 'linear', qualifiers: string[] = []) =>
  lines(
    records.flatMap(({ name, text }) => [
      `LOCUS       ${name} ${text.length} bp DNA ${topology}`,
      `VERSION     ${name}.1`,
      'FEATURES             Location/Qualifiers',
      `     source          1..${text.length}`,
      ...qualifiers.map((line) => ' '.repeat(21) + line),
      'ORIGIN',
      `        1 ${text.toLowerCase()}`,
      '//',
    ]),
  );

/** Named by their format, and then by their variety. */
export const WRITERS = {
  embl: (records: Written[], width: number) =>
    lines(
      records.flatMap(({ name, text }) => [
        `ID   ${name}; ; linear; DNA; STD; PRO; ${text.length} BP.`,
        'XX',
        `SQ   Sequence ${text.length} BP;`,
        ...wrapped(text.toLowerCase(), width).map((part, i) => `     ${inTens(part)}   ${i}`),
        '//',
      ]),
    ),
  gff: (records: Written[], width: number) =>
    lines(
      '##gff-version 3',
      records.map(({ name, text }) => `##sequence-region ${name} 1 ${text.length}`),
      records.map(({ name }) => `${name}\tx\tgene\t1\t9\t.\t+\t.\tNote=a>b`),
      '##FASTA',
    ) + fasta(records, width),
  'gfa segments': (records: Written[]) =>
    lines(
      'H\tVN:Z:1.0',
      records.map(({ name, text }) => `S\t${name}\t${text}\tRC:i:1`),
    ),
  clustal: (records: Written[], width: number) =>
    lines(
      'CLUSTAL W (1.83) multiple sequence alignment\n',
      blocks(
        aligned(records, width),
        (name, part, i) => `${name.padEnd(16)}${part} ${i}`,
        '     *: .',
        '',
      ),
    ),
  stockholm: (records: Written[], width: number) =>
    lines(
      '# STOCKHOLM 1.0\n#=GF ID family',
      blocks(
        aligned(records, width, '.'),
        (name, part) => `${name} ${part}\n#=GR ${name} SS <>`,
        '',
      ),
      '//',
    ),
  msf: (records: Written[], width: number) =>
    lines(
      `PileUp\n\n  MSF: ${widthOf(records)}  Type: N  Check: 0  ..\n`,
      records.map(
        ({ name }) => ` Name: ${name} oo  Len: ${widthOf(records)}  Check: 0  Weight: 1.0`,
      ),
      '\n//\n',
      blocks(
        aligned(records, width, '~'),
        (name, part) => `${name}  ${inTens(part)}`,
        '',
        '    1   50',
      ),
    ),
  'phylip strict interleaved': (records: Written[], width: number) =>
    phylip(records, width, (name) => name.padEnd(10)),
  'phylip strict sequential': (records: Written[], width: number) =>
    phylip(records, width, (name) => name.padEnd(10), true),
  'phylip relaxed interleaved': (records: Written[], width: number) =>
    phylip(records, width, (name) => `${name} `),
  'phylip relaxed sequential': (records: Written[], width: number) =>
    phylip(records, width, (name) => `${name}  `, true),
};
