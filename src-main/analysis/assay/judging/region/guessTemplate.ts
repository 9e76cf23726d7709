import { type Role, ROLES } from '../../../../common/assays.ts';
import type { Found } from '../found.ts';
import type { SoughtOligo } from '../oligos.ts';
import type { RecordSites, Site } from '../sites.ts';
import { readStrand, reverseComplement, type Stretch } from '../strands.ts';
import { beyondChance, nearestPlace, surpriseOf } from './resemblance.ts';
import { type Place, Template } from './template.ts';

/** How far past the longest product a primer's partner is still looked for. */
export const TOO_LONG_REACH = 20_000;
/** Where an oligo has no site anywhere, it is taken to lie at most this far beyond those that have. */
const USUAL_PRODUCT = 500;

interface Start {
  sites: RecordSites;
  minus: boolean;
  site: Site;
}

/** Where no record has a product: the neighbourhood of the surest site, if any is sure. */
export function guessTemplate(found: Found): Template[] {
  const sure = sureSites(found);
  if (sure.length === 0) return [];
  const worth = ({ sites, site }: Start): number =>
    100 * (ROLES.length - ROLES.indexOf(site.variant.oligo.role)) +
    surpriseOf(site.variant) +
    10 * new Set(sites.all.map(({ variant }) => variant.oligo.role)).size +
    Math.log10(found.collection.shapeOf(sites.record).length);
  const start = sure.reduce((top, next) => (worth(next) > worth(top) ? next : top));
  const seen = new Set(sure.map(({ site }) => site.variant.oligo.role));

  const own = start.site.variant.oligo;
  const others = found.oligos.filter(
    ({ role, alternative }) => role !== own.role && alternative === 0,
  );
  const sited: Place[] = [
    { ...start.site, oligo: own },
    ...others.flatMap((oligo) => partnerOf(found, start, oligo.role) ?? []),
  ];
  const guessed = others
    .filter(({ role }) => !sited.some(({ oligo }) => oligo.role === role))
    .map((oligo) => guessPlace(found, start, oligo, sited, seen.has(oligo.role)));
  const places = [...sited, ...guessed];
  const region = {
    record: start.sites.record,
    minus: start.minus,
    ...hull(places.filter(({ open }) => !open)),
  };
  return [new Template(found.collection, region, places)];
}

/** Each on the strand that its product would be on. */
function sureSites({ collection, sites: byRecord }: Found): Start[] {
  return [...byRecord.values()].flatMap((sites) => {
    const least = beyondChance(collection.shapeOf(sites.record).length);
    return [false, true].flatMap((minus) =>
      sites
        .on(minus)
        .filter(({ variant }) => surpriseOf(variant) >= least)
        .filter(({ variant, opposed }) => opposed === (variant.oligo.role === 'reverse'))
        .map((site) => ({ sites, minus, site })),
    );
  });
}

/** A probe lies on the side that a primer faces. */
const sideOf = (role: Role, { opposed }: Site): Role =>
  role !== 'probe' ? role : opposed ? 'forward' : 'reverse';

/** A primer's place has the strand that it should have, whichever its site is on. */
function partnerOf(
  { maxLength }: Found,
  { sites, minus, site }: Start,
  role: Role,
): Place | undefined {
  const within = (length: number): Site[] => {
    const { from, to } = facing(site, sideOf(role, site), length);
    return sites.within(minus, role, from, to);
  };
  const far = maxLength + TOO_LONG_REACH;
  const partner = [
    ...within(maxLength),
    ...within(far).filter(({ variant }) => surpriseOf(variant) >= beyondChance(far)),
  ]
    .sort((one, other) => one.variant.edits - other.variant.edits)
    .at(0);
  if (!partner) return undefined;
  const { from, to, variant, opposed } = partner;
  return {
    oligo: variant.oligo,
    from,
    to,
    opposed: role === 'probe' ? opposed : role === 'reverse',
  };
}

/** Where something like the oligo is, or a run of N; or else all that its site could lie in. */
function guessPlace(
  { collection, maxLength }: Found,
  { sites, minus, site }: Start,
  oligo: SoughtOligo,
  sited: Place[],
  isSeenElsewhere: boolean,
): Place {
  const { role, sequence } = oligo;
  const opposed = role === 'reverse';
  const shown = hull(sited);
  const span = (length: number): Stretch =>
    role === 'probe' && sited.length > 1 ? shown : facing(shown, sideOf(role, site), length);
  const usual = span(Math.min(maxLength, shown.to - shown.from + USUAL_PRODUCT));
  // The further off, the closer a likeness must be to be more than chance.
  for (const [stretch, most] of [
    [usual, Math.round(sequence.length / 5)],
    [span(maxLength), Math.floor(sequence.length / 6)],
  ] as const) {
    const padded = readStrand(collection, { record: sites.record, minus, ...stretch });
    // What lies past the record's end says nothing of where the site is.
    const from = stretch.from + padded.length - padded.trimStart().length;
    for (const against of role === 'probe' ? [false, true] : [opposed]) {
      const { edits, end } = nearestPlace(
        against ? reverseComplement(sequence) : sequence,
        padded.trim(),
      );
      if (edits <= most)
        return { oligo, from: from + end - sequence.length, to: from + end, opposed: against };
    }
  }
  return { oligo, ...(isSeenElsewhere ? span(maxLength) : usual), opposed, open: true };
}

/** Where a primer in this role lies in a product of at most this length that holds `site`. */
function facing(site: Stretch, role: Role, length: number): Stretch {
  return role === 'reverse'
    ? { from: site.to, to: Math.max(site.to, site.from + length) }
    : { from: Math.min(site.from, site.to - length), to: site.from };
}

function hull(stretches: Stretch[]): Stretch {
  return {
    from: Math.min(...stretches.map(({ from }) => from)),
    to: Math.max(...stretches.map(({ to }) => to)),
  };
}
