import { placesOf, reversedPlaces, somePlaces, type Places } from '../../alignment/places.ts';
import { Wavefront } from '../../alignment/wavefront.ts';
import type { SymbolSearch } from '../../kinds/segmentIndex.ts';
import { allocateSymbols, type Symbols } from '../../symbols.ts';

/**
 * How far apart two overlapping candidates can start. The letters that they share are near both the
 * pattern's start and a later part of it, so the pattern nearly repeats itself at that distance.
 * Few do, which spares a gene the look at half its length on either side.
 */
export class SelfOverlap {
  /** The pattern against itself, backwards: two places agree where some letter suits both. */
  private readonly places: Places;
  private readonly text: Symbols;
  private readonly overlap: number;
  private readonly front: Wavefront;
  private readonly known = new Map<number, number>();

  constructor({ letterSets, checkpoint }: SymbolSearch, overlap: number) {
    const sets = [...new Set(letterSets)];
    const numbers = new Map(sets.map((set, number) => [set, number]));
    const alike = sets.map((set) =>
      [...sets.keys()].filter((other) => sets[other].some((symbol) => set.includes(symbol))),
    );
    this.text = allocateSymbols(sets.length, letterSets.length);
    this.text.set(letterSets.map((set) => numbers.get(set) ?? 0));
    this.places = placesOf(
      Array.from(this.text, (number) => alike[number]),
      sets.length,
    );
    this.text.reverse();
    this.overlap = overlap;
    this.front = new Wavefront(checkpoint);
  }

  /** For candidates with at most these edits each. */
  greatestShift(edits: number): number {
    // Rounded up by at most a quarter, so that few are worked out.
    const step = 2 ** Math.max(0, Math.floor(Math.log2(edits)) - 2);
    const rounded = Math.ceil(edits / step) * step;
    const shift = this.known.get(rounded) ?? this.lastRepeat(rounded);
    this.known.set(rounded, shift);
    return shift + edits;
  }

  private lastRepeat(edits: number): number {
    const { front, text } = this;
    const length = this.overlap - edits;
    // With so many edits for so few letters, chance alone would find one.
    if (4 * edits >= length) return text.length;
    front.begin(reversedPlaces(somePlaces(this.places, 0, length)), text, 0, text.length);
    while (front.edits < 2 * edits) front.advance();
    return text.length - (front.ends().at(0) ?? text.length);
  }
}
