// Chooses among the files of one shelf, from their roles and what they were found to hold.

import { groupsOf } from '../../../common/groups.ts';
import type { SequenceType } from '../../sequences/sequenceTyper.ts';
import { NUCLEOTIDE_NAME } from '../fileNames.ts';
import type { Contents, Interest } from './contents.ts';
import { byPreference, type Role } from './roles.ts';
import type { Sketch } from './sketch.ts';
import { type Overlap, overlapsOf } from './twins.ts';

export type Reason = 'proteins' | 'genomes' | 'parts' | 'draft' | 'copy';

export interface Verdict extends Partial<Overlap> {
  /** Why the file is left out, if it is. */
  reason?: Reason;
}

/** A graph or a draft is its assembly before polishing, so its letters are nearly the same. */
const DRAFT_SHARE = 0.8;

/** The groups of several files with one key. */
const sharing = (roles: Role[], keyOf: (role: Role) => string): Role[][] =>
  groupsOf(roles, keyOf).filter((group) => group.length > 1);

const families = (roles: Role[]): Role[][] =>
  sharing(roles, ({ family, proteins }) => `${proteins} ${family}`);

const assemblerRuns = (roles: Role[]): Role[][] =>
  sharing(
    roles.filter(({ stage }) => stage),
    ({ stage }) => stage?.run ?? '',
  ).filter((group) => new Set(group.map(rankOf)).size > 1);

const rankOf = ({ stage }: Role): number => stage?.rank ?? 0;

const hasBothTypes = (roles: Role[]): boolean =>
  new Set(roles.map(({ proteins }) => proteins)).size > 1;

/** The files that must be looked into. Most shelves have none. */
export function interestsOf(roles: Role[], wanted: SequenceType): Map<string, Interest> {
  const interests = new Map<string, Interest>();
  const want = ({ path }: Role, more: Interest): unknown =>
    interests.set(path, { ...interests.get(path), ...more });
  const mixed = hasBothTypes(roles);
  if (mixed) for (const role of roles) want(role, {});
  for (const family of families(roles)) {
    const level = Math.min(...family.map(({ level }) => level));
    const isWanted = !mixed || family[0].proteins === (wanted === 'protein');
    const compared = isWanted && family.filter((role) => role.level === level).length > 1;
    for (const role of family) want(role, { records: compared && role.level === level });
  }
  for (const role of assemblerRuns(roles).flat()) want(role, { sketch: true });
  return interests;
}

/** A file that `found` lacks has no sequences, or a fault that reading it will report. */
export function verdictsOf(
  roles: Role[],
  found: Map<string, Contents>,
  wanted: SequenceType,
): Map<string, Verdict> {
  const verdicts = new Map<string, Verdict>();
  const remaining = (): Role[] => roles.filter(({ path }) => !verdicts.has(path));
  for (const { path } of ofOtherType(roles, found, wanted))
    verdicts.set(path, { reason: wanted === 'dna' ? 'proteins' : 'genomes' });
  for (const family of families(remaining())) {
    const level = Math.min(
      ...family.filter(({ path }) => found.has(path)).map(({ level }) => level),
    );
    for (const role of family) if (role.level > level) verdicts.set(role.path, { reason: 'parts' });
  }
  for (const run of assemblerRuns(remaining())) {
    for (const { path } of draftsOf(run, found)) verdicts.set(path, { reason: 'draft' });
  }
  for (const family of families(remaining())) {
    family.sort(byPreference);
    if (family.some(({ path }) => found.get(path)?.presumed)) {
      for (const { path } of family.slice(1)) verdicts.set(path, { reason: 'copy' });
      continue;
    }
    const forms = family
      .map(({ path, accession }) => ({ path, accession, records: found.get(path)?.records ?? [] }))
      .filter(({ records }) => records.length > 0);
    for (const [path, overlap] of overlapsOf(forms))
      verdicts.set(path, overlap.heldBy ? { reason: 'copy' } : overlap);
  }
  return verdicts;
}

function ofOtherType(roles: Role[], found: Map<string, Contents>, wanted: SequenceType): Role[] {
  const holding = roles.filter(({ path }) => found.has(path));
  const typeOf = ({ path }: Role): SequenceType | undefined => found.get(path)?.type;
  const proteins = holding.filter((role) => role.proteins && typeOf(role) !== 'dna');
  const annotated = new Set(proteins.map(({ family }) => family));
  const seemsDna = ({ path, family, proteins }: Role): boolean =>
    !proteins && (NUCLEOTIDE_NAME.test(path) || annotated.has(family));
  const genomes = holding.filter((role) => (typeOf(role) ?? (seemsDna(role) && 'dna')) === 'dna');
  if (proteins.length === 0 || genomes.length === 0) return [];
  return wanted === 'dna' ? proteins : genomes;
}

function draftsOf(run: Role[], found: Map<string, Contents>): Role[] {
  const best = Math.min(...run.filter(({ path }) => found.has(path)).map(rankOf));
  const finished = run
    .filter((role) => rankOf(role) === best)
    .flatMap(({ path }) => found.get(path)?.sketch ?? []);
  return run.filter((role) => {
    const { sketch, presumed } = found.get(role.path) ?? {};
    const isOf = (other: Sketch): boolean => (sketch?.shareIn(other) ?? 0) >= DRAFT_SHARE;
    return rankOf(role) > best && (presumed || finished.some(isOf));
  });
}
