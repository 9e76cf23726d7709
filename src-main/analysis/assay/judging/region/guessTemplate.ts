import { type Role, ROLES } from '../../../../common/assays.ts';
import type { Found } from '../found.ts';
import type { SoughtOligo } from '../oligos.ts';
import type { RecordSites, Site } from '../sites.ts';
import { readStrand, reverseComplement, type Stretch } from '../strands.ts';
import { beyondChance, nearestPlace, surpriseOf } from './resemblance.ts';
import { type Place, Template } from './template.ts';

/** How far past the longest product a primer's partner is still looked for. */
export const TOO_LONG_REACH = 20_000;
/** Where a primer has no site anywhere, its partner's product is taken to be at most this long. */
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
    100 * Number(site.variant.oligo.role !== 'probe') +
    surpriseOf(site.variant) +
    10 * new Set(sites.all.map(({ variant }) => variant.oligo.role)).size +
    Math.log10(found.collection.shapeOf(sites.record).length);
  const start = sure.reduce((top, next) => (worth(next) > worth(top) ? next : top));
  const seen = new Set(sure.map(({ site }) => site.variant.oligo.role));

  const places: Place[] = [{ ...start.site, oligo: start.site.variant.oligo }];
  for (const role of ROLES) {
    const oligo = found.oligos.find((one) => one.role === role);
    if (oligo && role !== places[0].oligo.role)
      places.push(placeOf(found, start, oligo, places, seen.has(role)));
  }
  const shown = places.filter(({ open }) => !open);
  const region = { record: start.sites.record, minus: start.minus, ...hull(shown) };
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

function placeOf(
  { collection, maxLength }: Found,
  { sites, minus, site }: Start,
  oligo: SoughtOligo,
  known: Place[],
  isSeenElsewhere: boolean,
): Place {
  const { role, sequence } = oligo;
  const opposed = role === 'reverse';
  const span = (length: number): Stretch =>
    role === 'probe' ? hull(known) : facing(site, role, length);
  const near = span(maxLength);
  const far = span(maxLength + TOO_LONG_REACH);
  const least = beyondChance(far.to - far.from);
  const partner = [
    ...sites.within(minus, role, near.from, near.to),
    ...sites
      .within(minus, role, far.from, far.to)
      .filter((one) => surpriseOf(one.variant) >= least),
  ]
    .sort((one, other) => one.variant.edits - other.variant.edits)
    .at(0);
  if (partner) {
    const { from, to, variant } = partner;
    return {
      oligo: variant.oligo,
      from,
      to,
      opposed: role === 'probe' ? partner.opposed : opposed,
    };
  }
  const usual = span(Math.min(maxLength, USUAL_PRODUCT));
  // The further off, the closer a likeness must be to be more than chance.
  for (const [stretch, share] of [
    [usual, 1 / 4],
    [near, 1 / 5],
  ] as const) {
    const padded = readStrand(collection, { record: sites.record, minus, ...stretch });
    // What lies past the record's end says nothing of where the site is.
    const from = stretch.from + padded.length - padded.trimStart().length;
    for (const against of role === 'probe' ? [false, true] : [opposed]) {
      const { edits, end } = nearestPlace(
        against ? reverseComplement(sequence) : sequence,
        padded.trim(),
      );
      if (edits <= share * sequence.length)
        return { oligo, from: from + end - sequence.length, to: from + end, opposed: against };
    }
  }
  return { oligo, ...(isSeenElsewhere ? near : usual), opposed, open: true };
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
