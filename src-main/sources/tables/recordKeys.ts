import { type JoinRule } from '../../common/joins.ts';
import { grown } from '../../engine/growth.ts';
import {
  isAccession,
  type RecordLabels,
  wholeHeader,
  withoutExtensions,
  withoutVersion,
} from '../headers/identity.ts';

export type SingleRule = Exclude<JoinRule, 'file+name'>;
export const SINGLE_RULES: SingleRule[] = ['name', 'header', 'part', 'accession', 'word', 'file'];
export const bitOf = (rule: SingleRule): number => 1 << SINGLE_RULES.indexOf(rule);

// No cell holds a NUL, so these mark keys that a cell has only once it is cut short.
const ANY_VERSION = '\0v';
const ANY_EXTENSION = '\0f';

/** Many records share a day, which names none of them. */
const DATE = /^\d{4}([-/.](\d\d?|xx)){1,2}$|^\d\d?[-/.]\w{1,3}[-/.]\d{2,4}$/i;
const ASSEMBLY = /GC[AF]_\d{9}(\.\d+)?/;
const ASSEMBLER_SUFFIX = /([._-](contigs?|scaffolds?|assembly|genomic|consensus|final|spades))+$/i;
/** A Map holds 16 million entries at most. */
const SHARDS = 16;

function normal(text: string): string {
  if (!/[^ -~]| {2}/.test(text)) return text.trim();
  return text.normalize().replace(/\s+/g, ' ').trim();
}

/**
 * What each record may be called in a table, by each rule. Keys are numbered, and a record's keys
 * under one rule come in order of trust.
 */
export class RecordKeys {
  readonly records: readonly RecordLabels[];
  /** If so, only `name` has keys. */
  readonly headersAreNames: boolean;
  private readonly numbers = Array.from({ length: SHARDS }, () => new Map<string, number>());
  private count = 0;
  /** For each key, the bits of the rules that give it. */
  private rules = new Uint8Array(64);
  private readonly lists = new Map<SingleRule, { starts: Int32Array; keys: Int32Array }>();
  private readonly ofFile = new Map<string, Int32Array>();

  constructor(records: readonly RecordLabels[]) {
    this.records = records;
    this.headersAreNames = records.every(({ description }) => description === '');
    for (const [rule, keysOf] of HEADER_RULES) {
      if (rule === 'header' && this.headersAreNames) continue;
      const starts = new Int32Array(records.length + 1);
      let keys = new Int32Array(64);
      records.forEach((record, i) => {
        let end = starts[i];
        for (const text of keysOf(record)) {
          if (end === keys.length) keys = grown(keys, end + 1);
          if (text !== '') keys[end++] = this.add(text, rule);
        }
        starts[i + 1] = end;
      });
      this.lists.set(rule, { starts, keys });
    }
    const files = [...new Set(records.map(({ file }) => file))];
    const uses = new Map<string, number>();
    for (const file of files) uses.set(baseName(file), (uses.get(baseName(file)) ?? 0) + 1);
    for (const file of files) {
      const texts = fileKeys(file, uses.get(baseName(file)) === 1).filter(Boolean);
      this.ofFile.set(
        file,
        Int32Array.from(texts, (text) => this.add(normal(text), 'file')),
      );
    }
  }

  of(rule: SingleRule, record: number): Int32Array {
    const list = this.lists.get(rule);
    if (list) return list.keys.subarray(list.starts[record], list.starts[record + 1]);
    return this.ofFile.get(this.records[record].file) ?? new Int32Array();
  }

  rulesOf(key: number): number {
    return this.rules[key];
  }

  /** The keys that a table's cell stands for. */
  inCell(cell: string): number[] {
    if (cell === '') return [];
    const text = normal(cell);
    const own = this.shardOf(text).get(text);
    const found = own === undefined ? [] : [own];
    if (!text.includes('.')) return found;
    const texts = [];
    const bare = withoutVersion(text);
    if (bare) texts.push(ANY_VERSION + bare);
    const stem = withoutExtensions(text);
    const steps = stem === text ? [] : stem.split(/[/\\]/);
    for (const first of steps.keys()) texts.push(ANY_EXTENSION + steps.slice(first).join('/'));
    return found.concat(texts.flatMap((one) => this.shardOf(one).get(one) ?? []));
  }

  private add(text: string, rule: SingleRule): number {
    const shard = this.shardOf(text);
    let key = shard.get(text);
    if (key === undefined) shard.set(text, (key = this.count++));
    if (key === this.rules.length) this.rules = grown(this.rules, key + 1);
    this.rules[key] |= bitOf(rule);
    return key;
  }

  private shardOf(text: string): Map<string, number> {
    const { length } = text;
    return this.numbers[(text.charCodeAt(length - 1) + text.charCodeAt(length >> 1)) % SHARDS || 0];
  }
}

const HEADER_RULES: [SingleRule, (record: RecordLabels) => string[]][] = [
  ['name', ({ name }) => [normal(name)]],
  ['header', ({ name, description }) => [normal(wholeHeader(name, description))]],
  ['part', (record) => partsOf(record).filter((part) => !DATE.test(part))],
  ['accession', accessionKeys],
  [
    'word',
    ({ description }) =>
      normal(description)
        .split(' ', 1)
        .filter((word) => /\d/.test(word) && !DATE.test(word)),
  ],
];

/** Those of the name too, since free text follows the last, as in `sp|P0DTC2|SPIKE_SARS2 Spike`. */
function partsOf({ name, description }: RecordLabels): string[] {
  const header = wholeHeader(name, description);
  if (!header.includes('|')) return [];
  // A last part may close a bracket, as in `[Escherichia coli | 562.1234]`.
  const parts = [...header.split('|'), ...name.split('|')].map((part) =>
    normal(part.replace(/^([^[]*)]\s*$/, '$1')),
  );
  return [...new Set(parts)];
}

function accessionKeys(record: RecordLabels): string[] {
  const keys: string[] = [];
  for (const part of [record.name, ...partsOf(record)])
    for (const word of part.includes(':') ? part.split(':') : [part])
      keys.push(...anyVersion(word));
  return keys;
}

/** Two versions that are both given must be equal: they are two sequences. */
function anyVersion(word: string): string[] {
  const bare = withoutVersion(word);
  return bare ? [word, bare] : isAccession(word) ? [word, ANY_VERSION + word] : [];
}

const baseName = (file: string): string => file.slice(file.lastIndexOf('/') + 1);

/** Where every sample has a `contigs.fasta`, its folder names it. */
function fileKeys(file: string, baseIsOwn: boolean): string[] {
  const names = baseIsOwn ? [file, baseName(file)] : [file];
  const stems = names.map(withoutExtensions);
  const shorter = [];
  for (let stem = stems[stems.length - 1], cut; (cut = stem.replace(/\.[a-z]\w*$/i, '')) !== stem;)
    shorter.push((stem = cut));
  const assembly = ASSEMBLY.exec(file)?.[0];
  return [
    ...names,
    ...stems,
    ...stems.map((stem) => ANY_EXTENSION + stem),
    ...shorter,
    ...stems.map((stem) => stem.replace(ASSEMBLER_SUFFIX, '')),
    ...(assembly ? anyVersion(assembly) : []),
    ...file.split('/').slice(0, -1).reverse().map(withoutExtensions),
  ];
}
