import type { Steps } from '../../../../collection/querying/tally.ts';
import { ASSAY_RULES, ROLES } from '../../../../common/assays.ts';
import type { Found } from '../found.ts';
import type { SiteVariants } from '../products.ts';
import type { RecordSites } from '../sites.ts';
import { chooseTemplates } from './chooseTemplates.ts';
import { faultsOf, leavesOpen, type PlacedFault } from './faults.ts';
import { landmarksOf, tracesOf } from './landmarks.ts';
import { Locus, type Trace } from './locus.ts';
import { beyondChance } from './resemblance.ts';
import type { Template } from './template.ts';

/** Most records are settled by this many letters around the region. */
const FIRST_REACH = 80;
/** Without a site, unrelated genomes may share a few more letters than chance has it. */
const LEAST_SHARED = 30;
/** Matches this near to the region are as good as in it. */
const TOUCHING = 50;

/** What a record without a product has of the region. */
export interface Diagnosis {
  record: number;
  minus: boolean;
  sites: SiteVariants;
  faults: PlacedFault[];
  /** Whether the sequence cannot tell. */
  unsequenced: boolean;
  distance: number;
}

/**
 * Finds the region in samples that have no product: from their sites, or else from landmarks, until
 * each has been found. Only the letters around those are read. `sampleOf` is -1 for other records.
 */
export function* diagnose(
  found: Found,
  sampleOf: Int32Array,
  samples: number,
): Steps<Map<number, Diagnosis>> {
  const diagnoses = new Map<number, Diagnosis>();
  if (samples === 0) return diagnoses;
  const templates = chooseTemplates(found);
  const consider = (locus: Locus | undefined): void => {
    if (!locus) return;
    const sample = sampleOf[locus.trace.record];
    const [known, next] = [diagnoses.get(sample), diagnosisOf(found, locus)];
    if (!known || compareDiagnoses(next, known) < 0) diagnoses.set(sample, next);
  };

  for (const [record, sites] of found.sites) {
    if (sampleOf[record] < 0) continue;
    for (const locus of lociOfSites(found, sites, templates)) consider(locus);
    yield;
  }
  for (const landmark of diagnoses.size < samples ? landmarksOf(templates) : []) {
    const isWanted = (record: number): boolean =>
      sampleOf[record] >= 0 && !diagnoses.has(sampleOf[record]);
    for (const trace of tracesOf(found, landmark, isWanted)) {
      consider(confirmed(found, trace));
      yield;
    }
    if (diagnoses.size === samples) break;
    yield;
  }
  return diagnoses;
}

function* lociOfSites(found: Found, sites: RecordSites, templates: Template[]): Generator<Locus> {
  const { record, period } = sites;
  const met: Locus[] = [];
  for (const minus of [false, true]) {
    for (const site of sites.on(minus)) {
      const { oligo } = site.variant;
      const isMet = ({ trace, sites: seated }: Locus): boolean => {
        const apart = (seated[oligo.role]?.from ?? NaN) - site.from;
        return trace.minus === minus && (period ? apart % period : apart) === 0;
      };
      if (met.some(isMet)) continue;
      const loci = templates.flatMap((template) => {
        const place = template.places.find(
          (one) => one.oligo === oligo && one.opposed === site.opposed,
        );
        if (!place || place.open) return [];
        const length = site.to - site.from;
        const trace = { record, minus, template, at: site.from, source: place.from, length, site };
        return confirmed(found, trace) ?? [];
      });
      if (loci.length === 0) continue;
      met.push(loci.reduce((top, next) => (next.surprise > top.surprise ? next : top)));
      yield met[met.length - 1];
    }
  }
}

/** Undefined where chance explains the trace. */
function confirmed(found: Found, trace: Trace): Locus | undefined {
  found.checkpoint();
  const locus = new Locus(found, trace, FIRST_REACH);
  const least = beyondChance(found.collection.shapeOf(trace.record).length);
  return locus.surprise >= Math.max(least, trace.site ? 0 : LEAST_SHARED) ? locus : undefined;
}

function diagnosisOf(found: Found, near: Locus): Diagnosis {
  let locus = near;
  let faults = faultsOf(locus, found.maxLength);
  if (!faults.some(leavesOpen) && faults.some(({ cause }) => cause === 'replaced')) {
    locus = new Locus(found, near.trace, ASSAY_RULES.neighbourhood);
    faults = faultsOf(locus, found.maxLength);
  }
  return {
    record: locus.trace.record,
    minus: locus.trace.minus,
    sites: Object.fromEntries(ROLES.map((role) => [role, locus.sites[role]?.variant])),
    faults,
    unsequenced: faults.some(leavesOpen),
    distance: Math.max(TOUCHING, locus.distance),
  };
}

/** What is nearest to the region speaks for a sample, and of equals, what leaves the verdict open. */
function compareDiagnoses(one: Diagnosis, other: Diagnosis): number {
  return (
    one.distance - other.distance ||
    Number(other.unsequenced) - Number(one.unsequenced) ||
    one.faults.length - other.faults.length
  );
}
