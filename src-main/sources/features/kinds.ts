/** What an entry is to a gene: the whole, a transcript, what is made of it, a piece, or nothing. */
export type Role = 'gene' | 'transcript' | 'product' | 'piece' | 'other';

const ROLES: [RegExp, Role][] = [
  [/^(\w+_)?(pseudo)?gene$/i, 'gene'],
  [/^(mRNA|precursor_RNA|(\w+_)?transcript)$/i, 'transcript'],
  [/^(CDS|ORF|\w*RNA|ribozyme|[CVDJ]_(gene_)?segment)$/i, 'product'],
  [/^((\w+_)?exon|intron|([35]'?|(five|three)_prime_)?UTR|(start|stop)_codon)$/i, 'piece'],
];

/** GFF3's words for kinds that GenBank has too, so that one genome reads the same in both. */
const GENBANK_KINDS = new Map([
  ['cds', 'CDS'],
  ['mobile_genetic_element', 'mobile_element'],
  ['origin_of_replication', 'rep_origin'],
  ['sequence_feature', 'misc_feature'],
  ['mature_protein_region_of_cds', 'mat_peptide'],
  ['signal_peptide_region_of_cds', 'sig_peptide'],
]);

const known = new Map<string, Role>();

export function roleOf(kind: string): Role {
  let role = known.get(kind);
  if (!role) known.set(kind, (role = ROLES.find(([kinds]) => kinds.test(kind))?.[1] ?? 'other'));
  return role;
}

export const usualKind = (kind: string): string => GENBANK_KINDS.get(kind.toLowerCase()) ?? kind;

/** Whether an entry of this kind can stand for its whole sequence, and so be no feature of it. */
export const mayBeWhole = (kind: string): boolean =>
  /^(region|source|databank_entry|chromosome|(super)?contig|scaffold|remark)$/.test(kind);
