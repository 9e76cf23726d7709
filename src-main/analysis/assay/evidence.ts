import type { Steps } from '../../collection/querying/tally.ts';
import { ASSAY_RULES } from '../../common/assays.ts';
import { ampliconsOf, changesFrom } from './amplicons.ts';
import { spanOf } from './cohort.ts';
import { findingsOf } from './findings/findings.ts';
import { gatherFaults, gatherVariants, oligoFigures } from './gather.ts';
import { isJudged } from './judging/outcome.ts';
import type { Study } from './study.ts';
import type { Evidence, VariantEvidence } from './types.ts';

const MOST_PRODUCTS = 200;

export function* evidence(study: Study, assay: number): Steps<Evidence> {
  const outcomes = yield* study.outcomes(assay);
  const { dates } = study.cohort;
  const all = [...outcomes.keys()];
  const judgedOf = (samples: number[]): number[] =>
    samples.filter((one) => isJudged(outcomes[one]));
  const recentOf = (samples: number[]): number[] =>
    judgedOf(samples).filter((sample) => study.isRecent(sample));
  const datesOf = (samples: number[]): { firstDate: string; lastDate: string } =>
    spanOf(samples.map((sample) => dates[sample]));
  const [judged, recent] = [judgedOf(all), recentOf(all)];

  const gathered = gatherVariants(study.oligos[assay], outcomes, all);
  const variants = gathered.map(({ variant, samples }, id): VariantEvidence => {
    const { match, changes, uncertain, aligned, verdict } = variant;
    const lately = recentOf(samples).length;
    return {
      ...{ id, match, changes, uncertain, aligned, verdict },
      samples: samples.length,
      judged: judgedOf(samples).length,
      recent: lately,
      flagged: changes.length > 0 && lately > ASSAY_RULES.flaggedShare * recent.length,
      ...datesOf(samples),
    };
  });
  const oligos = study.oligos[assay].map((oligo) => {
    const { role, alternative, name, sequence, edits } = oligo;
    return {
      ...{ role, alternative, name, sequence, edits },
      ...oligoFigures(oligo, outcomes, judged),
      variants: variants.filter(({ id }) => gathered[id].variant.oligo === oligo),
    };
  });
  const amplicons = yield* ampliconsOf(study, outcomes);
  const facts = {
    judged: judged.length,
    recentJudged: recent.length,
    oligos,
    products: amplicons.slice(0, MOST_PRODUCTS).map(({ sequence, copies }, id) => ({
      id,
      sequence,
      count: copies.length,
      samples: new Set(copies).size,
      changes: changesFrom(amplicons[0], amplicons[id], study.checkpoint),
    })),
    distinctProducts: amplicons.length,
    faults: gatherFaults(outcomes).map(({ fault, samples }, id) => ({
      ...fault,
      id,
      samples: samples.length,
      ...datesOf(samples),
    })),
  };
  return { ...facts, findings: findingsOf(study, assay, outcomes, facts, gathered) };
}
