import { alignStarts, alignWhole, INSERTED, type Alignment } from './bandedAlignment.ts';
import { UNREAD, type Scheme } from './scheme.ts';
import type { Anchor } from './seeds.ts';

/** A stretch of a flank, aligned with one of the reference. Neither holds an unread letter. */
export interface Block extends Pick<Alignment, 'score' | 'changed' | 'replaced' | 'deleted'> {
  from: number;
  to: number;
  sourceFrom: number;
  sourceTo: number;
}

/** A block grows by so many letters at a time. */
const STRIDE = 96;
/** Up to so many substitutions are forgiven for reaching an end, where no seed has room. */
const FORGIVEN = 5;

/** Turns chains into blocks, by aligning what lies between their anchors and beyond their ends. */
export class BlockTracer {
  private readonly flank: Int32Array;
  private readonly reference: Int32Array;
  private readonly scheme: Scheme;

  constructor(flank: Int32Array, reference: Int32Array, scheme: Scheme) {
    this.flank = flank;
    this.reference = reference;
    this.scheme = scheme;
  }

  /** Those within the flank's letters from `from` up to `to`. */
  trace(anchors: Anchor[], from: number, to: number): Block[] {
    const blocks: Block[] = [];
    let open: Block | undefined;
    for (const anchor of anchors) {
      const overlap = Math.max(
        0,
        (open?.to ?? from) - anchor.at,
        (open?.sourceTo ?? 0) - anchor.source,
      );
      const [at, source] = [anchor.at + overlap, anchor.source + overlap];
      const length = Math.min(anchor.length - overlap, to - at);
      if (length < Math.min(1, anchor.length)) continue;
      if (!open || !this.bridge(open, at, source)) {
        if (open) this.extend(open, 1, at);
        const limit = open?.to ?? from;
        const start = { from: at, to: at, sourceFrom: source, sourceTo: source };
        blocks.push((open = { ...start, score: 0, changed: [], replaced: [], deleted: [] }));
        this.extend(open, -1, limit);
      }
      open.to += length;
      open.sourceTo += length;
      open.score += length * this.scheme.same;
    }
    if (open) this.extend(open, 1, to);
    return blocks;
  }

  /** Carries a block on to the next anchor, unless what lies between is unread or unrelated. */
  private bridge(block: Block, at: number, source: number): boolean {
    const { scheme } = this;
    const piece = this.flank.subarray(block.to, at);
    const sourcePiece = this.reference.subarray(block.sourceTo, source);
    if (piece.includes(UNREAD) || sourcePiece.includes(UNREAD)) return false;
    const alignment = alignWhole(piece, sourcePiece, scheme);
    // One insertion or deletion is one event, whatever its length.
    alignment.score -= scheme.gap * Math.max(0, Math.abs(piece.length - sourcePiece.length) - 2);
    if (alignment.score < -scheme.leastScore) return false;
    grow(block, alignment, 1);
    return true;
  }

  private extend(block: Block, step: 1 | -1, limit: number): void {
    const { flank, reference, scheme } = this;
    const bonus = Math.min(FORGIVEN, flank.length >> 3) * -scheme.different;
    for (let grown = STRIDE; grown > STRIDE / 2;) {
      const [at, source] = step > 0 ? [block.to, block.sourceTo] : [block.from, block.sourceFrom];
      const piece = readable(flank, at, step, Math.min(STRIDE, Math.abs(limit - at)));
      const sourcePiece = readable(reference, source, step, STRIDE);
      const next = step > 0 ? at + piece.length : at - piece.length - 1;
      const endsHere = next === flank.length || flank[next] === UNREAD;
      const alignment = alignStarts(piece, sourcePiece, scheme, [
        endsHere ? bonus : 0,
        sourcePiece.length < STRIDE ? bonus : 0,
      ]);
      grow(block, alignment, step);
      grown = alignment.length;
    }
  }
}

/** The letters that lead away from a point, up to an end or an unread one. */
function readable(letters: Int32Array, point: number, step: 1 | -1, most: number): Int32Array {
  const piece =
    step > 0
      ? letters.subarray(point, point + most)
      : letters.slice(Math.max(0, point - most), point).reverse();
  const unread = piece.indexOf(UNREAD);
  return unread < 0 ? piece : piece.subarray(0, unread);
}

function grow(block: Block, alignment: Alignment, step: 1 | -1): void {
  const { from, to, sourceFrom, sourceTo } = block;
  for (const at of alignment.changed) block.changed.push(step > 0 ? to + at : from - 1 - at);
  for (const at of alignment.replaced)
    block.replaced.push(at === INSERTED ? at : step > 0 ? sourceTo + at : sourceFrom - 1 - at);
  for (const at of alignment.deleted) block.deleted.push(step > 0 ? to + at : from - at);
  block.score += alignment.score;
  block[step > 0 ? 'to' : 'from'] += step * alignment.length;
  block[step > 0 ? 'sourceTo' : 'sourceFrom'] += step * alignment.sourceLength;
}
