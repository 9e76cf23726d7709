import { Catalogue } from '../../src-main/storage/catalogue/catalogue.ts';
import { Random } from '../../src-main/sources/simulated/random.ts';

export const bases = (length, seed = 1) => Buffer.from(new Random(seed).bases(length)).toString();

/** A feature is its key, its location and its qualifier lines. */
const tableLines = (features: string[][]) =>
  features.flatMap(([key, ...lines]) => lines.map((line, i) => (i ? '' : key).padEnd(16) + line));

/** Without `text`, a record of `length` letters that only lists its parts. */
export function genBank(name, text, features, { circular = false, length = text.length } = {}) {
  return [
    `LOCUS       ${name} ${length} bp DNA ${circular ? 'circular' : 'linear'} BCT 01-JAN-2020`,
    'FEATURES             Location/Qualifiers',
    ...tableLines(features).map((line) => `     ${line}`),
    ...(text ? ['ORIGIN', `        1 ${text}`] : [`CONTIG      join(X1.1:1..${length})`]),
    '//\n',
  ].join('\n');
}

/** Without its ID line. */
export const emblTable = (features) =>
  tableLines(features)
    .map((line) => `FT   ${line}\n`)
    .join('');

/** A row is `SEQUENCE KIND START END STRAND ATTRIBUTES`. */
export function gff(rows: string[], sequences = {}) {
  const lines = rows.map((row) => {
    const [name, kind, start, end, strand, ...attributes] = row.split(' ');
    return `${[name, 'test', kind, start, end, '.', strand, '.', attributes.join(' ')].join('\t')}\n`;
  });
  const fasta = Object.entries(sequences).map(([name, text]) => `>${name}\n${text}\n`);
  return ['##gff-version 3\n', ...lines, ...(fasta.length ? ['##FASTA\n'] : []), ...fasta].join('');
}

/** As `NAME KIND FIRST..LAST STRAND PRODUCT`, with a star after a kind that is no gene. */
export const told = ({ name, kind, isGene, start, end, strand, product }) =>
  `${name} ${kind}${isGene ? '' : '*'} ${start + 1}..${end} ${'-.+'[strand + 1]} ${product}`.trim();

/** The names of each record's features. */
export function featureNames(path) {
  const catalogue = new Catalogue(path);
  try {
    return Array.from({ length: catalogue.records }, (_, record) =>
      (catalogue.features?.within(record, 0, Infinity) ?? []).map(({ name }) => name).join(' '),
    );
  } finally {
    catalogue.close();
  }
}
