import { ROLES } from '../../../common/assays.ts';
import { counted, grouped } from '../../../common/words.ts';
import { quoted } from '../../../sources/files/notices.ts';
import type { Cause } from '../types.ts';
import type { Found } from './found.ts';
import type { Outcome } from './outcome.ts';
import { labelOf } from './oligos.ts';

/** What points to a slip in the assay or its settings, more than to the samples. */
export function designNotices(found: Found, outcomes: Outcome[], name: string): string[] {
  const count = (wanted: Cause): number =>
    outcomes.filter(({ diagnosis }) => diagnosis?.faults.some(({ cause }) => cause === wanted))
      .length;
  const notices: string[] = [];
  const tooLong = count('too_long');
  if (tooLong > 0)
    notices.push(
      `${quoted(name)} fails in ${counted(tooLong, 'sample')} only because its product would be longer than the ${grouped(found.maxLength)} letters allowed.`,
    );
  const doubtful = outcomes.filter(({ isDoubtful }) => isDoubtful);
  if (doubtful.length > 0)
    notices.push(
      `In ${counted(doubtful.length, 'sample')} at risk, the best product of ${quoted(name)} has so many changes that it may be chance, and the target not there at all. Allow fewer edits to tell.`,
    );
  const misplaced = count('misplaced');
  if (misplaced > found.products.size)
    notices.push(
      `In ${counted(misplaced, 'sample')}, the sites of ${quoted(name)} are there but form no product. Check that each primer is written 5′ to 3′ as it is ordered, and that the probe lies between the two.`,
    );
  if (found.products.size > 0) return notices;
  const seated = new Set(outcomes.flatMap(({ sites }) => ROLES.filter((role) => sites[role])));
  if (seated.size === 0) return notices;
  for (const oligo of found.oligos)
    if (oligo.alternative === 0 && !seated.has(oligo.role) && misplaced === 0)
      notices.push(
        `${labelOf(oligo, name)} has no site beside its partners in any sample. Check its letters; without a product to go by, failed and unsequenced are hard to tell apart.`,
      );
  return notices;
}
