/** Products and their verdicts by brute force, as the specification words them. */

import { changes, unbeaten } from './editOracle.ts';
import { BASES, reverseComplement } from './oracle.ts';

export const ORDER = ['exact', 'mismatched', 'unsequenced', 'at_risk'];

const same = (wanted, found) =>
  found !== '$' && [...BASES[found]].every((base) => BASES[wanted].includes(base));
const couldBe = (wanted, found) =>
  found === '$' || [...BASES[found]].some((base) => BASES[wanted].includes(base));

function judged(oligo, role, steps) {
  const certain = steps.filter((step) => !(/^[A-Z]/.test(step) && couldBe(step[0], step.at(-1))));
  const isHarmless = (step) =>
    /^[A-Z]/.test(step) && (role === 'probe' || Number(step.slice(1, -1)) <= oligo.length - 5);
  const verdict =
    certain.length > 2 || !certain.every(isHarmless)
      ? 'at_risk'
      : certain.length < steps.length
        ? 'unsequenced'
        : certain.length > 0
          ? 'mismatched'
          : 'exact';
  return { changes: certain.join(' '), rank: ORDER.indexOf(verdict) };
}

/** The sites that read along these letters. One that the record's end cuts short has `$` for what it lacks. */
function sitesIn(text, circular, oligo, role, most) {
  const edits = Math.min(most, Math.floor(oligo.length / 5));
  return unbeaten([...text], circular, [...oligo], edits, same).map(({ start, end, edits }) => {
    const match = text.repeat(3).slice(start, end);
    const paddings = circular
      ? []
      : [
          ...(start === 0 ? [match.padStart(oligo.length, '$')] : []),
          ...(end === text.length ? [match.padEnd(oligo.length, '$')] : []),
        ];
    const cut = paddings
      .filter((padded) => padded !== match)
      .map((padded) =>
        [...oligo].flatMap((wanted, i) =>
          same(wanted, padded[i]) ? [] : wanted + (i + 1) + padded[i],
        ),
      )
      .find((steps) => steps.length <= edits);
    const steps =
      cut ??
      changes([...oligo], [...match], same)
        .split(' ')
        .filter(Boolean);
    return { start, end, ...judged(oligo, role, steps) };
  });
}

/** Each pair of facing sites once, with the best probe site inside it. */
export function productsByBruteForce({ name, text, circular }, assay, { edits, maxLength }) {
  const size = text.length;
  return ['plus', 'minus'].flatMap((strand) => {
    const own = strand === 'plus' ? text : reverseComplement(text);
    const along = (role) => sitesIn(own, circular, assay[role], role, edits);
    const against = (role) =>
      sitesIn(reverseComplement(own), circular, assay[role], role, edits).map((site) => ({
        ...site,
        start: size - site.end,
        end: size - site.start,
      }));
    const firstFrom = (site, from) => {
      const turn = circular ? Math.ceil((from - site.start) / size) * size : 0;
      return { ...site, start: site.start + turn, end: site.end + turn };
    };
    const reverses = against('reverse');
    const probes = assay.probe ? [...along('probe'), ...against('probe')] : undefined;
    return along('forward').flatMap((forward) =>
      reverses.flatMap((site) => {
        const reverse = firstFrom(site, forward.end);
        const length = reverse.end - forward.start;
        if (reverse.start < forward.end || length > maxLength) return [];
        const inside = probes
          ?.map((probe) => firstFrom(probe, forward.start))
          .filter(({ start, end }) => start >= forward.start && end <= reverse.end);
        if (inside?.length === 0) return [];
        const probeRank = inside ? Math.min(...inside.map(({ rank }) => rank)) : 0;
        const start =
          strand === 'plus' ? forward.start : (((size - reverse.end) % size) + size) % size;
        return {
          record: name,
          start: start + 1,
          end: start + length,
          strand,
          length,
          verdict: ORDER[Math.max(forward.rank, reverse.rank, probeRank)],
          forward_changes: forward.changes,
          reverse_changes: reverse.changes,
          probeChanges: inside
            ?.filter(({ rank }) => rank === probeRank)
            .map((one) => one.changes) ?? [''],
          sequence: own.repeat(4).slice(forward.start, reverse.end),
        };
      }),
    );
  });
}
