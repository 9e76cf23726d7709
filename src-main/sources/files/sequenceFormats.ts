// Tells the sequence formats that are read from each other, and from text that resembles them.

import { COMPANION_NAME, OTHER_SEQUENCE_NAME, SEQUENCE_NAME } from './fileNames.ts';
import { HEAD_BYTES, unreadKind } from './formats.ts';

export const SEQUENCE_FORMATS = {
  fasta: 'FASTA',
  fastq: 'FASTQ',
  genBank: 'GenBank',
  embl: 'EMBL',
  gff: 'GFF3',
  gfa: 'GFA',
  clustal: 'Clustal',
  stockholm: 'Stockholm',
  phylip: 'PHYLIP',
  msf: 'MSF',
} as const;

export type SequenceFormat = keyof typeof SEQUENCE_FORMATS;

const GFF_FEATURE = /^([^\t]+\t){3}\d+\t\d+\t[^\t]+\t[-+.?]\t[012.](\t|$)/;
const GFA_LINE =
  /^(H\t\w\w:[A-Za-z]:|S\t\S+\t(\d+\t)?(\*|[ACGTUNRYSWKMBDHVacgtunryswkmbdhv]+)(\t\w\w:[A-Za-z]:|$)|[LJC](\t\S+\t[+-]){2}\t|P\t[^\t]+\t[^\t]+?[+-]([,;\t]|$)|W(\t\S+){5}\t[<>])/;
const ALIGNER = /^(CLUSTAL|MUSCLE|PROBCONS|MSAPROBS|Kalign|T-?COFFEE|MAFFT)|sequence alignment$/i;
const ALIGNED_ROW = /^\S+\s+([A-Za-z*?.~-]+)(\s+\d+)?$/;

/** A file whose name says that it holds sequences gets the benefit of doubt, and its parser's errors. */
export function sequenceFormat(head: string, name: string): SequenceFormat | undefined {
  const meant = SEQUENCE_NAME.test(name);
  const ruledOut = COMPANION_NAME.test(name) || head.slice(0, 512).includes('\0');
  if ((ruledOut && !meant) || unreadKind(head)) return undefined;
  const hinted = meant || OTHER_SEQUENCE_NAME.test(name);
  const all = head.split(/\r\n?|\n/).map((line) => line.trim());
  const lines = all.filter((line) => line !== '' && line[0] !== '#' && line[0] !== ';');
  const [first = ''] = lines;
  const comments = first === '' ? all : all.slice(0, all.indexOf(first));
  if (comments.some((line) => /^# ?STOCKHOLM \d/.test(line))) return 'stockholm';
  if (comments.some((line) => /^##gff-version\s/.test(line)) || GFF_FEATURE.test(first))
    return 'gff';
  if (meant && first === '' && head.length === HEAD_BYTES) return 'fasta';
  if (!meant && isFeatureTable(lines)) return undefined;
  if (first[0] === '>' && (meant || !isQuotation(lines))) return 'fasta';
  if (first[0] === '@' && (meant || startsLikeRead(lines))) return 'fastq';
  if (/^LOCUS\s/.test(first) && (meant || /\d (bp|aa)\b/i.test(first))) return 'genBank';
  if (/^\S+ +Genetic Sequence Data Bank/.test(first)) return 'genBank';
  if (isEmbl(lines, meant)) return 'embl';
  if (isGfa(lines, hinted)) return 'gfa';
  if (isMsf(lines, hinted)) return 'msf';
  if (isClustal(lines, hinted)) return 'clustal';
  return isPhylip(lines, hinted) ? 'phylip' : undefined;
}

/** NCBI's `.tbl`, which annotators write, has headers like FASTA's. */
function isFeatureTable(lines: string[]): boolean {
  const body = lines.find((line) => line[0] !== '>') ?? '1\t1';
  return /^>Features?\s/.test(lines[0] ?? '') && /^[<>]?\d+\t[<>]?\d/.test(body);
}

/** Artemis saves EMBL with no ID line, and perhaps without the sequence. */
export function isHeadless(firstLine: string): boolean {
  return /^(FH {3}Key\b|FT {3}\S+ +(\w+\()*<?\d)/.test(firstLine);
}

function isEmbl(lines: string[], meant: boolean): boolean {
  const first = lines.find((line) => !/^(CC|XX)\b/.test(line)) ?? '';
  if (isHeadless(first)) return true;
  if (!/^ID\s+\S/.test(first)) return false;
  const showsSequence = /\d (BP|AA)\.$|; (linear|circular);/i.test(first);
  return meant || showsSequence || lines.some((line) => /^SQ {3}Sequence\b/i.test(line));
}

function isGfa(lines: string[], hinted: boolean): boolean {
  const opening = lines.slice(0, 10).filter((line) => line !== 'H');
  if (!GFA_LINE.test(opening[0] ?? '')) return hinted && /^[HSLPW]\t/.test(opening[0] ?? '');
  return hinted || opening.every((line) => /^[A-Za-z](\t|$)/.test(line));
}

function isMsf(lines: string[], hinted: boolean): boolean {
  if (/^!!(AA|NA)_MULTIPLE_ALIGNMENT/.test(lines[0] ?? '')) return true;
  const at = lines.findIndex((line) => /\bMSF: *\d+\s.*(Type|Check):/.test(line));
  return at >= 0 && (hinted || at < 3 || /^PileUp\b/.test(lines[0]));
}

function isClustal([title = '', ...rest]: string[], hinted: boolean): boolean {
  if (!ALIGNER.test(title)) return false;
  if (hinted || /^CLUSTAL [WXO\d].*sequence alignment$/.test(title)) return true;
  const rows = rest.filter((line) => !/^[\s*:.]+$/.test(line)).slice(0, 2);
  const [one, other = one] = rows.map((line) => ALIGNED_ROW.exec(line)?.[1] ?? '');
  if (!one || !other) return false;
  return one.length >= 20 || (one.length === other.length && looksAligned(one + other));
}

function isPhylip([counts = '', row = '', next = '']: string[], hinted: boolean): boolean {
  const sites = Number(/^[1-9]\d*\s+([1-9]\d*)(\s+[A-Za-z]{1,2})*$/.exec(counts)?.[1]);
  if (!sites || hinted) return sites > 0;
  const shows = (text: string, fewest: number): boolean => {
    const letters = text.replace(/\s+/g, '');
    return letters.length >= fewest && letters.length <= sites && looksAligned(letters);
  };
  const fewest = Math.max(4, Math.min(sites, 10));
  if (shows(row.replace(/^\S+/, ''), fewest)) return true;
  // Puzzles have a grid of letters after two numbers, but no names.
  if (shows(row, 1) && row.length === next.length) return false;
  return shows(row.slice(10), fewest) || shows(next, 20);
}

function looksAligned(letters: string): boolean {
  return /^([A-Z*?.~-]+|[ACGTUNacgtunryswkm?.~-]+)$/.test(letters) && /[A-Za-z-]/.test(letters);
}

function isQuotation(lines: string[]): boolean {
  const body = lines.filter((line) => line[0] !== '>');
  return body.length > 0 ? 2 * body.filter(isProse).length > body.length : lines[0][1] === ' ';
}

/** Tells a quotation in a mail or in Markdown from a FASTA record. */
function isProse(line: string): boolean {
  const [letters] = line.split('>', 1);
  if (letters.replace(/[\w\s*?.~-]/g, '').length > letters.length / 4) return true;
  const words = letters.split(/[\s\d]+/).filter((word) => word !== '');
  const inBlocks = words.slice(0, -1).every((word) => word.length >= 10);
  return /[efijlopqz]/.test(letters) && (!inBlocks || /^[A-Z][a-z]{1,15}[.,!?:]?$/.test(letters));
}

function startsLikeRead([, letters = '', ...rest]: string[]): boolean {
  if (/^[ACGTUN]{10,}$/i.test(letters)) return true;
  const plus = rest.findIndex((line) => line[0] === '+');
  const sequence = [letters, ...rest.slice(0, Math.max(0, plus))].join('');
  return letters === '+' || (plus >= 0 && /^[A-Za-z.*-]+$/.test(sequence));
}
