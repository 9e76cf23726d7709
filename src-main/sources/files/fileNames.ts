// Content decides what a file is. Names only say what it was meant to be, when it is something else.

const PACKED = String.raw`(\.(gz|bgz|xz|zst|bz2))*$`;
const endingIn = (extensions: string): RegExp => new RegExp(`\\.(${extensions})${PACKED}`, 'i');

export const SEQUENCE_NAME = endingIn(
  'fasta|fa|fas|fsa|fna|ffn|frn|faa|mfa|fastq|fq|genbank|gb|gbk|gbf|gbff|gpff|embl',
);
/** These endings have other uses too, so such a file in a folder is never a reason to stop. */
export const OTHER_SEQUENCE_NAME = endingIn(
  'gff3?|gtf|gfa[12]?|aln|clw|clustalw?|sto|stk|sth|stockholm|phy|phylip|msf|nex|nexus|nxs|sam|bam|cram|bcf|maf|xmfa|pir|nbrf|meg|2bit|ab1',
);
export const NUCLEOTIDE_NAME = endingIn('fna|ffn|frn|gbff');
export const PROTEIN_NAME = endingIn('faa|gpff');
export const TABLE_NAME = endingIn('csv|tsv|jsonl|ndjson');
export const TEXT_DOCUMENT_NAME = endingIn('docx|docm|odt');
export const WEB_PAGE_NAME = endingIn('html?|xhtml|xml|txt|md|php|vue|svelte');

/** What comes with a download of sequences. */
export const COMPANION_NAME =
  /(^|\/)(readme|licen[cs]e|(md5|sha\d*)(sums?|checksums))[^/]*$|\.(md|jsonl?|md5|sha\d+|fai|gzi)$/i;

/** The metadata of an NCBI Datasets package. */
export const REPORT_NAME = new RegExp(String.raw`(^|/)(assembly_)?data_report\.jsonl${PACKED}`);

export function withoutPacking(name: string): string {
  return name.replace(new RegExp(PACKED, 'i'), '');
}

export function isHidden(name: string): boolean {
  return (name.startsWith('.') && name !== '.' && name !== '..') || name === '__MACOSX';
}

let collator: Intl.Collator | undefined;

/** `v2` before `v10`, the same in every locale. */
export function naturalOrder(a: string, b: string): number {
  collator ??= new Intl.Collator('en', { numeric: true });
  return collator.compare(a, b) || Number(a > b) - Number(a < b);
}

/** For each path, given as its parts, the shortest ending that no other path shares. */
export function distinctEndings(paths: string[][]): string[] {
  const endings = paths.map(() => '');
  let open = paths.map((_, index) => index);
  for (let depth = 1; open.length > 0; depth++) {
    const uses = new Map<string, number>();
    for (const index of open) {
      endings[index] = paths[index].slice(-depth).join('/');
      uses.set(endings[index], (uses.get(endings[index]) ?? 0) + 1);
    }
    open = open.filter((index) => uses.get(endings[index]) !== 1 && depth < paths[index].length);
  }
  return endings;
}
