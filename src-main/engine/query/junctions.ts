import type { SymbolSearch } from '../kinds/segmentIndex.ts';
import type { Symbols } from '../symbols.ts';

/** What junctions need of a segment. */
interface Records {
  lengthOf(record: number): number;
  read(record: number, from: number, to: number): Symbols;
}

/**
 * The letters within `span` of the origins of a segment's circular records. The index holds each
 * record cut open at its origin, so whatever crosses one is read from here.
 */
export class Junctions {
  private readonly segment: Records;
  private readonly span: number;
  private readonly ends = new Map<number, { head: Symbols; tail: Symbols }>();

  constructor(segment: Records, span: number) {
    this.segment = segment;
    this.span = span;
  }

  /** The symbols from offset `from` up to `to`, which may lie outside the record. */
  around(record: number, from: number, to: number): Uint32Array {
    const length = this.segment.lengthOf(record);
    const { head, tail } = this.endsOf(record, length);
    const symbols = new Uint32Array(to - from);
    for (let i = 0, at = ((from % length) + length) % length; i < symbols.length; i++) {
      symbols[i] = at < head.length ? head[at] : tail[at - length + tail.length];
      if (++at === length) at = 0;
    }
    return symbols;
  }

  /** The offsets at which a match starts that runs over the record's origin. */
  matchesOver(record: number, { letterSets, mismatches, checkpoint }: SymbolSearch): number[] {
    const length = this.segment.lengthOf(record);
    const size = letterSets.length;
    if (size < 2) return [];
    // With insertions, a match may be longer than its record.
    const first = Math.max(0, length - size + 1);
    const symbols = this.around(record, first, length + size - 1);
    const offsets: number[] = [];
    for (let start = 0; start < length - first; start++) {
      if (start % 256 === 0) checkpoint();
      let spent = 0;
      for (let i = 0; i < size && spent <= mismatches; i++) {
        if (!letterSets[i].includes(symbols[start + i])) spent++;
      }
      if (spent <= mismatches) offsets.push(first + start);
    }
    return offsets;
  }

  private endsOf(record: number, length: number): { head: Symbols; tail: Symbols } {
    let ends = this.ends.get(record);
    if (!ends) {
      const headLength = Math.min(length, this.span);
      ends = {
        head: this.segment.read(record, 0, headLength),
        tail: this.segment.read(record, Math.max(headLength, length - this.span), length),
      };
      this.ends.set(record, ends);
    }
    return ends;
  }
}
