import { quoted } from '../files/notices.ts';
import { labelOf, setLabel, type Entry, type Labels } from './entries.ts';
import { parseLocation, spanOf } from './locations.ts';

/** Feature keys are indented by 5 columns and qualifiers by 21, though not by every program. */
const DEEPEST_KEY = 10;
const KEY_LINE = /^([\d'-]*[A-Za-z_][\w'/-]*)(?:\s+(.*))?$/s;

interface Written {
  kind: string;
  location: string;
  line: number;
  qualifiers: { name: string; value: string | undefined }[];
}

/** Gathers the lines of one record's feature table, in GenBank or EMBL. */
export class FeatureTable {
  private readonly features: Written[] = [];
  private inQuotes = false;
  private inUnwanted = false;

  /** Whether a line there matters only if it closes a quotation. Translations are most of a table. */
  passesOver(indent: number): boolean {
    return this.inUnwanted && this.inQuotes && indent > DEEPEST_KEY;
  }

  /** `text` is trimmed, and started in column `indent`. */
  readLine(text: string, indent: number, line: number): void {
    const [, kind, location = ''] = (indent <= DEEPEST_KEY && KEY_LINE.exec(text)) || [];
    const feature = this.features.at(-1);
    if (kind && (!this.inQuotes || /^(\w+\()*<?\d+\.\./.test(location))) {
      this.features.push({ kind, location, line, qualifiers: [] });
      this.inQuotes = this.inUnwanted = false;
    } else if (feature) this.readQualifierLine(feature, text);
  }

  private readQualifierLine(feature: Written, text: string): void {
    const opening = this.inQuotes ? null : /^\/([^\s=]+)\s*(?:=\s*(.*))?$/s.exec(text);
    const last = feature.qualifiers.at(-1);
    if (opening) {
      const [, name, value] = opening;
      this.inUnwanted = feature.kind !== 'source' && name !== 'trans_splicing' && !labelOf(name);
      if (!this.inUnwanted) feature.qualifiers.push({ name, value });
    } else if (!this.inUnwanted) {
      if (!last) feature.location += text;
      // A long name is broken after a hyphen, where there was no space.
      else if (last.value !== undefined) last.value += /\S-$/.test(last.value) ? text : ` ${text}`;
    }
    if (text.split('"').length % 2 === 0) this.inQuotes = !this.inQuotes;
    // Some programs leave a quote within a value undoubled.
    if (/[^"=]"$/.test(text)) this.inQuotes = false;
  }

  /** Those of the first `source` feature. */
  sourceQualifiers(): Record<string, string> | undefined {
    const source = this.features.find(({ kind }) => kind === 'source');
    const values = new Map<string, string>();
    for (const { name, value } of source?.qualifiers ?? []) {
      const plain = unquoted(value);
      values.set(name, values.has(name) ? `${values.get(name)}; ${plain}` : plain);
    }
    return values.size > 0 ? Object.fromEntries(values) : undefined;
  }

  /** The other features. `reject` hears of each that cannot be read. */
  entries(
    length: number,
    circular: boolean,
    reject: (cause: string, line: number) => void,
  ): Entry[] {
    return this.features.flatMap(({ kind, location, line, qualifiers }) => {
      if (kind === 'source') return [];
      const parts = parseLocation(location);
      if (!parts) reject(`${quoted(location)} is not the location of a feature`, line);
      else if (parts.length === 0) reject(`${quoted(location)} lies in another record`, line);
      if (!parts?.length) return [];
      const labels: Labels = {};
      for (const { name, value } of qualifiers) {
        const label = labelOf(name);
        if (label) setLabel(labels, label, unquoted(value));
      }
      // The parts of such a gene lie anywhere, and what is between them is not its own.
      const isScattered =
        qualifiers.some(({ name }) => name === 'trans_splicing') ||
        parts.some(({ strand }) => strand !== parts[0].strand);
      return (isScattered ? parts.map((part) => [part]) : [parts]).map((together) => ({
        kind,
        ...spanOf(together, length, circular),
        ...labels,
      }));
    });
  }
}

function unquoted(value = 'true'): string {
  return value[0] === '"' ? value.replace(/^"|"$/g, '').replaceAll('""', '"') : value;
}
