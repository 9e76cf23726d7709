import { AmbitError } from '../../common/errors.ts';
import { counted, findName } from '../../common/words.ts';
import { quoted } from '../../sources/files/notices.ts';
import { readDates } from '../../sources/tables/dateColumn.ts';
import type { DayOrder } from '../../sources/tables/dates.ts';
import type { CatalogueWriter } from '../../storage/catalogue/catalogueWriter.ts';
import type { FieldChoices, FieldOrigin } from './types.ts';

/** A field for consecutive records: record r has `values[codes[r]]`. */
export interface NewField {
  name: string;
  values: string[];
  codes: ArrayLike<number>;
  dayOrders: ReadonlySet<DayOrder>;
  isKey?: boolean;
}

export interface FieldSource {
  origin: FieldOrigin['origin'];
  /** For messages. */
  shown: string;
  firstRecord: number;
}

/** Puts fields into a catalogue. A table's values replace earlier ones; the others only fill blanks. */
export class FieldWriter {
  readonly written: FieldOrigin[] = [];
  private readonly catalogue: CatalogueWriter;
  private readonly choices: FieldChoices;
  private readonly notices: string[];

  constructor(catalogue: CatalogueWriter, choices: FieldChoices, notices: string[]) {
    this.catalogue = catalogue;
    this.choices = choices;
    this.notices = notices;
  }

  /** Gives the field's name in the catalogue, unless it was left out. */
  write(field: NewField, { origin, shown, firstRecord }: FieldSource): string | undefined {
    const { catalogue, notices } = this;
    const { skipFields = [], renameFields = {} } = this.choices;
    const example = field.values.find(Boolean) ?? '';
    const entry: FieldOrigin = { given: field.name, name: null, origin, isDate: false, example };
    this.written.push(entry);
    if (findName(skipFields, field.name)) return undefined;

    const renamed = findName(Object.keys(renameFields), field.name);
    const heading = renamed === undefined ? field.name : renameFields[renamed];
    // A header's part is kept as written, beside the date that is read from it.
    const isPart = origin === 'records' && /^part\d+$/.test(heading);
    const dates =
      isPart || field.isKey
        ? undefined
        : readDates(heading, field.values, field.dayOrders, (text) => notices.push(text));
    // Two columns of one table stay two, though they differ only in case.
    const siblings = this.written.filter((other) => other.origin === 'table' && origin === 'table');
    const known = catalogue.fields.filter((name) => !siblings.some((other) => other.name === name));
    let name = findName(known, heading) ?? heading;
    if (!dates && name === catalogue.dateField) {
      if (!field.values.some((value) => /\d/.test(value))) return undefined;
      if (origin === 'table') {
        throw new AmbitError(
          `${shown}: column "${heading}" would mix text into the collection's dates, since its own cannot be read for certain. Write them as YYYY-MM-DD.`,
        );
      }
      name = `${name}_text`;
    }
    const values = dates ?? field.values;
    const column = catalogue.column(name);
    const joinsTable = this.written.some((other) => other.name === name && other.origin !== origin);
    let [filled, replaced] = [0, 0];
    for (let i = 0; i < field.codes.length; i++) {
      const [record, value] = [firstRecord + i, values[field.codes[i]]];
      if (value === '' || (origin !== 'table' && column.has(record))) continue;
      if (!column.has(record)) filled++;
      if (column.set(record, value)) replaced++;
    }
    if (joinsTable && filled > 0)
      notices.push(`Filled ${counted(filled, 'blank')} of ${quoted(name)} from ${shown}.`);
    if (replaced > 0)
      notices.push(`${shown} replaced ${counted(replaced, 'earlier value')} of ${quoted(name)}.`);
    Object.assign(entry, {
      name,
      isDate: dates !== undefined,
      example: values.find(Boolean) ?? '',
    });
    return name;
  }

  /** Names in the choices that no field had. */
  unknownChoices(): string[] {
    const { skipFields = [], renameFields = {} } = this.choices;
    return [...skipFields, ...Object.keys(renameFields)].filter(
      (name) =>
        !findName(
          this.written.map(({ given }) => given),
          name,
        ),
    );
  }
}
