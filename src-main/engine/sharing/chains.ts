import type { Anchor } from './seeds.ts';

/** Anchors that follow each other in both the flank and the reference, on nearly one diagonal. */
export interface Chain {
  anchors: Anchor[];
  /** Roughly its equal letters. */
  weight: number;
}

/** At 75% identity, seeds are rarely further apart. */
const LONGEST_GAP = 400;
/** In equal letters, for each letter between two anchors, and for each by which they are shifted. */
const GAP_COST = 0.02;
const SHIFT_COST = 0.4;
/** More than a flank has letters, so that whatever can be chained to the origin is. */
const ORIGIN_WEIGHT = 2 ** 20;

/**
 * Puts each anchor in one chain. `anchors` are in the flank's order. The chain from `origin`, a
 * point where the two are known to agree, comes first, and the others by weight.
 */
export function chainAnchors(found: Anchor[], mostShift: number, origin?: Anchor): Chain[] {
  const anchors = origin ? [origin, ...found] : found;
  const weights = new Float64Array(anchors.length);
  const previous = new Int32Array(anchors.length).fill(-1);
  const near: number[] = [];
  anchors.forEach((anchor, i) => {
    weights[i] = anchor === origin ? ORIGIN_WEIGHT : anchor.length;
    let kept = 0;
    for (const j of near) {
      const before = anchors[j];
      const gap = anchor.at - before.at - before.length;
      if (gap > LONGEST_GAP) continue;
      near[kept++] = j;
      const sourceGap = anchor.source - before.source - before.length;
      const shift = Math.abs(sourceGap - gap);
      const between = Math.min(gap, sourceGap);
      const gained = anchor.length + Math.min(0, between);
      if (shift > mostShift || gained <= 0) continue;
      const weight = weights[j] + gained - GAP_COST * Math.max(0, between) - SHIFT_COST * shift;
      if (weight <= weights[i]) continue;
      weights[i] = weight;
      previous[i] = j;
    }
    near.length = kept;
    near.push(i);
  });

  const used = new Uint8Array(anchors.length);
  const chains: Chain[] = [];
  for (const end of [...anchors.keys()].sort((one, other) => weights[other] - weights[one])) {
    const members: Anchor[] = [];
    let i = end;
    for (; i >= 0 && !used[i]; i = previous[i]) {
      used[i] = 1;
      members.push(anchors[i]);
    }
    if (members.length > 0)
      chains.push({ anchors: members.reverse(), weight: weights[end] - (i < 0 ? 0 : weights[i]) });
  }
  return chains.sort((one, other) => other.weight - one.weight);
}
