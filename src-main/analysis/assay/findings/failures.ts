import { roleName, ROLES } from '../../../common/assays.ts';
import { counted, grouped, percent } from '../../../common/words.ts';
import type { Outcome } from '../judging/outcome.ts';
import type { Diagnosis } from '../judging/region/diagnose.ts';
import type { Study } from '../study.ts';
import { sinceWhen } from './sinceWhen.ts';

export interface Failure {
  text: string;
  /** How many recent samples it is about. */
  recent: number;
}

/** A sentence for the samples that lack the whole region, and one for each role in the others. */
export function failuresOf(study: Study, outcomes: Outcome[], recentJudged: number): Failure[] {
  const failed = outcomes.flatMap(({ verdict, diagnosis }, sample) =>
    verdict === 'failed' && diagnosis ? { sample, diagnosis } : [],
  );
  const failure = (
    test: (diagnosis: Diagnosis) => boolean,
    say: (samples: string) => string,
  ): Failure[] => {
    const samples = failed.filter(({ diagnosis }) => test(diagnosis)).map(({ sample }) => sample);
    if (samples.length === 0) return [];
    const recent = samples.filter((sample) => study.isRecent(sample)).length;
    const share = study.recent
      ? ` (${recent === 0 ? 'none recent' : `${percent(recent, recentJudged)} of the recent ones`})`
      : '';
    return [
      {
        text: say(counted(samples.length, 'sample') + share) + sinceWhen(study, outcomes, samples),
        recent,
      },
    ];
  };
  const ofRegion = failure(
    ({ isMissing }) => isMissing,
    (samples) =>
      `The whole region is missing from ${samples} in which its neighbourhood is there. For a gene that only some isolates carry, that is the right result.`,
  );
  const ofRoles = ROLES.flatMap((role) => {
    const faultOf = ({ isMissing, faults }: Diagnosis): string | undefined =>
      isMissing ? undefined : faults.find((fault) => fault.role === role)?.description;
    const all = failed.flatMap(({ diagnosis }) => faultOf(diagnosis) ?? []);
    const counts = new Map<string, number>();
    for (const description of all) counts.set(description, (counts.get(description) ?? 0) + 1);
    const [commonest, count] = [...counts].sort((one, other) => other[1] - one[1]).at(0) ?? ['', 0];
    const cause = count === all.length ? ':' : `; in ${grouped(count)} of them,`;
    return failure(
      (diagnosis) => faultOf(diagnosis) !== undefined,
      (samples) => `The ${roleName(role)} fails in ${samples}${cause} ${commonest}.`,
    );
  });
  return [...ofRegion, ...ofRoles].sort((one, other) => other.recent - one.recent);
}
