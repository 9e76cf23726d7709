// Makes one feature of all the entries that describe one gene, and names each feature.

import type { Feature } from '../../common/features.ts';
import { abridged } from '../../common/words.ts';
import type { Entry, Labels } from './entries.ts';
import { roleOf, usualKind, type Role } from './kinds.ts';

const WHOLE_FIRST: Role[] = ['gene', 'transcript', 'product', 'piece'];
/** Only a note says what such a feature is. */
const VAGUE_KIND = /^(misc_|repeat_region|mobile_element|region)/i;
const rankOf = ({ kind }: Entry): number => WHOLE_FIRST.indexOf(roleOf(kind));

/** An entry, with the id that it shares with all that GFF's parents tie it to. */
export interface Relative extends Entry {
  root?: string;
}

/** The entries of one gene. It has their extent, and the first of each label that tells genes apart. */
interface Gene extends Pick<Relative, 'start' | 'end' | 'strand' | 'root' | 'locusTag' | 'gene'> {
  entries: Entry[];
}

export function featuresOf(entries: readonly Relative[]): Feature[] {
  const ofGenes = entries.filter(({ kind }) => roleOf(kind) !== 'other');
  const others = entries.filter(({ kind }) => roleOf(kind) === 'other');
  return [...gatherGenes(ofGenes).map(geneFeature), ...others.map(otherFeature)];
}

function gatherGenes(entries: Relative[]): Gene[] {
  const genes: Gene[] = [];
  let open: Gene[] = [];
  entries.sort((a, b) => a.start - b.start || rankOf(a) - rankOf(b) || b.end - a.end);
  for (const entry of entries) {
    const { start, end, strand, root, locusTag, gene: name } = entry;
    open = open.filter((gene) => gene.end > start);
    const gene = open.findLast((gene) => belongsTo(gene, entry));
    if (gene) {
      gene.entries.push(entry);
      gene.end = Math.max(gene.end, end);
      gene.strand ||= strand;
      gene.root ??= root;
      gene.locusTag ??= locusTag;
      gene.gene ??= name;
    } else {
      const fresh = { start, end, strand, root, locusTag, gene: name, entries: [entry] };
      genes.push(fresh);
      open.push(fresh);
    }
  }
  return genes;
}

/** `entry` starts within `gene`. */
function belongsTo(gene: Gene, entry: Relative): boolean {
  if (gene.strand * entry.strand < 0) return false;
  if (gene.root && entry.root) return gene.root === entry.root;
  if (gene.locusTag && entry.locusTag) return gene.locusTag === entry.locusTag;
  // Neighbours may share a name and a few letters, as the two halves of a transposase do.
  const isNested = entry.end <= gene.end || entry.start === gene.start;
  if (!isNested) return false;
  if (gene.gene && entry.gene) return gene.gene === entry.gene;
  const role = roleOf(entry.kind);
  const has = (wanted: Role): boolean => gene.entries.some(({ kind }) => roleOf(kind) === wanted);
  if (role === 'piece') return true;
  if (has(role)) return entry.start === gene.start && entry.end === gene.end;
  return has('transcript') || entry.start === gene.start || entry.end === gene.end;
}

function geneFeature({ start, end, strand, entries }: Gene): Feature {
  entries.sort((a, b) => rankOf(a) - rankOf(b));
  const [whole] = entries;
  const made = entries.find(({ kind }) => roleOf(kind) === 'product');
  const first = (label: keyof Labels): string | undefined =>
    entries.find((entry) => entry[label])?.[label];
  const product = made?.product ?? first('product') ?? '';
  // Bakta's `Name` is the product, and NCBI's for a CDS the protein's accession.
  const isOwnName = whole.name !== product && whole.name !== whole.accession;
  // Where a gene and its CDS disagree, it is the CDS that a curator has renamed.
  const name =
    made?.gene ?? first('gene') ?? (isOwnName ? whole.name : undefined) ?? first('locusTag');
  const isPseudo = entries.some(({ kind, pseudo }) => pseudo || /^pseudogen/i.test(kind));
  const isPiece = roleOf(whole.kind) === 'piece';
  const kind = isPseudo ? 'pseudogene' : usualKind(made?.kind ?? (isPiece ? whole.kind : 'gene'));
  const fallback =
    product || (first('name') ?? first('accession') ?? first('note') ?? whole.id ?? whole.parent);
  return {
    name: name ?? abridged(fallback ?? kind),
    kind,
    product,
    start,
    end,
    strand,
    isGene: !isPiece || name !== undefined,
  };
}

/** Its `/gene` is only the one that it lies in, and so no name for it. */
function otherFeature(entry: Entry): Feature {
  const { start, end, strand, element, family, product, note } = entry;
  const kind = usualKind(entry.kind);
  const [, elementType, elementName] = /^(?:([^:]*):)? *(.+)$/.exec(element ?? '') ?? [];
  const noted = VAGUE_KIND.test(kind) ? note?.split('; ', 1)[0] : undefined;
  const name = abridged(elementName ?? entry.name ?? family ?? product ?? noted ?? kind);
  const description = product ?? elementType ?? (note === name ? undefined : note);
  return { name, kind, product: description ?? '', start, end, strand, isGene: false };
}
