import { grouped, counted } from './words.ts';

/** What of a record a table's key is compared with. Of two rules that do equally well, the earlier is taken. */
export const JOIN_RULES = {
  name: "the record's name",
  header: 'the whole header',
  part: 'a |-separated part of the header',
  accession: 'the accession, with or without its version',
  word: "the header's second word",
  file: "the file's name",
  'file+name': "the file's name and the record's name",
} as const;

export type JoinRule = keyof typeof JOIN_RULES;
export const JOIN_RULE_NAMES = Object.keys(JOIN_RULES) as JoinRule[];

export interface JoinSummary {
  /** The file, and the sheet of a workbook. */
  table: string;
  /** One column, or two for `file+name`. */
  key: string[];
  rule: JoinRule;
  /** Records that have a row, of `records`. */
  matched: number;
  records: number;
}

export function describeJoin({ table, key, rule, matched, records }: JoinSummary): string {
  const columns = key.map((name) => `"${name}"`).join(' and ');
  return `Joined ${table} on ${columns}, by ${JOIN_RULES[rule]}: ${grouped(matched)} of ${counted(records, 'record')} matched.`;
}
