import { isPeriod } from '../../common/periods.ts';
import { counted, grouped } from '../../common/words.ts';
import { quoted } from '../../sources/files/notices.ts';
import { wholeHeader } from '../../sources/headers/identity.ts';
import { parseHeader, saysCircular } from '../../sources/headers/parseHeader.ts';
import type { SourceRecord } from '../../sources/records.ts';
import { readDates } from '../../sources/tables/dateColumn.ts';
import { provenOrder, readOneDate } from '../../sources/tables/dates.ts';
import { ColumnBuilder } from '../../storage/catalogue/columnBuilder.ts';
import type { Column } from '../../storage/catalogue/schema.ts';
import { HEADER_DATE } from './dateField.ts';
import type { NewField } from './fieldWriter.ts';

/** These keep memory flat where every read has tags of its own. The header has them still. */
const MOST_FIELDS = 100;
const MOST_VALUES = 1_000_000;
const TAKEN = /^(file|header|sample|header_date|part\d+)$/i;
const PART = /^part\d+$/;
const YEAR = /^(19\d\d|20[0-3]\d)(\.\d+)?$/;
const FULL_DATE = /^\d{4}([-/])(\d\d|xx)\1(\d\d|xx)$/i;

/** Gathers the metadata that sequences bring along: their headers' parts and tags, and source qualifiers. */
export class OwnFields {
  private readonly builders = new Map<string, { name: string; builder: ColumnBuilder }>();
  private readonly dropped = new Set<string>();
  private records = 0;
  private circular = 0;

  /** Takes every new record, and gives whether its header says that it is circular. */
  add({ name, description, qualifiers, isFile, version }: SourceRecord): boolean {
    const record = this.records++;
    if (qualifiers) this.setAll(record, Object.entries(qualifiers));
    if (isFile || version || !(/[|=]/.test(name) || /[|=]/.test(description))) return false;
    const { parts, tags } = parseHeader(wholeHeader(name, description));
    parts.forEach((part, i) => this.set(`part${i + 1}`, record, part));
    this.setAll(record, tags);
    const circular = saysCircular(tags);
    this.circular += Number(circular);
    return circular;
  }

  finish(notices: string[]): NewField[] {
    const fields = [...this.builders.values()].map(({ name, builder }): NewField => {
      const column = builder.finish(this.records);
      return {
        name,
        ...column,
        dayOrders: new Set(column.values.flatMap((value) => provenOrder(value) ?? [])),
      };
    });
    if (this.circular > 0)
      notices.push(`Read ${counted(this.circular, 'record')} as circular, as the header says.`);
    if (this.dropped.size > 0) {
      notices.push(
        `Made no field of ${[...this.dropped].slice(0, 5).map(quoted).join(', ')}${this.dropped.size > 5 ? ' and more' : ''}: headers give at most ${MOST_FIELDS} fields, of ${grouped(MOST_VALUES)} values each.`,
      );
    }
    const date = headerDate(
      fields.filter(({ name }) => PART.test(name)),
      this.records,
      notices,
    );
    return date ? [...fields, { name: HEADER_DATE, ...date, dayOrders: new Set() }] : fields;
  }

  private setAll(record: number, tags: [string, string][]): void {
    const values = new Map<string, string[]>();
    for (const [key, value] of tags) values.set(key, [...(values.get(key) ?? []), value]);
    for (const [key, all] of values)
      this.set(TAKEN.test(key) ? `${key}_tag` : key, record, all.join('; '));
  }

  private set(name: string, record: number, value: string): void {
    const key = name.toLowerCase();
    if (value === '' || this.dropped.has(key)) return;
    let field = this.builders.get(key);
    if (!field && this.builders.size < MOST_FIELDS)
      this.builders.set(key, (field = { name, builder: new ColumnBuilder() }));
    if (field && field.builder.size <= MOST_VALUES) return void field.builder.set(record, value);
    this.builders.delete(key);
    if (field || this.dropped.size < MOST_FIELDS) this.dropped.add(key);
  }
}

/** Of several parts with dates the earliest, since a sample is collected before it is submitted. */
function headerDate(parts: NewField[], records: number, notices: string[]): Column | undefined {
  const datesIn = (isYears: boolean) =>
    parts.flatMap((part) => {
      if (isYears && !part.values.every((value) => value === '' || YEAR.test(value))) return [];
      const said: string[] = [];
      const heading = isYears ? `${part.name} date` : part.name;
      const dates = readDates(heading, part.values, part.dayOrders, (text) => said.push(text));
      if (!dates) notices.push(...said);
      return dates ? [{ part, dates, said }] : [];
    });
  const certain = datesIn(false);
  const dated = certain.length > 0 ? certain : datesIn(true);
  type Dated = (typeof dated)[number];
  const dateOf = ({ part, dates }: Dated, record: number): string => dates[part.codes[record]];
  const lead = (one: Dated, other: Dated): number => {
    let balance = 0;
    for (let record = 0; record < records; record++) {
      const [a, b] = [dateOf(one, record), dateOf(other, record)];
      if (a && b) balance += Number(a > b) - Number(a < b);
    }
    return balance;
  };
  const [earliest] = dated.toSorted(lead) as (Dated | undefined)[];

  // Headers from two sources may have their dates in different places.
  const others = parts
    .filter((part) => !dated.some((one) => one.part === part))
    .map((part) => ({
      part,
      dates: part.values.map((value) => (FULL_DATE.test(value) && readOneDate(value)) || ''),
      said: [],
    }))
    .filter(({ dates }) => dates.some(isPeriod));
  const sources = earliest ? [earliest, ...others] : others;
  if (sources.length === 0) return undefined;
  const builder = new ColumnBuilder();
  for (let record = 0; record < records; record++)
    builder.set(
      record,
      sources
        .map((source) => dateOf(source, record))
        .filter(Boolean)
        .sort()[0] ?? '',
    );
  notices.push(
    `Read ${sources.map(({ part }) => part.name).join(' or ')} of the headers as a date, ${quoted(HEADER_DATE)}${dated.length > 1 ? ', being the earliest of their dates' : ''}.`,
    ...(earliest?.said ?? []),
  );
  return builder.finish(records);
}
