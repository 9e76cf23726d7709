import type { Collection } from '../../../collection/querying/collection.ts';
import type { Steps } from '../../../collection/querying/tally.ts';
import type { Role } from '../../../common/assays.ts';
import { AmbitError } from '../../../common/errors.ts';
import { LIMITS } from '../../../common/limits.ts';
import { grouped } from '../../../common/words.ts';
import { lastAtMost } from '../../../engine/lastAtMost.ts';
import { findHits } from '../../../engine/query/findHits.ts';
import { occurrencesOf } from '../../../engine/query/hits.ts';
import { MatchReader } from '../../../engine/query/matchReader.ts';
import { Spelling } from '../../../engine/query/spelling.ts';
import { labelOf, questionFor, type SoughtOligo } from './oligos.ts';
import type { Stretch } from './strands.ts';
import { cutShort, type Variant, variantOf } from './variants.ts';

/** A site as it lies on one strand. */
export interface Site extends Stretch {
  variant: Variant;
  /** Whether its oligo reads against that strand. */
  opposed: boolean;
}

/** The sites of one record. */
export class RecordSites {
  readonly record: number;
  /** On the forward strand. */
  readonly all: Site[] = [];
  /** The length of a circular record, and else 0. */
  readonly period: number;
  private sorted: { minus: boolean; sites: Site[] } | undefined;

  constructor(record: number, period: number) {
    this.record = record;
    this.period = period;
  }

  /** In order. On a circle all start in one turn. */
  on(minus: boolean): Site[] {
    if (this.sorted?.minus === minus) return this.sorted.sites;
    const sites = minus ? this.all.map((site) => this.mirrored(site)) : this.all;
    this.sorted = { minus, sites: sites.sort((one, other) => one.from - other.from) };
    return sites;
  }

  /** Those that lie wholly in a stretch, in order. One on a circle comes once, in its first turn there. */
  within(minus: boolean, role: Role, from: number, to: number): Site[] {
    const { period } = this;
    const sites = this.on(minus);
    const turn = period && Math.floor(from / period) * period;
    const first =
      sites[0].from + turn >= from
        ? 0
        : lastAtMost(sites.length, (i) => sites[i].from + turn, from - 1) + 1;
    const found: Site[] = [];
    for (let i = first; i < sites.length + (period && first); i++) {
      const site = sites[i % sites.length];
      const shift = turn + (i < sites.length ? 0 : period);
      if (site.from + shift >= to) break;
      if (site.variant.oligo.role !== role || site.to + shift > to) continue;
      found.push(shift === 0 ? site : { ...site, from: site.from + shift, to: site.to + shift });
    }
    return found;
  }

  private mirrored({ from, to, variant, opposed }: Site): Site {
    const turn = this.period && Math.ceil(to / this.period) * this.period;
    return { from: turn - to, to: turn - from, variant, opposed: !opposed };
  }
}

/** Each distinct site is aligned once. Gives the records that have any, in order. */
export function* findSites(
  collection: Collection,
  oligos: SoughtOligo[],
  checkpoint: () => void,
): Steps<Map<number, RecordSites>> {
  const spelling = new Spelling(collection.segments);
  const byRecord = new Array<RecordSites | undefined>(collection.info.records);
  let count = 0;
  for (const oligo of oligos) {
    const question = questionFor(collection, oligo, checkpoint);
    const variants = new Variants(oligo, new MatchReader(question));
    for (const hit of findHits(collection.segments, question)) {
      if ((count += hit.kept) > LIMITS.assaySites) throw tooManySites(oligo);
      const { segment, minus } = hit;
      const whole = variants.of(spelling.split(spelling.keyOf(hit))[1]);
      for (const { records, starts } of occurrencesOf(hit, undefined)) {
        for (let i = 0; i < records.length; i++) {
          const local = records[i] - segment.firstRecord;
          const length = segment.lengthOf(local);
          const period = segment.isCircular(local) ? length : 0;
          const [from, to] = [starts[i] - 1, starts[i] - 1 + hit.matchLength];
          let variant = whole;
          if (!period && from === 0) variant = variants.cut(whole, minus ? 'three' : 'five');
          if (!period && to === length && variant === whole)
            variant = variants.cut(whole, minus ? 'five' : 'three');
          const sites = (byRecord[records[i]] ??= new RecordSites(records[i], period));
          sites.all.push({ from, to, variant, opposed: minus });
        }
        yield;
      }
    }
  }
  const found = new Map<number, RecordSites>();
  byRecord.forEach((sites, record) => sites && found.set(record, sites));
  return found;
}

/** One object for each distinct site of an oligo. */
class Variants {
  private readonly known = new Map<string, Variant>();
  private readonly oligo: SoughtOligo;
  private readonly reader: MatchReader;

  constructor(oligo: SoughtOligo, reader: MatchReader) {
    this.oligo = oligo;
    this.reader = reader;
  }

  of(match: string): Variant {
    return this.once(match, () => variantOf(this.oligo, match, this.reader.changes(match)));
  }

  cut(whole: Variant, end: 'five' | 'three'): Variant {
    return this.once(`${whole.match} ${end}`, () => cutShort(whole, end));
  }

  private once(key: string, make: () => Variant): Variant {
    const variant = this.known.get(key) ?? make();
    this.known.set(key, variant);
    return variant;
  }
}

function tooManySites(oligo: SoughtOligo): AmbitError {
  return new AmbitError(
    `${labelOf(oligo)} takes its assay past the limit of ${grouped(LIMITS.assaySites)} sites. Allow fewer edits, or use a longer oligo.`,
  );
}
