// What NCBI, annotators and assemblers mean by the names that they give to files.

import {
  naturalOrder,
  OTHER_SEQUENCE_NAME,
  PROTEIN_NAME,
  SEQUENCE_NAME,
  withoutPacking,
} from '../fileNames.ts';
import { type Stage, stageOf } from './stages.ts';

export interface Role {
  path: string;
  folder: string;
  /** Files of one family may hold the same genome. */
  family: string;
  /** Of an NCBI assembly, whose GCA and GCF forms are one family. */
  accession?: string;
  /** 0 for whole sequences. A file is cut from those of its family with a lower level. */
  level: number;
  proteins: boolean;
  /** What it is in an assembler's folder. */
  stage?: Stage;
  /** The place of its format in the order of preference. */
  form: number;
}

const ACCESSION = /^GC([AF])_(\d+)(\.\d+)?/;
const PACKAGE_FILE =
  /^(genomic|genome|gene_flank|gene|rna|cds|[35]p_utr|protein|(cds|rna)_from_genomic)$/;
const CHROMOSOME_FILE = /^(chr\w+|unplaced)(\.\w+)*$/;
const SUFFIX =
  /[._]((cds|rna)_from_genomic|translated_cds|with_genomic_fasta|hypotheticals|genomic|protein|genes|dna(_[sr]m)?\.toplevel|(cds|cdna|pep)\.all|ncrna)$/;

/** FASTA comes first: its names are those that tables and other tools use. */
const FORMS = [/^(fna|fa|fasta|fas|faa)$/, /^(fsa|mfa)$/, /^(gb|gp|genbank)/, /^embl$/, /^gff/];

/** The roles of the files whose names suggest sequences. */
export function rolesOf(paths: string[]): Role[] {
  const roles = withPgapInputs(paths.flatMap((path) => roleOf(path) ?? []));
  // In a folder that was renamed, `cds_from_genomic.fna` belongs to the one `*_genomic.fna` there.
  const owners = new Map<string, Role | undefined>();
  for (const role of roles) {
    if (role.level > 0 || !/_genomic\.fna$/.test(withoutPacking(role.path))) continue;
    owners.set(role.folder, owners.has(role.folder) ? undefined : role);
  }
  return roles.map((role) => {
    const owner = role.family === role.folder ? owners.get(role.folder) : undefined;
    return owner ? { ...role, family: owner.family, accession: owner.accession } : role;
  });
}

/** PGAP copies its input, under the user's name for it, beside its `annot.*`. */
function withPgapInputs(roles: Role[]): Role[] {
  const isOutput = ({ family, folder }: Role): boolean => family === `${folder}annot`;
  const others = new Map(roles.filter(isOutput).map(({ folder }) => [folder, [] as Role[]]));
  for (const role of roles) if (!isOutput(role)) others.get(role.folder)?.push(role);
  return roles.map((role) =>
    others.get(role.folder)?.length === 1 ? { ...role, family: `${role.folder}annot` } : role,
  );
}

function roleOf(path: string): Role | undefined {
  const [, folder = '', stem = '', ending = ''] =
    /^(.*[\\/])?([^\\/]*)\.([^.\\/]+)$/s.exec(withoutPacking(path)) ?? [];
  const extension = ending.toLowerCase();
  if (!SEQUENCE_NAME.test(path) && !OTHER_SEQUENCE_NAME.test(path) && extension !== 'fastg')
    return undefined;
  const folderName = folder.split(/[\\/]/).at(-2) ?? '';
  // DFAST's copy of the genome for submission.
  const isSubmission = folderName === 'ddbj' && stem === 'mss';
  // On NCBI's FTP site, this folder holds each chromosome once more.
  const structure = /GC[AF]_[^\\/]*_assembly_structure[\\/]/.exec(folder)?.[0];
  const accession = structure
    ? (ACCESSION.exec(structure) ?? undefined)
    : accessionOf(stem, folderName);
  const key = PACKAGE_FILE.test(stem) ? '' : stem.replace(SUFFIX, '');
  const ownFamily = isSubmission ? folder.slice(0, -'ddbj/'.length) : folder + key;
  const form = FORMS.findIndex((form) => form.test(extension));
  const isGraph = /^(gfa|fastg)/.test(extension);
  return {
    path,
    folder,
    // Reads are too many to compare, and are no form of a genome.
    family: /^f(ast)?q$/.test(extension) ? path : (accession?.[2] ?? ownFamily),
    accession: accession?.[0],
    level: isSubmission || structure ? 1 : levelOf(stem, extension, accession !== undefined),
    proteins: PROTEIN_NAME.test(path) || /^proteins?$|\.pep\.all$/.test(stem),
    stage:
      isGraph || (form === 0 && extension !== 'faa') ? stageOf(folder, stem, isGraph) : undefined,
    form: form < 0 ? FORMS.length : form,
  };
}

/** Of files with the same sequences, the first is read. RefSeq goes before its GenBank original. */
export function byPreference(a: Role, b: Role): number {
  const isGenBank = ({ accession = '' }: Role): number => Number(accession.startsWith('GCA'));
  return isGenBank(a) - isGenBank(b) || a.form - b.form || naturalOrder(a.path, b.path);
}

function accessionOf(stem: string, folderName: string): RegExpExecArray | undefined {
  const own = ACCESSION.exec(stem);
  if (own)
    return own[0] === stem || SUFFIX.test(stem) || /_(rna|ASM\w+)$/.test(stem) ? own : undefined;
  const isPackaged = PACKAGE_FILE.test(stem) || CHROMOSOME_FILE.test(stem);
  return (isPackaged && ACCESSION.exec(folderName)) || undefined;
}

function levelOf(stem: string, extension: string, isAssembly: boolean): number {
  if (
    /^f[fr]n$/.test(extension) ||
    /(_from_genomic|_translated_cds|\.(genes|cds\.all|cdna\.all|ncrna|dna_rm\.toplevel))$/.test(
      stem,
    )
  )
    return 2;
  if (extension !== 'fna') return 0;
  if (stem === 'gene') return 1;
  if (stem === 'rna' || (isAssembly && stem.endsWith('_rna'))) return 2;
  return /^(cds|[35]p_utr)$/.test(stem) ? 3 : 0;
}
