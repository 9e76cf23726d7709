import { somePlaces, type Places } from '../../alignment/places.ts';
import { Wavefront } from '../../alignment/wavefront.ts';
import type { SymbolSearch } from '../../kinds/segmentIndex.ts';
import { FIRST_LETTER, type Symbols } from '../../symbols.ts';
import type { Segment } from '../segment.ts';
import type { Contest } from './contest.ts';
import { formsOf, piecesOf, type Form, type Piece } from './pieces.ts';
import { SymbolSet } from './symbolSet.ts';

/** A piece forgets the windows that it has seen at this size, which only costs time. */
const WINDOW_BYTES = 48_000_000;

export interface NearSearch extends Pick<SymbolSearch, 'letterSets' | 'checkpoint'> {
  places: Places;
  edits: number;
  contest: Contest;
}

/** Text that holds a piece within its share of the edits, laid along the pattern. */
interface Anchor extends Form {
  /** The pattern's place that its first letter lies against. */
  from: number;
  /** Whether its record ends on that side. */
  endsLeft: boolean;
  endsRight: boolean;
}

/**
 * The strings of a segment that may be inexact occurrences: all that are, some that a neighbour
 * beats, and some more than once.
 *
 * The smallest pieces are found in the index. Each is widened to the window in which the piece
 * above it would lie, by asking for its distinct contexts, and each distinct window is aligned
 * once, however often it occurs. So a chance hit is dropped after a few letters, and the pieces of
 * a true one meet again in the same window.
 */
export class NearMatches {
  private readonly segment: Segment;
  private readonly search: NearSearch;
  private readonly front: Wavefront;
  private readonly anyLetter: number[];

  constructor(segment: Segment, search: NearSearch) {
    this.segment = segment;
    this.search = search;
    this.front = new Wavefront(search.checkpoint);
    this.anyLetter = [...segment.alphabet.keys()].slice(FIRST_LETTER);
  }

  /** Those that lie inside a record as it is stored. */
  *inRecords(): Generator<Symbols> {
    const { front } = this;
    const { letterSets, edits, contest } = this.search;
    // All candidates near one diagonal compete, so only those with the fewest edits matter.
    for (const { symbols } of this.windows(piecesOf(letterSets, edits))) {
      if (front.edits === 0) continue;
      for (const { start, end } of contest.leaders(symbols, front.ends(), front.edits))
        yield symbols.slice(start, end);
    }
  }

  /** Those that run over a circular record's origin, where the index has it cut open. */
  *overOrigins(): Generator<Symbols> {
    const { segment, front } = this;
    const { places, edits, contest, checkpoint } = this.search;
    const span = places.rows.length + edits;
    const junctions = segment.junctions(span);
    for (const record of segment.circularRecords) {
      if (segment.lengthOf(record) < places.rows.length) continue;
      checkpoint();
      const text = junctions.around(record, -span, span);
      const met = new Uint8Array(text.length + 2);
      for (front.begin(places, text, 0, span - 1); ; front.advance()) {
        const ends = front.ends();
        // An end beside one with fewer edits is beaten by it.
        const fresh = ends.filter((end) => end > span && !(met[end - 1] | met[end] | met[end + 1]));
        for (const end of ends) met[end] = 1;
        if (front.edits > 0)
          for (const { start, end } of contest.leaders(text, fresh, front.edits))
            yield text.slice(start, end);
        if (front.edits === edits) break;
      }
    }
  }

  private *anchors(piece: Piece): Generator<Anchor> {
    if (piece.halves.length > 0) {
      for (const { symbols, ...window } of this.windows(piece))
        yield { ...window, letterSets: this.segment.exactSets(symbols), mismatches: 0 };
      return;
    }
    for (const form of formsOf(piece, this.search.letterSets, this.anyLetter))
      yield { ...form, from: piece.from, endsLeft: false, endsRight: false };
  }

  /** Each is valid until the next, and so is `front`, which has just aligned the piece in it. */
  private *windows(piece: Piece): Generator<Omit<Anchor, keyof Form> & { symbols: Symbols }> {
    const { index, alphabet } = this.segment;
    const { checkpoint } = this.search;
    const places = somePlaces(this.search.places, piece.from, piece.to);
    const [first, last] = [piece.from - piece.edits, piece.to + piece.edits];
    let seen = new SymbolSet(alphabet.length);
    for (const half of piece.halves.length > 0 ? piece.halves : [piece]) {
      for (const anchor of this.anchors(half)) {
        checkpoint();
        const { letterSets, mismatches } = anchor;
        const left = anchor.endsLeft ? 0 : anchor.from - first;
        const right = anchor.endsRight ? 0 : last - anchor.from - letterSets.length;
        const search = { letterSets, mismatches, left, right, checkpoint, lettersOnly: true };
        for (const { position, leftLength, rightLength, symbols: met } of index.contexts(search)) {
          const symbols =
            met ?? index.extract(position - leftLength, position + letterSets.length + rightLength);
          const from = anchor.from - leftLength;
          if (seen.bytes > WINDOW_BYTES) seen = new SymbolSet(alphabet.length);
          if (!seen.add(symbols, from)) continue;
          if (!this.holds(symbols, places, piece.from - from, piece.edits)) continue;
          yield { symbols, from, endsLeft: from > first, endsRight: from + symbols.length < last };
        }
      }
    }
  }

  /** Whether a piece aligns within so many edits, and so within as many diagonals of this one. */
  private holds(text: Symbols, piece: Places, diagonal: number, edits: number): boolean {
    const { front } = this;
    const [lowest, highest] = [diagonal - edits, diagonal + edits];
    if (highest < 0) return false;
    front.begin(piece, text, Math.max(0, lowest), highest);
    while (!front.finished && front.edits < edits) front.advance(lowest, highest);
    return front.finished;
  }
}
