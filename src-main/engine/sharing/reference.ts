import type { TextType } from '../letters.ts';
import { INSERTED } from './bandedAlignment.ts';
import { BlockTracer } from './blocks.ts';
import { chainAnchors, type Chain } from './chains.ts';
import { encode, fewestJudged, paired, SCHEMES, type Scheme } from './scheme.ts';
import { Seeds, type Anchor } from './seeds.ts';
import {
  agreementOf,
  isUnreadGap,
  withUnshared,
  type Agreement,
  type SharedKind,
  type SharedStretch,
  type Stretch,
} from './stretches.ts';

/**
 * What a flank has in common with a reference. Its stretches cover it in order, and count its
 * letters away from the match. Their sources count the whole reference's letters from its left end.
 */
export interface Sharing {
  stretches: Stretch[];
  agreement: Agreement;
  /** Its ambiguous letters, in runs or not. */
  ambiguous: number;
}

/** The reference in one direction, on one strand. */
interface Reading {
  letters: Int32Array;
  seeds: Seeds;
}

/** A chain is worth aligning once its anchors hold this share of the least score. */
const PROMISING = 0.5;

/** A context that the flanks of others are compared with, by seeds, chains of those, and alignment. */
export class Reference {
  private readonly scheme: Scheme;
  private readonly sides: Record<
    'left' | 'right',
    { origin: number; along: Reading; against: Reading | undefined }
  >;

  constructor(context: Record<'left' | 'match' | 'right', string>, type: TextType) {
    const scheme = (this.scheme = SCHEMES[type]);
    const [left, match, right] = [context.left, context.match, context.right].map((part) =>
      encode(part, scheme),
    );
    const forward = new Int32Array(left.length + match.length + right.length);
    forward.set(left);
    forward.set(match, left.length);
    forward.set(right, left.length + match.length);
    const backward = forward.toReversed();
    const read = (letters: Int32Array): Reading => ({
      letters,
      seeds: new Seeds(letters, scheme.seedLength(letters.length)),
    });
    const readPaired = (letters: Int32Array): Reading | undefined =>
      type === 'dna' ? read(paired(letters)) : undefined;
    this.sides = {
      left: {
        origin: right.length + match.length,
        along: read(backward),
        against: readPaired(forward),
      },
      right: {
        origin: left.length + match.length,
        along: read(forward),
        against: readPaired(backward),
      },
    };
  }

  compare(side: 'left' | 'right', text: string): Sharing {
    const { scheme } = this;
    const { origin, along, against } = this.sides[side];
    const flank = encode(text, scheme);
    if (side === 'left') flank.reverse();

    const start = { at: 0, source: origin, length: 0 };
    const [first, ...others] = this.chains(flank, along, start);
    const shared = this.inPlace(flank, along.letters, first, others);
    const elsewhere = [{ kind: 'moved' as SharedKind, reading: along, chains: others }];
    if (against && shared.reduce((sum, { from, to }) => sum + to - from, 0) < flank.length)
      elsewhere.push({ kind: 'inverted', reading: against, chains: this.chains(flank, against) });
    const candidates = elsewhere
      .flatMap(({ chains, ...how }) => chains.map((chain) => ({ ...chain, ...how })))
      .sort((one, other) => other.weight - one.weight);
    for (const { kind, reading, anchors } of candidates)
      this.claim(shared, kind, new BlockTracer(flank, reading.letters, scheme), anchors, flank);

    const { length } = along.letters;
    const all = withUnshared(shared, flank, along.letters, origin, scheme);
    const agreement = agreementOf(all, along.letters, scheme);
    for (const stretch of shared) {
      if ((side === 'left') === (stretch.kind === 'inverted')) continue;
      [stretch.sourceFrom, stretch.sourceTo] = [
        length - stretch.sourceTo,
        length - stretch.sourceFrom,
      ];
      stretch.replaced = stretch.replaced.map((at) => (at === INSERTED ? at : length - 1 - at));
    }
    const ambiguous = flank.reduce((sum, code) => sum + Number(code < 0), 0);
    return { stretches: all.filter(({ from, to }) => to > from), agreement, ambiguous };
  }

  private chains(flank: Int32Array, { seeds }: Reading, origin?: Anchor): Chain[] {
    const { slack, same, leastScore } = this.scheme;
    return chainAnchors(seeds.anchorsOf(flank), slack, origin).filter(
      ({ weight }) => weight * same >= PROMISING * leastScore,
    );
  }

  /** The chain from the match, and those that take up its diagonal after a break. */
  private inPlace(
    flank: Int32Array,
    reference: Int32Array,
    first: Chain,
    others: Chain[],
  ): SharedStretch[] {
    const { slack, leastScore } = this.scheme;
    const tracer = new BlockTracer(flank, reference, this.scheme);
    const isSound = ({ score }: { score: number }): boolean => score >= PROMISING * leastScore;
    const blocks = tracer
      .trace(first.anchors, 0, flank.length)
      .filter((block, i) => i === 0 || isSound(block));
    for (const { anchors } of others.toSorted((a, b) => a.anchors[0].at - b.anchors[0].at)) {
      const { to, sourceTo } = blocks[blocks.length - 1];
      const [{ at, source }] = anchors;
      const followsOn =
        Math.abs(source - sourceTo - (at - to)) <= slack ||
        (source >= sourceTo && isUnreadGap(flank, to, at, slack)) ||
        (at >= to && isUnreadGap(reference, sourceTo, source, slack));
      if (followsOn) blocks.push(...tracer.trace(anchors, to, flank.length).filter(isSound));
    }
    return blocks.map((block) => ({ ...block, kind: 'inPlace' }));
  }

  /** Gives a chain the letters that nothing better has taken, and keeps `shared` in order. */
  private claim(
    shared: SharedStretch[],
    kind: SharedKind,
    tracer: BlockTracer,
    anchors: Anchor[],
    flank: Int32Array,
  ): void {
    const { leastScore } = this.scheme;
    const last = anchors[anchors.length - 1];
    for (let i = shared.length; i > 0; i--) {
      const [from, to] = [shared[i - 1].to, shared[i]?.from ?? flank.length];
      if (to <= anchors[0].at) return;
      if (from >= last.at + last.length || to - from < fewestJudged(this.scheme)) continue;
      const blocks = tracer.trace(anchors, from, to).filter(({ score }) => score >= leastScore);
      shared.splice(i, 0, ...blocks.map((block) => ({ ...block, kind })));
    }
  }
}
