import type { Steps } from '../../../../collection/querying/tally.ts';
import { ASSAY_RULES, ROLES } from '../../../../common/assays.ts';
import type { Found } from '../found.ts';
import type { SiteVariants } from '../products.ts';
import type { RecordSites } from '../sites.ts';
import { readStrand, reverseComplement } from '../strands.ts';
import { StretchReader } from '../stretchReader.ts';
import { chooseTemplates } from './chooseTemplates.ts';
import { faultsOf, leavesOpen, type PlacedFault } from './faults.ts';
import { landmarksOf } from './landmarks.ts';
import { tracesOf } from './landmarkTraces.ts';
import { Locus } from './locus.ts';
import { beyondChance, surpriseOf } from './resemblance.ts';
import type { Template } from './template.ts';
import { type Trace, traceOf } from './trace.ts';

/** After so many equal letters, no other template is tried. */
const PLAIN_MATCH = 150;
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
  surprise: number;
  /** Nothing of the region itself is there, only its neighbourhood. */
  isMissing: boolean;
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
    if (next && (!known || compareDiagnoses(next, known) < 0)) diagnoses.set(sample, next);
  };

  const readerOf = (traces: Trace[]): StretchReader =>
    new StretchReader(found.collection, traces, found.checkpoint);

  const ofRecords = [...found.sites.values()]
    .filter(({ record }) => sampleOf[record] >= 0)
    .map((sites) => ({ period: sites.period, traces: tracesOfSites(sites, templates) }));
  const reader = readerOf(ofRecords.flatMap(({ traces }) => traces.flat()));
  for (const { period, traces } of ofRecords) {
    for (const locus of lociOf(found, traces, period, reader)) consider(locus);
    yield;
  }
  const isWanted = (record: number): boolean =>
    sampleOf[record] >= 0 && !diagnoses.has(sampleOf[record]);
  for (const landmark of diagnoses.size < samples ? landmarksOf(templates) : []) {
    const traces = tracesOf(found, landmark, isWanted);
    const reader = readerOf(traces);
    for (const trace of traces) {
      consider(confirmed(found, trace, reader));
      yield;
    }
    if (diagnoses.size === samples) break;
    yield;
  }
  return diagnoses;
}

/** For each site, the surest first, one in each template that has a place for it. */
function tracesOfSites(sites: RecordSites, templates: Template[]): Trace[][] {
  const { record } = sites;
  return [false, true]
    .flatMap((minus) => sites.on(minus).map((site) => ({ minus, site })))
    .sort((one, other) => surpriseOf(other.site.variant) - surpriseOf(one.site.variant))
    .map(({ minus, site }) =>
      templates.flatMap((template) => {
        const { variant, opposed, from } = site;
        const place = template.places.find(
          (one) => one.oligo === variant.oligo && one.opposed === opposed,
        );
        if (!place || place.open) return [];
        const letters = opposed ? reverseComplement(variant.match) : variant.match;
        return traceOf({ record, minus, template, at: from, source: place.from, letters, site });
      }),
    );
}

/** Each of a record's loci once, along the template that fits it best. */
function lociOf(found: Found, ofSites: Trace[][], period: number, reader: StretchReader): Locus[] {
  const loci: Locus[] = [];
  for (const traces of ofSites) {
    const { site, minus } = traces.at(0) ?? {};
    if (!site) continue;
    const holdsSite = ({ trace, sites }: Locus): boolean => {
      const apart = (sites[site.variant.oligo.role]?.from ?? NaN) - site.from;
      return trace.minus === minus && (period ? apart % period : apart) === 0;
    };
    if (loci.some(holdsSite)) continue;
    let best: Locus | undefined;
    for (const trace of traces) {
      const locus = confirmed(found, trace, reader);
      if (locus && locus.surprise > (best?.surprise ?? 0)) best = locus;
      if (best && best.surprise >= PLAIN_MATCH) break;
    }
    if (best) loci.push(best);
  }
  return loci;
}

/** Undefined where chance explains the trace. */
function confirmed(found: Found, trace: Trace, reader: StretchReader): Locus | undefined {
  found.checkpoint();
  const locus = new Locus(found, trace, reader.read(trace));
  const least = beyondChance(found.collection.shapeOf(trace.record).length);
  return locus.surprise >= Math.max(least, trace.site ? 0 : LEAST_SHARED) ? locus : undefined;
}

/** Undefined where the record has a piece of a flank in another setting, and goes on otherwise. */
function diagnosisOf(found: Found, near: Locus): Diagnosis | undefined {
  let locus = near;
  let faults = faultsOf(locus, found.maxLength);
  if (!faults.some(leavesOpen) && faults.some(({ cause }) => cause === 'replaced')) {
    const wide = traceOf(near.trace, ASSAY_RULES.neighbourhood);
    locus = new Locus(found, wide, readStrand(found.collection, wide));
    faults = faultsOf(locus, found.maxLength);
  }
  if (!faults.some(leavesOpen) && locus.isStrayPiece) return undefined;
  return {
    record: locus.trace.record,
    minus: locus.trace.minus,
    sites: Object.fromEntries(ROLES.map((role) => [role, locus.sites[role]?.variant])),
    faults,
    unsequenced: faults.some(leavesOpen),
    distance: Math.max(TOUCHING, locus.distance),
    surprise: near.surprise,
    isMissing: locus.lacksRegion,
  };
}

/** What is nearest to the region speaks for a sample, and of equals, what leaves the verdict open, then the surest. */
function compareDiagnoses(one: Diagnosis, other: Diagnosis): number {
  return (
    one.distance - other.distance ||
    Number(other.unsequenced) - Number(one.unsequenced) ||
    other.surprise - one.surprise
  );
}
