import { TEXT_DOCUMENT_NAME } from './fileNames.ts';

export const HEAD_BYTES = 1 << 16;

/** Signatures, matched against a file's first bytes read as Latin-1. */
const DOCUMENTS: [RegExp, string][] = [
  [/^%PDF-\d/, 'a PDF document'],
  [/^\{\\rtf\d/, 'a rich text (RTF) document'],
  [/^\xd0\xcf.\xe0/, 'a Word or Excel file'],
  [/^PK[^]{28}(\[Content_Types\]\.xml|_rels\/|docProps\/|xl\/|word\/)/, 'a Word or Excel file'],
  [/^PK[^]{28}mimetypeapplication\/vnd\.oasis/, 'an OpenDocument file'],
  [/^PK[^]{28}mimetypeapplication\/epub/, 'an EPUB book'],
  [/^PK[^]{28}Index\/\w+\.iwa/, 'a Pages, Numbers or Keynote file'],
  [/^Rar!\W\W/, 'a RAR archive'],
  [/^(BAM|CRAM)[^ -~\s]/, 'a BAM or CRAM file'],
];

/** Files that hold sequences, or stand for them, in a form that is not read. */
const UNREAD_SEQUENCES: [RegExp, string][] = [
  [/^BAM[^ -~\s]/, 'a BAM file'],
  [/^CRAM[^ -~\s]/, 'a CRAM file'],
  [/^BCF[^ -~\s]/, 'a BCF file'],
  [/^(C'A[^ -~\s]|[^ -~\s]A'C)/, 'a 2bit file'],
  [/^ABIF\0/, 'an AB1 trace'],
  [/^\.s[cf]f\0/, 'an SCF or SFF file'],
  [/^\t\0{3}.SnapGene/, 'a SnapGene file'],
  [/^NCBI\.sra/, 'an SRA archive'],
  [/^\s*#NEXUS\b/, 'a NEXUS file'],
  [/^\s*#nexus\s*(\[|begin\b|$)/i, 'a NEXUS file'],
  [/^\s*(@(HD|SQ|RG|PG)\t[A-Z]{2}:|@CO\t)/, 'a SAM file'],
  [
    /^\s*\S+\t\d+\t\S+\t\d+\t\d+\t(\*|(\d+[MIDNSHPX=])+)\t\S+\t\d+\t-?\d+\t[A-Za-z*=.]/,
    'a SAM file',
  ],
  [/^\s*(##fileformat=VCF|(##.*[\r\n]+)*#CHROM\tPOS\t)/, 'a VCF file'],
  [
    /^\s*((track .*\s+)?##maf\b|(#.*[\r\n]+)*a( .*)?[\r\n]+s +\S+ +\d+ +\d+ +[+-] )/,
    'a MAF alignment',
  ],
  [/^\s*(#.*[\r\n]+)*\d+( \S+ \d+ \d+){2} [+-] -?\d+[\r\n]+[A-Za-z-]{10}/, 'an AXT alignment'],
  [/^\s*#mega\s+(!?title|!format|#)/i, 'a MEGA file'],
  [/^\s*#FormatVersion (Mauve|Parsnp)/i, 'an XMFA alignment'],
  [/^\s*(#.*[\r\n]+)*> ?\d+:\d+-\d+ [+-][^=]*[\r\n]=/, 'an XMFA alignment'],
  // A title, where FASTA would have letters, and a closing star.
  [
    /^\s*>(P1|F1|D[LC1]|R[LC]|N[13]|XX);.*(\r\n|\r(?!\n)|\n)(?!([A-Z*-]+|[a-z*-]+)\s*[\r\n])[^>]*\*/,
    'a PIR (NBRF) file',
  ],
  [/^\s*!!(NA|AA)_SEQUENCE/, 'a GCG sequence file'],
  [/^AS \d+ \d+\s+CO /, 'an ACE assembly'],
  [/^\s*(#.*[\r\n]+)*BEGIN_SEQUENCE /, 'a PHD file'],
  [/^#{20,}[\r\n]+# Program: (.*[\r\n]+#)+ Aligned_sequences:/, 'an EMBOSS alignment report'],
  [/^(;.*[\r\n]+)+[^\s>]+ *[\r\n]+([A-Z?-]{30}|[acgt?-]{30})/, 'an IntelliGenetics (MASE) file'],
  [/^\s*(Seq-entry|Seq-submit|Bioseq(-set)?) ::= /, 'an ASN.1 sequence file'],
  [
    /^\s*(<[?!][^>]*>\s*)*<(GBSet|INSDSet|TSeqSet|Bioseq-set|uniprot|UniRef|seqXML|(nex:)?nexml)\b/,
    'an XML file of sequences',
  ],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer to a file that was not downloaded'],
];

const firstMatch = (kinds: [RegExp, string][], head: string): string | undefined =>
  kinds.find(([signature]) => signature.test(head))?.[1];

/** What a file is, if it is of a known kind that holds no plain text. */
export function documentKind(head: string): string | undefined {
  return firstMatch(DOCUMENTS, head);
}

/** What a file is, if it stands for sequences but cannot be read as such. */
export function unreadKind(head: string): string | undefined {
  return firstMatch(UNREAD_SEQUENCES, head);
}

/** Whether a file is a .docx or .odt. The name decides where the first entries do not show it. */
export function isTextDocument(head: string, name: string): boolean {
  if (!head.startsWith('PK')) return false;
  if (/^PK[^]{28}mimetypeapplication\/vnd\.oasis\.opendocument\.text/.test(head)) return true;
  if (documentKind(head) && /PK[^]{28}word\//.test(head)) return true;
  return TEXT_DOCUMENT_NAME.test(name) && head.includes('\0');
}

export function isWebPage(head: string): boolean {
  return /^\s*(<\?xml[^>]*>\s*)?<(!doctype html|html|head|body|error)\b/i.test(head);
}

/** Whether text is nothing but a run of bases, or long lines of amino acids. */
export function isBareSequence(head: string): boolean {
  if (!/^[A-Za-z\d\s*?.~-]+$/.test(head)) return false;
  const letters = head.replace(/[^A-Za-z]+/g, '');
  const bases = letters.replace(/[^ACGTUN]+/gi, '').length;
  if (bases >= 12 && bases >= 0.95 * letters.length) return true;
  return /^\s*[A-Z]{40}[A-Z*\r\n]*$/.test(head);
}

/** Whether text is rows of as many cells each, or JSON Lines. */
export function isTable(head: string): boolean {
  const whole = head.length < HEAD_BYTES ? head : head.slice(0, head.lastIndexOf('\n') + 1);
  const lines = whole.split(/[\r\n]+/, 50).filter((line) => line.trim() !== '');
  if (lines.length < 2) return false;
  if (lines.every((line) => /^\{\s*".*\}\s*$/.test(line))) return true;
  const rows = lines.map((line) => line.replace(/"[^"]*"/g, 'x'));
  return ['\t', ',', ';'].some((separator) => {
    const headings = rows[0].split(separator);
    // Prose has a space after a comma, and code indents with tabs and ends lines with semicolons.
    const named =
      headings.length > 1 && headings.every((cell) => /^[^\s({=][^=]{0,60}$/.test(cell));
    return named && rows.every((row) => row.split(separator).length === headings.length);
  });
}
