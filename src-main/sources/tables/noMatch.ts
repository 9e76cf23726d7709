import { AmbitError } from '../../common/errors.ts';
import { JOIN_RULES } from '../../common/joins.ts';
import { quoted } from '../files/notices.ts';
import { wholeHeader } from '../headers/identity.ts';
import type { JoinWish } from './chooseJoin.ts';
import type { Column, TableScan } from './tableScan.ts';

const SHOWN = 3;
const KEY_HEADING = /accession|strain|isolate|sample|name|entry|(?<![a-z])id\b/i;

/** No row of a table belongs to a record. */
export class NoMatch extends AmbitError {
  readonly columns: string[];

  constructor(message: string, columns: string[]) {
    super(message);
    this.columns = columns;
  }
}

/** Shows a few names from each side, so that the difference can be seen. */
export function noMatch(shown: string, { columns, keys }: TableScan, wish: JoinWish): NoMatch {
  const few = (texts: Iterable<string>): string =>
    [...new Set(texts)].slice(0, SHOWN).map(quoted).join(', ');
  const filled = columns.filter(({ examples }) => examples.length > 0);
  const likely = wish.columns?.map((column) => columns[column]) ?? [
    ...new Set([
      ...filled.filter(({ name }) => KEY_HEADING.test(name)).slice(0, 2),
      ...filled.slice(0, 1),
    ]),
  ];
  const holding = ({ name, examples }: Column): string =>
    `column ${quoted(name)} has ${few(examples) || 'no values'}`;
  const headers = keys.records
    .slice(0, SHOWN)
    .map(({ name, description }) => wholeHeader(name, description));
  const files = few(keys.records.map(({ file }) => file).filter(Boolean));
  const passedOver =
    wish.columns || wish.rule ? undefined : columns.find(({ hits }) => hits.size > 0);
  const sentences = [
    `${shown}: no row matches a record${wish.rule ? ` by ${JOIN_RULES[wish.rule]}` : ''}.`,
    `The records are ${few(headers)}${files && `, from ${files}`}.`,
    likely.length > 0
      ? `In the table, ${likely.map(holding).join('; ')}.`
      : 'The table has no rows.',
    columns.length === 1 && 'It has one column: separate columns by commas, semicolons or tabs.',
    passedOver &&
      `Column ${quoted(passedOver.name)} shares values with them, but seems to count or describe samples, not to name them; if it is the key, give it with --key.`,
  ];
  return new NoMatch(
    sentences.filter(Boolean).join(' '),
    columns.map(({ name }) => name),
  );
}
