import type { Feature } from '../../common/features.ts';

/** What a file says of an entry, as far as it names or describes it. */
export interface Labels {
  gene?: string;
  name?: string;
  locusTag?: string;
  product?: string;
  /** Such as `insertion sequence:IS26`. */
  element?: string;
  /** A repeat's family, the class of a regulatory region, and the like. */
  family?: string;
  accession?: string;
  note?: string;
  pseudo?: string;
  /** In GFF, the lines of one feature share an id. */
  id?: string;
  parent?: string;
}

/** One feature as a file lists it. A gene often has several: itself, its mRNA, its exons, its CDS. */
export interface Entry extends Labels, Pick<Feature, 'kind' | 'start' | 'end' | 'strand'> {
  /** Its parts go over the origin, whether or not the sequence is said to be circular. */
  wraps?: boolean;
}

/** What one file says of one sequence. */
export interface Annotation {
  path: string;
  /** What the sequence is called there, the best name first. */
  names: string[];
  /** Where the file is sure of it. */
  length?: number;
  /** Of its letters, where the file has them and they may have to tell its record. */
  digest?: string;
  circular: boolean;
  entries: Entry[];
}

/** By the qualifier or attribute, in lower case. */
const LABELS = new Map(
  Object.entries<string>({
    gene: 'gene gene_name',
    name: 'name label standard_name',
    locusTag: 'locus_tag',
    product: 'product description',
    element: 'mobile_element_type mobile_element insertion_seq transposon',
    family: 'rpt_family regulatory_class region_name site_type operon',
    accession: 'protein_id',
    note: 'note comment',
    pseudo: 'pseudo pseudogene',
  }).flatMap(([label, keys]) => keys.split(' ').map((key) => [key, label as keyof Labels])),
);

export const labelOf = (key: string): keyof Labels | undefined => LABELS.get(key.toLowerCase());

/** The first value counts. A blank is none. */
export function setLabel(labels: Labels, label: keyof Labels, value: string): void {
  const text = value.replace(/\s\s+|[^\S ]/g, ' ').trim();
  if (text !== '' && !(label === 'pseudo' && /^false$/i.test(text))) labels[label] ??= text;
}
