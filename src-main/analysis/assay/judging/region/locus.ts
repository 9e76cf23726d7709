import { type Role, ROLES } from '../../../../common/assays.ts';
import type { Anchor } from '../../../../engine/sharing/seeds.ts';
import type { Found } from '../found.ts';
import { compareVariants } from '../products.ts';
import type { Site } from '../sites.ts';
import { readStrand, type Stretch } from '../strands.ts';
import { chainThrough } from './chain.ts';
import { TOO_LONG_REACH } from './guessTemplate.ts';
import { beyondChance, chanceAmong, surpriseOf } from './resemblance.ts';
import type { Place } from './template.ts';
import type { Trace } from './trace.ts';

/** How far a site may lie from where its neighbours put it. */
const SLACK = 12;
/** The letters on either side of a trace that must bear it out. */
const AROUND = 60;
const BESIDE_REGION = 200;

/** Where a place of the template falls in the record. */
export interface Bearing {
  /** Its start as the last match before it has it, and as the first after it does. */
  starts: [before: number | undefined, after: number | undefined];
  /** All that may stand for it: the place, and whatever lies between it and those matches. */
  gap: Stretch;
}

/** A record laid along a template, around a trace. */
export class Locus {
  readonly trace: Trace;
  /** The exact matches, and sites, in order. */
  readonly blocks: Anchor[];
  /** The site that is in its place, for each role that has one. */
  readonly sites: Partial<Record<Role, Site>> = {};
  readonly surprise: number;
  private readonly found: Found;
  private readonly text: string;

  /** `text` is that of the trace's whole stretch. */
  constructor(found: Found, trace: Trace, text: string) {
    const { template, at, source, letters, site } = trace;
    this.found = found;
    this.trace = trace;
    this.text = text;
    const anchors = template.anchorsOf(text).map((one) => ({ ...one, at: one.at + trace.from }));
    const { blocks, surprise } = chainThrough(trace, anchors);
    this.blocks = blocks;
    this.insert({ at, source, length: letters.length });
    if (site) this.sites[site.variant.oligo.role] = site;
    for (const role of ROLES) this.seat(role);
    const isInStep = ({ variant, from }: Site): boolean =>
      template.places.some(
        (place) =>
          place.oligo === variant.oligo &&
          (place.open || Math.abs(from - place.from - (at - source)) <= AROUND),
      );
    // A sure site far off says nothing for a doubtful trace.
    const ofSites = Object.values(this.sites)
      .filter(isInStep)
      .map(({ variant }) => surpriseOf(variant));
    const nearby = chanceAmong(found.maxLength);
    const together = ofSites.reduce((sum, one) => sum + one - nearby, nearby);
    this.surprise = belongsElsewhere(trace, anchors) ? 0 : Math.max(surprise, together);
  }

  /** How far the nearest match is from the region. */
  get distance(): number {
    const { template } = this.trace;
    return Math.min(
      ...this.blocks.map(({ source, length }) =>
        template.distanceOf({ from: source, to: source + length }),
      ),
    );
  }

  get lacksRegion(): boolean {
    return Object.keys(this.sites).length === 0 && this.distance > 0;
  }

  /** Matches on one side alone, far from the region, and under half of the flank beyond them: a mobile element, say. */
  get isStrayPiece(): boolean {
    const { region, text } = this.trace.template;
    const { distance, blocks } = this;
    const sides = new Set(blocks.map(({ source }) => source < region.from));
    if (sides.size > 1 || distance <= BESIDE_REGION) return false;
    const beyond = sides.has(true)
      ? text.slice(0, region.from - distance)
      : text.slice(region.to + distance);
    return this.surprise < Math.max(BESIDE_REGION, beyond.replace(/[^ACGT]+/g, '').length / 2);
  }

  letters(from: number, to: number): string {
    const { trace } = this;
    if (from >= to) return '';
    if (from >= trace.from && to <= trace.to)
      return this.text.slice(from - trace.from, to - trace.from);
    return readStrand(this.found.collection, {
      record: trace.record,
      minus: trace.minus,
      from,
      to,
    });
  }

  bearingOf({ from, to }: Stretch): Bearing {
    const after = this.blocks.find(({ source, length }) => source + length > to);
    const before =
      this.blocks.findLast(({ source }) => source < from) ?? (after ? undefined : this.blocks[0]);
    const starts = [before, after].map((block) => block && block.at + from - block.source);
    const [first = NaN, second = NaN] = starts;
    const start = before ? Math.min(first, before.at + before.length) : second;
    const end = after ? Math.max(second + to - from, after.at) : first + to - from;
    return { starts: [starts[0], starts[1]], gap: { from: start, to: Math.max(start, end) } };
  }

  /** This record's sites in a role, on the trace's strand. */
  sitesWithin(role: Role, from: number, to: number): Site[] {
    const { record, minus } = this.trace;
    return this.found.sites.get(record)?.within(minus, role, from, to) ?? [];
  }

  /** Finds the best site of a role's alternatives, which then marks its place as a match does. */
  private seat(role: Role): void {
    const seated = this.trace.template.places
      .filter(({ oligo }) => oligo.role === role)
      .flatMap((place) => this.sitesAt(place).map((site) => ({ place, site })))
      .sort((one, other) => compareVariants(one.site.variant, other.site.variant))
      .at(0);
    if (!seated) return;
    const { place, site } = seated;
    this.sites[role] = site;
    if (!place.open)
      this.insert({ at: site.from, source: place.from, length: site.to - site.from });
  }

  /** Where nothing matches beyond a place, its site may be any way further on. */
  private sitesAt(place: Place): Site[] {
    const { role } = place.oligo;
    const { starts, gap } = this.bearingOf(place);
    const around = (reach: number): Site[] => {
      const [before, after] = starts.map((start) => (start === undefined ? reach : SLACK));
      return this.sitesWithin(role, gap.from - before, gap.to + after).filter(
        ({ opposed }) => role === 'probe' || opposed === place.opposed,
      );
    };
    const near = around(SLACK);
    if (near.length > 0) return near;
    const { maxLength } = this.found;
    const least = beyondChance(maxLength);
    return around(maxLength + (role === 'probe' ? 0 : TOO_LONG_REACH)).filter(
      ({ variant }) => surpriseOf(variant) >= least,
    );
  }

  /** Only where it fits between the others. */
  private insert(block: Anchor): void {
    const precedes = (one: Anchor, other: Anchor): boolean =>
      one.at + one.length <= other.at && one.source + one.length <= other.source;
    const index = this.blocks.filter((one) => precedes(one, block)).length;
    if (this.blocks.slice(index).every((one) => precedes(block, one)))
      this.blocks.splice(index, 0, block);
  }
}

/** Whether the letters around a trace follow another part of the template, as those of a chance site in a flank do. */
function belongsElsewhere({ at, source }: Trace, anchors: Anchor[]): boolean {
  const lettersOf = (isInStep: boolean): number =>
    anchors
      .filter((one) => Math.abs(one.at - one.source - (at - source)) <= SLACK === isInStep)
      .reduce(
        (sum, one) =>
          sum +
          Math.max(0, Math.min(one.at + one.length, at + AROUND) - Math.max(one.at, at - AROUND)),
        0,
      );
  return lettersOf(true) === 0 && lettersOf(false) > AROUND / 2;
}
