import { basename } from 'node:path';
import { withoutPacking } from '../files/fileNames.ts';
import { quoted } from '../files/notices.ts';
import { labelOf, setLabel, type Annotation, type Entry } from './entries.ts';
import { mayBeWhole } from './kinds.ts';

const STRANDS = new Map<string, Entry['strand']>([
  ['+', 1],
  ['-', -1],
  ['.', 0],
  ['?', 0],
]);
/** An editor may have turned the tabs into spaces. */
const SPACED = /^(\S+) +(\S+) +(\S+) +(\d+) +(\d+) +(\S+) +(\S) +(\S)(?: +(.*))?$/s;
/** GTF has `key "value"` where GFF3 has `key=value`. */
const GTF_START = /^\s*[^\s=;]+\s+[^=\s]/;
const GTF_ATTRIBUTE = /([^\s;"]+)\s+(?:"([^"]*)"|([^;]*))/g;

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
    const attributes = unwrapped(columns.slice(8).join(' '));
    // Further in, it is a feature that is circular, such as an RNA, and not the sequence.
    const isCircle = start === 1 && /(^|;) *Is_circular=true\b/i.test(attributes);
    annotation.circular ||= isCircle;
    if (start === 1 && mayBeWhole(kind) && /\b(gbkey=Src|Is_circular=)/i.test(attributes)) {
      annotation.length = end;
      return undefined;
    }
    const entry: Entry = { kind, start: start - 1, end, strand };
    readAttributes(entry, attributes);
    annotation.entries.push(entry);
    return undefined;
  }

  get(name: string): Annotation | undefined {
    return this.annotations.get(name);
  }

  /** Artemis puts the file's name on the lines that it adds. Gives how many went to the one sequence. */
  adoptArtemisLines(): number {
    const strays = this.annotations.get(basename(withoutPacking(this.path)));
    const [owner, ...others] = this.all().filter((annotation) => annotation !== strays);
    if (!strays || !owner || others.length > 0) return 0;
    owner.entries = owner.entries.concat(strays.entries);
    this.annotations.delete(strays.names[0]);
    return strays.entries.length;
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
  if (GTF_START.test(attributes)) return readGtfAttributes(entry, attributes);
  for (const attribute of attributes.split(';')) {
    const mark = attribute.indexOf('=');
    const key = (mark < 0 ? attribute : attribute.slice(0, mark)).trim();
    const value = mark < 0 ? 'true' : attribute.slice(mark + 1);
    // An exon's several parents are transcripts of one gene.
    if (key === 'Parent') setLabel(entry, 'parent', value.split(',', 1)[0]);
    else if (key === 'ID') setLabel(entry, 'id', value);
    else {
      const label = labelOf(key);
      if (label) setLabel(entry, label, unescaped(unwrapped(value)));
    }
  }
}

function readGtfAttributes(entry: Entry, attributes: string): void {
  for (const [, key, inQuotes, bare] of attributes.matchAll(GTF_ATTRIBUTE)) {
    const label = key !== 'gene_id' ? labelOf(key) : entry.kind === 'gene' ? 'id' : 'parent';
    if (label) setLabel(entry, label, inQuotes ?? bare);
  }
}

/** Without the quotes that a spreadsheet puts around a cell, and some programs around a value. */
function unwrapped(text: string): string {
  if (text[0] !== '"') return text;
  return /^"(.*)"\s*$/s.exec(text)?.[1].replaceAll('""', '"') ?? text;
}

export function unescaped(text: string): string {
  if (!text.includes('%')) return text;
  return text.replace(/(%[\da-f]{2})+/gi, (run) =>
    Buffer.from(run.replaceAll('%', ''), 'hex').toString(),
  );
}
