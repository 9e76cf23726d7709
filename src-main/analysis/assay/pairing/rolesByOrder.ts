import { ROLES } from '../../../common/assays.ts';
import { type Candidate, hasPair, inRole, type Member } from './candidates.ts';
import { hasQuencher } from './describe.ts';
import { bareReading } from './roleNames.ts';

/** Gives two or three oligos the roles that are not `known`, in the usual order. None if that makes no pair. */
export function rolesByOrder(oligos: Candidate[], known: Member[]): Member[] {
  if (oligos.length > ROLES.length) return [];
  // One oligo with and without its tail.
  if (oligos.some((a) => oligos.some((b) => a !== b && a.pattern.includes(b.pattern)))) return [];
  const unknown = oligos.filter((oligo) => !known.some((member) => member.oligo === oligo));
  const members = [
    ...known,
    ...unknown.filter(hasQuencher).map((oligo) => ({ ...bareReading('probe'), oligo })),
  ];
  const free = ROLES.filter((role) => inRole(members, role).length === 0);
  for (const [place, oligo] of unknown.filter((oligo) => !hasQuencher(oligo)).entries())
    members.push({ ...bareReading(free[place]), oligo });
  return hasPair(members) ? members : [];
}
