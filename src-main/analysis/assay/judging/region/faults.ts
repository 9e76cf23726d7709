import { type Role, ROLES } from '../../../../common/assays.ts';
import { counted, grouped } from '../../../../common/words.ts';
import type { Cause, Fault } from '../../types.ts';
import { OFF_RECORD, reverseComplement, type Stretch } from '../strands.ts';
import type { Locus } from './locus.ts';
import { compareLetters, nearestPlace } from './resemblance.ts';
import type { Place } from './template.ts';

const SHOWN_FLANK = 15;
const MOST_SHOWN = 60;
/** A gap in the sequencing, whose length may be no more than a guess. */
const UNREAD = /[N ]{5}|^N+$/;
/** A site is still recognised by this share of its letters. */
const RECOGNISED = 0.6;
/** An insertion or deletion is the site's own where matches come this near to it. */
const BESIDE = 12;
/** How far from its place a site that faces the wrong way is taken for the same one. */
const INVERSION_REACH = 2000;

/** With where it lies on the locus's strand. */
export type PlacedFault = Fault & Stretch;

export const leavesOpen = ({ cause }: Fault): boolean =>
  cause === 'unknown_letters' || cause === 'record_end';

/** Why a locus gives no product: what is in the place of each site that it lacks. */
export function faultsOf(locus: Locus, maxLength: number): PlacedFault[] {
  const faults = ROLES.filter((role) => !locus.sites[role]).flatMap((role) => {
    const ofAlternatives = locus.trace.template.places
      .filter(({ oligo }) => oligo.role === role)
      .map((place) => faultAt(locus, place));
    return ofAlternatives.find(leavesOpen) ?? ofAlternatives.slice(0, 1);
  });
  return faults.length > 0 ? faults : [arrangementFault(locus, maxLength)];
}

function faultAt(locus: Locus, place: Place): PlacedFault {
  const { role, sequence, edits } = place.oligo;
  const oligo = place.opposed ? reverseComplement(sequence) : sequence;
  const { gap, starts } = locus.bearingOf(place);
  const [before, after] = starts;
  const shift = before === undefined || after === undefined ? 0 : after - before;
  const fault = (cause: Cause, stretch: Stretch, description: string): PlacedFault =>
    describe(locus, place, stretch, cause, description);

  const expected = starts.flatMap((from) =>
    from === undefined
      ? []
      : [{ from, to: from + (place.open ? place.to - place.from : oligo.length) }],
  );
  const turned = locus
    .sitesWithin(role, gap.from - INVERSION_REACH, gap.to + INVERSION_REACH)
    .find(({ variant }) => variant.edits <= 1);
  if (turned && turned.opposed !== place.opposed)
    return fault(
      'misplaced',
      turned,
      role === 'probe' ? 'its site is inverted' : 'its site is on its partner’s strand',
    );

  const ownIndel =
    shift !== 0 && gap.to - gap.from - Math.max(0, shift) <= oligo.length + 2 * BESIDE;
  const broken = expected.find(({ from, to }) => {
    if (place.open || ownIndel || from < gap.from - edits || to > gap.to + edits) return false;
    const { same, changed } = compareLetters(oligo, locus.letters(from, to));
    return changed > edits && same >= RECOGNISED * oligo.length;
  });
  // Between two matches in step, the place is known to the letter.
  const suspect = broken ?? (before === after ? expected[0] : gap);
  const letters = locus.letters(suspect.from, suspect.to);
  const couldBeSite = (): boolean =>
    /[^ACGT]/.test(letters) &&
    nearestPlace(oligo, locus.letters(suspect.from - edits, suspect.to + edits)).edits <= edits;
  if ((!broken && UNREAD.test(letters)) || couldBeSite()) {
    const shown = shift === 0 ? expected[0] : gap;
    return letters.includes(OFF_RECORD)
      ? fault('record_end', shown, 'past the record’s end')
      : fault('unknown_letters', shown, 'not sequenced');
  }
  // No letters are known to stand where the site would.
  const unplaced = (description: string): PlacedFault => ({
    ...fault('replaced', gap, description),
    ...{ found: '', before: '', after: '' },
  });
  if (place.open) return unplaced('no site, nor anything like one');
  if (broken) {
    const { changed } = compareLetters(oligo, letters);
    return fault('changed', broken, `${grouped(changed)} of its ${oligo.length} letters differ`);
  }
  if (shift < 0 && (ownIndel || -shift > gap.to - gap.from))
    return fault('deleted', gap, `a deletion of ${counted(-shift, 'letter')}`);
  if (ownIndel) return fault('replaced', gap, `an insertion of ${counted(shift, 'letter')}`);
  if (locus.lacksRegion) return unplaced('the whole region is missing');
  return fault('replaced', shift === 0 ? expected[0] : gap, 'other letters in its place');
}

/** Every site is there. */
function arrangementFault(locus: Locus, maxLength: number): PlacedFault {
  const { forward, reverse, probe } = locus.sites;
  const at = (role: Role, cause: Cause, description: string): PlacedFault => {
    const site = locus.sites[role] ?? { from: locus.trace.at, to: locus.trace.at, opposed: false };
    return describe(locus, { oligo: { role }, opposed: site.opposed }, site, cause, description);
  };
  if (!forward || !reverse || reverse.from < forward.to)
    return at('reverse', 'misplaced', 'its site does not face the forward primer’s');
  const length = reverse.to - forward.from;
  if (length <= maxLength)
    return at(probe ? 'probe' : 'reverse', 'misplaced', 'its site lies outside the product');
  const known = locus.letters(forward.from, reverse.to).replace(/N{5,}/g, '').length;
  return known <= maxLength
    ? at('reverse', 'unknown_letters', 'beyond a run of N of unknown length')
    : at('reverse', 'too_long', `the product would have ${grouped(length)} letters`);
}

function describe(
  locus: Locus,
  { oligo: { role }, opposed }: { oligo: { role: Role }; opposed: boolean },
  { from, to }: Stretch,
  cause: Cause,
  description: string,
): PlacedFault {
  const around = locus.letters(from - SHOWN_FLANK, to + SHOWN_FLANK);
  const letters = opposed ? reverseComplement(around) : around;
  const found = letters.slice(SHOWN_FLANK, -SHOWN_FLANK).trim();
  return {
    role,
    cause,
    from,
    to,
    found:
      found.length > MOST_SHOWN
        ? `${found.slice(0, MOST_SHOWN / 2)}…${found.slice(-MOST_SHOWN / 2)}`
        : found,
    before: letters.slice(0, SHOWN_FLANK).trim(),
    after: letters.slice(-SHOWN_FLANK).trim(),
    aligned: cause === 'changed' ? letters.slice(SHOWN_FLANK, -SHOWN_FLANK) : '',
    description,
  };
}
