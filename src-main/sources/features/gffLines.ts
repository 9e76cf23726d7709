import { quoted } from '../files/notices.ts';
import { labelOf, setLabel, type Annotation, type Entry } from './entries.ts';

const STRANDS = new Map<string, Entry['strand']>([
  ['+', 1],
  ['-', -1],
  ['.', 0],
  ['?', 0],
]);
const WHOLE_SEQUENCE = /^(region|source|databank_entry|chromosome|(super)?contig|scaffold|remark)$/;
/** An editor may have turned the tabs into spaces. */
const SPACED = /^(\S+) +(\S+) +(\S+) +(\d+) +(\d+) +(\S+) +(\S) +(\S)(?: +(.*))?$/s;
/** `key=value` in GFF3, and `key "value"` in GTF. */
const ATTRIBUTE = /([^\s=;"]+)(?:\s*=([^;]*)|\s+"([^"]*)"|\s+([^;]*))?/g;

/** Gathers the feature lines of a GFF3 or GTF file by their sequence. */
export class GffLines {
  private readonly path: string;
  private readonly annotations = new Map<string, Annotation>();

  constructor(path: string) {
    this.path = path;
  }

  /** Gives the cause where a line cannot be read. */
  read(text: string): string | undefined {
    const columns = text.includes('\t')
      ? text.split('\t')
      : (SPACED.exec(text)?.slice(1) ?? [text]);
    if (columns.length < 8)
      return `a feature has 9 columns between tabs, and ${quoted(text)} has ${columns.length}`;
    const [name, , kind, first, last, , sign] = columns.map((cell) => cell?.trim());
    const odd = [first, last].find((position) => !/^[<>]?0*[1-9]\d{0,14}$/.test(position));
    if (odd !== undefined) return `${quoted(odd)} is not a position, which counts from 1`;
    const [start, end] = [first, last].map((position) => Number(position.replace(/[<>]/, '')));
    if (end < start) return `the feature ends at ${end}, before its start at ${start}`;
    const strand = STRANDS.get(sign);
    if (strand === undefined) return `${quoted(sign)} is not a strand, which is +, - or a dot`;

    const annotation = this.annotationOf(unescaped(name));
    const attributes = columns.slice(8).join(' ');
    // Further in, it is a feature that is circular, such as an RNA, and not the sequence.
    const isCircle = start === 1 && /(^|;) *Is_circular=true\b/i.test(attributes);
    annotation.circular ||= isCircle;
    if (start === 1 && (isCircle || WHOLE_SEQUENCE.test(kind))) {
      if (isCircle || /\b(gbkey=Src|Is_circular=)/.test(attributes)) annotation.length = end;
      if (WHOLE_SEQUENCE.test(kind)) return undefined;
    }
    const entry: Entry = { kind, start: start - 1, end, strand };
    readAttributes(entry, attributes);
    annotation.entries.push(entry);
    return undefined;
  }

  get(name: string): Annotation | undefined {
    return this.annotations.get(name);
  }

  all(): Annotation[] {
    return [...this.annotations.values()];
  }

  private annotationOf(name: string): Annotation {
    let annotation = this.annotations.get(name);
    if (!annotation) {
      annotation = { path: this.path, names: [name], circular: false, entries: [] };
      this.annotations.set(name, annotation);
    }
    return annotation;
  }
}

function readAttributes(entry: Entry, attributes: string): void {
  for (const [, key, assigned, inQuotes, bare] of unwrapped(attributes).matchAll(ATTRIBUTE)) {
    const value = assigned === undefined ? (inQuotes ?? bare ?? 'true') : unwrapped(assigned);
    const label = labelOf(key);
    if (label) setLabel(entry, label, unescaped(value));
    else if (key === 'ID') setLabel(entry, 'id', value);
    // An exon's several parents are transcripts of one gene.
    else if (key === 'Parent') setLabel(entry, 'parent', value.split(',', 1)[0]);
    else if (key === 'gene_id' && assigned === undefined)
      setLabel(entry, entry.kind === 'gene' ? 'id' : 'parent', value);
  }
}

/** Without the quotes that a spreadsheet puts around a cell, and some programs around a value. */
function unwrapped(text: string): string {
  return /^\s*"(.*)"\s*$/s.exec(text)?.[1].replaceAll('""', '"') ?? text;
}

export function unescaped(text: string): string {
  if (!text.includes('%')) return text;
  return text.replace(/(%[\da-f]{2})+/gi, (run) =>
    Buffer.from(run.replaceAll('%', ''), 'hex').toString(),
  );
}
