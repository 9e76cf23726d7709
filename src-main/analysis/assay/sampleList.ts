import type { Steps } from '../../collection/querying/tally.ts';
import type { Role } from '../../common/assays.ts';
import { changeNames } from '../../common/changes.ts';
import { ampliconsOf } from './amplicons.ts';
import { groupingOf } from './breakdown.ts';
import { gatherFaults, gatherVariants, plainFault } from './gather.ts';
import { isJudged, type Outcome } from './judging/outcome.ts';
import { positionsOf } from './judging/strands.ts';
import type { Study } from './study.ts';
import type { SampleFilter, SampleOutcome } from './types.ts';

export function* sampleList(
  study: Study,
  filter: SampleFilter,
  from: number,
  count: number,
): Steps<{ total: number; items: SampleOutcome[] }> {
  const { assay, verdicts, group, recent, variant, site, product, fault } = filter;
  const outcomes = yield* study.outcomes(assay);
  const all = [...outcomes.keys()];
  let samples = all;
  const keep = (test: (sample: number) => boolean): void => void (samples = samples.filter(test));
  const keepAmong = (some: number[] = []): void => {
    const wanted = new Set(some);
    keep((sample) => wanted.has(sample));
  };
  if (verdicts) keep((sample) => verdicts.includes(outcomes[sample].verdict));
  if (recent) keep((sample) => study.isRecent(sample));
  if (group) {
    const { values, ofSample } = groupingOf(study, group.axis);
    keep((sample) => values[ofSample[sample]] === group.value);
  }
  if (site) {
    const edits = site.is === 'exact' ? 0 : undefined;
    keep(
      (sample) => isJudged(outcomes[sample]) && outcomes[sample].sites[site.role]?.edits === edits,
    );
  }
  if (variant !== undefined)
    keepAmong(gatherVariants(study.oligos[assay], outcomes, all).at(variant)?.samples);
  if (product !== undefined) keepAmong((yield* ampliconsOf(study, outcomes)).at(product)?.copies);
  if (fault !== undefined) keepAmong(gatherFaults(outcomes).at(fault)?.samples);
  const items = samples
    .slice(from, from + count)
    .map((sample) => sampleOutcome(study, outcomes[sample], sample));
  return { total: samples.length, items };
}

export function sampleOutcome(
  { collection, cohort }: Study,
  { verdict, products, sites, diagnosis }: Outcome,
  sample: number,
): SampleOutcome {
  const stretch = products.at(0) ?? (diagnosis && { ...diagnosis, ...diagnosis.faults[0] });
  const changesOf = (role: Role): string | null =>
    sites[role] ? changeNames(sites[role].changes) : null;
  return {
    sample,
    name: cohort.nameOf(sample),
    date: cohort.dates[sample],
    verdict,
    products: products.length,
    place: stretch
      ? {
          record: stretch.record,
          name: collection.catalogue.name(stretch.record),
          ...positionsOf(collection, stretch),
          strand: stretch.minus ? 'minus' : 'plus',
        }
      : null,
    changes: {
      forward: changesOf('forward'),
      reverse: changesOf('reverse'),
      probe: changesOf('probe'),
    },
    faults: diagnosis?.faults.map(plainFault) ?? [],
  };
}
