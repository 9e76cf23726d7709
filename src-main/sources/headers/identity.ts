// What a record's header and file say of which sequence, and whose, it is.

export interface RecordLabels {
  name: string;
  /** The rest of the header line. */
  description: string;
  /** The `file` field. */
  file: string;
}

/** Only known extensions go, since `iso.1` and `iso.2` are two samples. */
const EXTENSIONS =
  /(?<=[^/])(\.(gz|bgz|xz|zst|bz2|fasta|fa|fas|fst|fsa|fsa_nt|fna|ffn|frn|faa|mfa|afa|fastq|fq|genbank|gb|gbk|gbf|gbff|gp|gpff|embl|dat|gff3?|gfa|aln|clw|clustal|sto|stk|phy|phylip|msf|seq|txt))+$/i;
const PAN_SN = /^([^#]+)#\d+#./;
const VERSIONED = /^([A-Za-z]\w{3,}\d)\.\d+$/;
const ACCESSION = /^(?:[A-Z]+_?){1,3}\d[A-Z\d]{2,}\d(\.\d+)?$/;
const CONTIG_NAME =
  /^(\d{1,3}$|(contig|ctg|scaffold|scf|node|tig|utg|ptg|edge|unitig|seg|segment)[_-]?\d|(chr|chromosome|plasmid)([_-]?\d+|[XYM]T?)?$|([AB]_)?(PB[12]|PA|HA|NP|NA|MP|NS|[LMS])(_[HN]\d+)?$|consensus$)/i;

export function wholeHeader(name: string, description: string): string {
  return /^\S/.test(description) ? `${name} ${description}` : name + description;
}

export const withoutExtensions = (file: string): string => file.replace(EXTENSIONS, '');

/** The first part of a PanSN name, else the file's name without extensions. */
export function sampleOf(name: string, file: string): string {
  return (name.includes('#') && PAN_SN.exec(name)?.[1]) || withoutExtensions(file);
}

export const isPanSn = (name: string): boolean => PAN_SN.test(name);
export const isAccession = (word: string): boolean => ACCESSION.test(word);
/** Whether assemblers give this name in every sample. */
export const isContigName = (name: string): boolean => CONTIG_NAME.test(name);
/** Undefined if it has no version. */
export const withoutVersion = (word: string): string | undefined => VERSIONED.exec(word)?.[1];
