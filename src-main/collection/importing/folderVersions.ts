import { compareNaturally } from '../../common/naturalOrder.ts';
import { firstSecond, isPeriod, lastSecond } from '../../common/periods.ts';
import { aFew, counted } from '../../common/words.ts';
import { quoted } from '../../sources/files/notices.ts';
import { FOLDER_DOCUMENT } from '../../sources/records.ts';
import type { CatalogueWriter } from '../../storage/catalogue/catalogueWriter.ts';

const DATE = 'date';
/** What a history reads from a table, under exactly these names. */
const READ_FIELDS = /^(date|author|subject)$/i;
/** What tells versions and documents apart, and so is not for a table to change. */
const OWN_FIELDS = /^(file|path)$/i;

interface DatedVersion {
  file: string;
  date: string;
}

/** The versions that a catalogue has from folders: gives them their dates, and says what is odd. */
export class FolderVersions {
  private readonly catalogue: CatalogueWriter;
  /** Each document's records, in the order of their import. */
  private readonly documents = new Map<string, number[]>();

  /** Undefined if there are none. */
  static of(catalogue: CatalogueWriter): FolderVersions | undefined {
    const versions = new FolderVersions(catalogue);
    return versions.documents.size > 0 ? versions : undefined;
  }

  private constructor(catalogue: CatalogueWriter) {
    this.catalogue = catalogue;
    for (const { document, record } of catalogue.history.finish().versions) {
      if (!document?.startsWith(FOLDER_DOCUMENT)) continue;
      const name = document.slice(FOLDER_DOCUMENT.length);
      if (!this.documents.get(name)?.push(record)) this.documents.set(name, [record]);
    }
  }

  /** The field that a table's column becomes. */
  fieldFor(heading: string, notices: string[]): string {
    if (!OWN_FIELDS.test(heading))
      return READ_FIELDS.test(heading) ? heading.toLowerCase() : heading;
    const field = `table_${heading}`;
    notices.push(
      `Column ${quoted(heading)} is kept as ${quoted(field)}, since versions have their own.`,
    );
    return field;
  }

  /** Copies a field into `date`, where a version without a value keeps the date of its name. */
  dateBy(field: string): string[] {
    if (field === DATE) return [];
    const [dateOf, column] = [this.reader(field), this.catalogue.column(DATE)];
    const replaced = this.records().filter((record) => column.set(record, dateOf(record))).length;
    const instead = replaced > 0 ? `, in place of ${counted(replaced, 'earlier date')}` : '';
    return [`The versions are dated by ${quoted(field)}${instead}. --date-field changes that.`];
  }

  /** Records from `firstNew` on are of this import. */
  describe(firstNew: number): string[] {
    const [fileOf, dateOf] = [this.reader('file'), this.reader(DATE)];
    const lines = Array.from(this.documents, ([name, records]) => ({
      name,
      isNew: records[0] >= firstNew,
      versions: records
        .map((record): DatedVersion => ({ file: fileOf(record), date: dateOf(record) }))
        .sort((one, other) => compareNaturally(one.file, other.file)),
    }));
    const shown = (name: string, file: string): string =>
      lines.length > 1 ? `${name}/${file}` : file;
    const current = lines.map(({ name, versions }) =>
      shown(name, versions[versions.length - 1].file),
    );
    const undated = lines
      .filter(({ versions }) => versions.some(({ date }) => date))
      .flatMap(({ name, versions }) =>
        versions.flatMap(({ file, date }) => (date ? [] : shown(name, file))),
      );
    const reversed = lines.flatMap(({ name, versions }) =>
      reversalsIn(versions).map((pair) =>
        pair.map(({ file, date }) => `${shown(name, file)} (${date})`).join(' comes before '),
      ),
    );
    const [added, earlier] = [true, false].map((wanted) =>
      lines.filter(({ isNew }) => isNew === wanted).map(({ name }) => quoted(name)),
    );
    const plain =
      this.catalogue.records -
      firstNew -
      this.records().filter((record) => record >= firstNew).length;
    return [
      `Versions are in the natural order of their names, so ${aFew(current)} ${current.length > 1 ? 'count' : 'counts'} as current.`,
      reversed.length > 0 &&
        `The dates contradict that order: ${aFew(reversed)}. To follow the dates, start each name with YYYY-MM-DD and build again.`,
      undated.length > 0 &&
        `There is no date for ${aFew(undated)}, though other versions have one. A table of names and dates adds it.`,
      added.length > 0 &&
        earlier.length > 0 &&
        `Added ${aFew(added)} as a document apart from ${aFew(earlier)}. To add versions to a document, put them in a folder of its name.`,
      plain > 0 &&
        `Added ${counted(plain, 'record')} outside the history. To add files as versions, give --versions.`,
    ].filter((sentence) => sentence !== false);
  }

  private records(): number[] {
    return [...this.documents.values()].flat();
  }

  private reader(field: string): (record: number) => string {
    const { catalogue } = this;
    if (!catalogue.fields.includes(field)) return () => '';
    const { values, codes } = catalogue.column(field).finish(catalogue.records);
    return (record) => values[codes[record]];
  }
}

/** Neighbours among the dated versions, of which the second is certainly the older. */
function reversalsIn(versions: DatedVersion[]): DatedVersion[][] {
  const dated = versions.filter(({ date }) => isPeriod(date));
  return dated
    .slice(1)
    .map((version, i) => [dated[i], version])
    .filter(([first, second]) => firstSecond(first.date) > lastSecond(second.date));
}
