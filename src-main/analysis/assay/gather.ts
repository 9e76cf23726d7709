import { compareCodePoints } from '../../engine/query/spelling.ts';
import type { Outcome } from './judging/outcome.ts';
import type { SoughtOligo } from './judging/oligos.ts';
import { substitutions, type Variant, variantOf } from './judging/variants.ts';
import { suggest } from './suggest.ts';
import type { Fault, OligoEvidence } from './types.ts';

export interface VariantSamples {
  variant: Variant;
  samples: number[];
}

/** The variants of these samples: by oligo, then the commonest first. A variant's place here is its id. */
export function gatherVariants(
  oligos: SoughtOligo[],
  outcomes: Outcome[],
  samples: number[],
): VariantSamples[] {
  return oligos.flatMap((oligo) => {
    const byVariant = new Map<Variant, number[]>();
    for (const sample of samples) {
      const variant = outcomes[sample].sites[oligo.role];
      if (variant?.oligo === oligo && !byVariant.get(variant)?.push(sample))
        byVariant.set(variant, [sample]);
    }
    return [...byVariant]
      .map(([variant, samples]) => ({ variant, samples }))
      .sort(
        (one, other) =>
          other.samples.length - one.samples.length ||
          compareCodePoints(one.variant.match, other.variant.match) ||
          compareCodePoints(one.variant.aligned, other.variant.aligned),
      );
  });
}

/** How an oligo does in these judged samples. Its alternatives count with it, and an uncertain letter is no change. */
export function oligoFigures(
  oligo: SoughtOligo,
  outcomes: Outcome[],
  judged: number[],
): Pick<OligoEvidence, 'exact' | 'siteless' | 'suggested' | 'suggestedExact'> {
  const sites = judged.map((sample) => outcomes[sample].sites[oligo.role]);
  const exact = sites.filter((variant) => variant?.edits === 0).length;
  const variants = gatherVariants([oligo], outcomes, judged).map(({ variant, samples }) => ({
    variant,
    samples: samples.length,
  }));
  // With few edits allowed, codes can also mend what is too changed to be a site.
  for (const { fault, samples } of gatherFaults(judged.map((sample) => outcomes[sample]))) {
    const { role, aligned } = fault;
    if (role !== oligo.role || oligo.alternative > 0 || aligned.length !== oligo.sequence.length)
      continue;
    variants.push({
      variant: variantOf(oligo, aligned, substitutions(oligo.sequence, aligned)),
      samples: samples.length,
    });
  }
  return {
    exact,
    siteless: sites.filter((variant) => !variant).length,
    ...suggest(oligo.sequence, variants, { exact, judged: judged.length }),
  };
}

/** The faults of failed samples, the commonest first. A fault's place here is its id. */
export function gatherFaults(outcomes: Outcome[]): { fault: Fault; samples: number[] }[] {
  const byFault = new Map<string, { fault: Fault; samples: number[] }>();
  outcomes.forEach(({ verdict, diagnosis }, sample) => {
    if (verdict !== 'failed') return;
    for (const fault of diagnosis?.faults ?? []) {
      const key = `${fault.role} ${fault.description} ${fault.found}`;
      if (!byFault.get(key)?.samples.push(sample))
        byFault.set(key, { fault: plainFault(fault), samples: [sample] });
    }
  });
  return [...byFault.values()].sort((one, other) => other.samples.length - one.samples.length);
}

export function plainFault({
  role,
  cause,
  found,
  before,
  after,
  aligned,
  description,
}: Fault): Fault {
  return { role, cause, found, before, after, aligned, description };
}
