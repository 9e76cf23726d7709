export const HEAD_BYTES = 1 << 16;

export type SequenceFormat = 'fasta' | 'fastq' | 'genBank';

/** Signatures, matched against a file's first bytes read as Latin-1. */
const DOCUMENTS: [RegExp, string][] = [
  [/^%PDF-\d/, 'a PDF document'],
  [/^\{\\rtf\d/, 'a rich text (RTF) document'],
  [/^\xd0\xcf.\xe0/, 'a Word or Excel file'],
  [/^PK[^]{28}(\[Content_Types\]\.xml|_rels\/|docProps\/|xl\/|word\/)/, 'a Word or Excel file'],
  [/^PK[^]{28}mimetypeapplication\/vnd\.oasis/, 'an OpenDocument file'],
  [/^Rar!\W\W/, 'a RAR archive'],
  [/^(BAM|CRAM)[^ -~\s]/, 'a BAM or CRAM file'],
];

const OTHER_SEQUENCE_FORMATS: [RegExp, string][] = [
  [/^ID {3}\S.*\d+ (BP|AA)\./, 'an EMBL or UniProt flat file'],
  [/^CLUSTAL.*alignment/, 'a Clustal alignment'],
  [/^# STOCKHOLM \d/, 'a Stockholm alignment'],
  [/^#NEXUS/, 'a NEXUS file'],
  [/^@(HD\tVN|SQ\tSN):/, 'a SAM file'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer to a file that was not downloaded'],
];

const firstMatch = (kinds: [RegExp, string][], head: string): string | undefined =>
  kinds.find(([signature]) => signature.test(head))?.[1];

/** What a file is, if it is of a known kind that holds no plain text. */
export function documentKind(head: string): string | undefined {
  return firstMatch(DOCUMENTS, head);
}

/** What a file is, if it is text that stands for sequences but cannot be read as such. */
export function unsupportedKind(head: string): string | undefined {
  return firstMatch(OTHER_SEQUENCE_FORMATS, head);
}

export function isWebPage(head: string): boolean {
  return /^\s*(<\?xml[^>]*>\s*)?<(!doctype html|html|head|body|error)\b/i.test(head);
}

/** A file that was `meant` to hold sequences gets the benefit of doubt, and its parser's errors. */
export function sequenceFormat(head: string, meant: boolean): SequenceFormat | undefined {
  const lines = head
    .split(/\r\n?|\n/)
    .map((line) => line.trim())
    .filter((line) => line !== '' && line[0] !== '#' && line[0] !== ';');
  const [first = ''] = lines;
  if (meant && first === '' && head.length === HEAD_BYTES) return 'fasta';
  if (first[0] === '>') {
    const body = lines.filter((line) => line[0] !== '>');
    const quotation =
      body.length > 0 ? 2 * body.filter(isProse).length > body.length : first[1] === ' ';
    if (meant || !quotation) return 'fasta';
  }
  if (first[0] === '@' && !unsupportedKind(head) && (meant || startsLikeRead(lines)))
    return 'fastq';
  if (/^LOCUS\s/.test(first) && (meant || /\d (bp|aa)\b/i.test(first))) return 'genBank';
  return /^\S+ +Genetic Sequence Data Bank/.test(first) ? 'genBank' : undefined;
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
