import type { Steps } from '../../collection/querying/tally.ts';
import { Reference, type Sharing } from '../../engine/sharing/reference.ts';
import type { Agreement, Stretch } from '../../engine/sharing/stretches.ts';
import type { Exploration } from '../exploration/exploration.ts';
import type { Side } from '../exploration/types.ts';
import { letterCount, Ruler } from './ruler.ts';
import type { MapStretch, Reach, SourceLetter, Track } from './types.ts';

export const SIDES = ['left', 'right'] as const;

/** The edits of rows in view are kept for zooming, up to about so many letters of those rows. */
const KEPT_LETTERS = 20_000_000;

/** Compares a result's contexts with one of them. */
export class Comparer {
  readonly ruler: Ruler;
  private readonly exploration: Exploration;
  private readonly letters: string[];
  private readonly lengths: Record<Side | 'match', number>;
  private readonly reference: Reference;
  private readonly tracks = new Map<number, Track>();
  private readonly sharings = new Map<number, Record<Side, Sharing>>();

  /** The one for the map's reference, which is kept. */
  static *of(exploration: Exploration, row: number): Steps<Comparer> {
    return yield* exploration.remember('comparer', row, function* () {
      yield;
      return new Comparer(exploration, row);
    });
  }

  constructor(exploration: Exploration, row: number) {
    this.exploration = exploration;
    this.ruler = new Ruler(exploration.result);
    const context = exploration.row(row);
    const [left, match, right] = [context.left, context.match, context.right].map(letterCount);
    this.letters = [...(context.left + context.match + context.right)];
    this.lengths = { left, match, right };
    this.reference = new Reference(context, exploration.collection.info.type);
  }

  knownTrack(row: number): Track | undefined {
    return this.tracks.get(row);
  }

  track(row: number): Track {
    const track = this.tracks.get(row) ?? this.trace(this.sharing(row));
    this.tracks.set(row, track);
    return track;
  }

  sharing(row: number): Record<Side, Sharing> {
    const { exploration, reference, sharings } = this;
    const known = sharings.get(row);
    if (known) return known;
    exploration.control.checkpoint?.();
    const { left, right } = exploration.row(row);
    const sharing = {
      left: reference.compare('left', left),
      right: reference.compare('right', right),
    };
    if (sharings.size > Math.min(1000, KEPT_LETTERS / exploration.rowLetters)) sharings.clear();
    sharings.set(row, sharing);
    return sharing;
  }

  /** The reference's letter so many from its left end. */
  sourceAt(offset: number): SourceLetter {
    return { place: this.placeOf(offset), letter: this.letters[offset] };
  }

  private placeOf(offset: number): number {
    return this.ruler.fromMatchStart(offset - this.lengths.left, this.lengths.match);
  }

  private trace(sharing: Record<Side, Sharing>): Track {
    const [left, right] = SIDES.map((side) => {
      const { stretches, agreement } = sharing[side];
      const length = stretches.at(-1)?.to ?? 0;
      const isCut = this.isCut(side, length);
      return { length, isCut, reach: this.reachOf(side, agreement, isCut) };
    });
    const stretches = SIDES.flatMap((side) =>
      sharing[side].stretches.map((stretch) => this.placed(side, stretch)),
    );
    const ambiguous = sharing.left.ambiguous + sharing.right.ambiguous;
    return { stretches, flanks: { left, right }, ambiguous };
  }

  /** A line is whole however short it is. */
  private isCut(side: Side, length: number): boolean {
    const { options } = this.exploration.result;
    return !options.line && length < options[side];
  }

  private reachOf(side: Side, { length, end }: Agreement, isCut: boolean): Reach {
    if (end === 'flank') return { length, end: isCut ? 'edge' : 'whole' };
    if (end !== 'reference') return { length, end };
    const { options } = this.exploration.result;
    const isWhole = this.lengths[side] === options[side];
    return { length, end: isWhole ? 'whole' : options.line ? 'parting' : 'referenceEdge' };
  }

  private placed(side: Side, stretch: Stretch): MapStretch {
    const { ruler, exploration } = this;
    const ends = [stretch.from, stretch.to].map((distance) => ruler.inFlank(side, distance));
    const isPastLine = exploration.result.options.line && stretch.kind === 'uncompared';
    const kind = isPastLine ? 'unrelated' : stretch.kind;
    const placed = { kind, from: Math.min(...ends), to: Math.max(...ends) };
    if (!('sourceFrom' in stretch)) return placed;
    const [from, to] = [stretch.sourceFrom, stretch.sourceTo].map((offset) => this.placeOf(offset));
    return {
      ...placed,
      source: { from, to, edits: stretch.changed.length + stretch.deleted.length },
    };
  }
}
