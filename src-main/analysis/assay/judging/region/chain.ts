import type { Anchor } from '../../../../engine/sharing/seeds.ts';
import { chanceAmong } from './resemblance.ts';

/** In letters, beside what chance gives among the places that a shifted anchor could have. One short motif must not pass for a deletion. */
const SHIFT_COST = 8;

/**
 * The best run of anchors through a point where a record and a template are known to agree, with
 * how many equal letters it has beyond chance. Gaps and shifts may be of any size: a run of N or a
 * deletion is what it is there to find.
 */
export function chainThrough(
  origin: Omit<Anchor, 'length'>,
  anchors: Anchor[],
): { blocks: Anchor[]; surprise: number } {
  const mirrored = ({ at, source, length }: Anchor): Anchor => ({
    at: -at - length,
    source: -source - length,
    length,
  });
  const start = { ...origin, length: 0 };
  const before = chainFrom(mirrored(start), anchors.map(mirrored));
  const after = chainFrom(start, anchors);
  const blocks: Anchor[] = [];
  for (const block of [...before.blocks.map(mirrored).reverse(), ...after.blocks]) {
    const last = blocks.at(-1);
    if (last && last.at + last.length === block.at && last.source + last.length === block.source)
      last.length += block.length;
    else blocks.push(block);
  }
  return { blocks, surprise: before.surprise + after.surprise };
}

interface Link {
  /** Cut so that it does not overlap the one before. */
  block: Anchor;
  surprise: number;
  previous?: Link;
}

function chainFrom(start: Anchor, anchors: Anchor[]): { blocks: Anchor[]; surprise: number } {
  const links: Link[] = [{ block: start, surprise: 0 }];
  let best = links[0];
  for (const anchor of anchors.toSorted(
    (one, other) => one.at + one.length - other.at - other.length,
  )) {
    let own: Link | undefined;
    for (const previous of links) {
      const { at, source, length } = previous.block;
      const [gap, sourceGap] = [anchor.at - at - length, anchor.source - source - length];
      const cut = Math.max(0, -gap, -sourceGap);
      if (cut >= anchor.length) continue;
      const shift = Math.abs(gap - sourceGap);
      const between = Math.max(0, Math.min(gap, sourceGap));
      const cost = chanceAmong((between + 1) * (shift + 1)) + (shift > 0 ? SHIFT_COST : 0);
      const surprise = previous.surprise + anchor.length - cut - cost;
      if (own && own.surprise >= surprise) continue;
      const block = {
        at: anchor.at + cut,
        source: anchor.source + cut,
        length: anchor.length - cut,
      };
      own = { block, surprise, previous };
    }
    if (!own) continue;
    links.push(own);
    if (own.surprise > best.surprise) best = own;
  }
  const blocks: Anchor[] = [];
  for (let link = best; link.previous; link = link.previous) blocks.push(link.block);
  return { blocks: blocks.reverse(), surprise: best.surprise };
}
