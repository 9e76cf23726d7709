import { allocateSymbols, FIRST_LETTER, type Symbols } from '../../symbols.ts';
import { findHits } from '../findHits.ts';
import { occurrencesOf, type Question } from '../hits.ts';
import type { Segment } from '../segment.ts';
import { Fingerprints, Prefix } from './fingerprints.ts';
import type { Candidate, Leaders } from './leaders.ts';

/** Reading through a gap this short costs less than starting anew after it. */
const SHORT_GAP = 256;
const LETTERS_BETWEEN_PAUSES = 1 << 16;
const CONTEXTS_BETWEEN_PAUSES = 1024;

/** Part of a record, as one strand reads it. */
interface Stretch {
  symbols: Symbols;
  letters: Int32Array;
  minus: boolean;
}

/**
 * Reads the text around the occurrences once, however far their contexts overlap, and counts equal
 * contexts by fingerprint. So a context costs the same at any length. Contexts that share a
 * fingerprint by chance come out as one with too high a count, which the caller must check.
 */
export class StretchScan {
  private readonly question: Question;
  private readonly hide: RegExp | undefined;
  private readonly fingerprints: Fingerprints;
  /** For each distinct context: its stretch, and its start, left length and length there. */
  private readonly stretches: Stretch[] = [];
  private readonly shapes: Int32Array;

  /** There are at most so many `occurrences`. */
  constructor(question: Question, hide: RegExp | undefined, occurrences: number) {
    this.question = question;
    this.hide = hide;
    this.fingerprints = new Fingerprints(occurrences);
    this.shapes = new Int32Array(3 * occurrences);
  }

  *run(segments: readonly Segment[], leaders: Leaders): Generator<void> {
    for (const segment of segments)
      for (const [record, sites] of yield* this.sitesByRecord(segment))
        yield* this.scanRecord(segment, record, Int32Array.from(sites).sort());
    for (let context = 0; context < this.stretches.length; context++) {
      if (context % CONTEXTS_BETWEEN_PAUSES === 0) yield;
      const count = this.fingerprints.counts[context];
      if (count < leaders.floor) continue;
      const candidate = this.candidate(context, count);
      if (leaders.admits(candidate)) leaders.add(candidate);
    }
  }

  /** A site is twice the match's offset, plus 1 on the minus strand. */
  private *sitesByRecord(segment: Segment): Generator<void, Map<number, number[]>, void> {
    const { question } = this;
    const sites = new Map<number, number[]>();
    for (const hit of findHits([segment], {
      ...question,
      left: 0,
      right: 0,
      selected: undefined,
    })) {
      for (const { records, starts } of occurrencesOf(hit, question.selected)) {
        yield;
        for (let i = 0; i < records.length; i++) {
          const record = records[i] - segment.firstRecord;
          const site = 2 * (starts[i] - 1) + Number(hit.minus);
          if (!sites.get(record)?.push(site)) sites.set(record, [site]);
        }
      }
    }
    return sites;
  }

  private *scanRecord(segment: Segment, record: number, sites: Int32Array): Generator<void> {
    const { left, right, pattern } = this.question;
    const flank = Math.max(left, right);
    const reach = pattern.letters.length + flank;
    for (let first = 0, next = 1; first < sites.length; first = next++) {
      while (next < sites.length && (sites[next] - sites[next - 1]) / 2 < flank + reach + SHORT_GAP)
        next++;
      const from = Math.max(0, (sites[first] >> 1) - flank);
      const to = Math.min(segment.lengthOf(record), (sites[next - 1] >> 1) + reach);
      const symbols = yield* readInPieces(segment, record, from, to);
      const [plus, minus]: number[][] = [[], []];
      for (const site of sites.subarray(first, next)) {
        if (site & 1) minus.push(to - (site >> 1) - pattern.letters.length);
        else plus.push((site >> 1) - from);
      }
      this.scanStretch({ symbols, letters: segment.alphabet, minus: false }, plus);
      this.scanStretch({ symbols, letters: segment.complements, minus: true }, minus.reverse());
    }
  }

  /** `matches` are rising offsets in the strand's own direction. */
  private scanStretch(stretch: Stretch, matches: number[]): void {
    const { hide, fingerprints, stretches, shapes } = this;
    const { left, right, pattern } = this.question;
    const { symbols, letters, minus } = stretch;
    const marks = letters.map((letter, symbol) =>
      Number(symbol >= FIRST_LETTER && hide?.test(String.fromCodePoint(letter)) === true),
    );
    const before = new Prefix(symbols, letters, marks, minus);
    const through = new Prefix(symbols, letters, marks, minus);
    for (const match of matches) {
      const start = Math.max(0, match - left);
      const end = Math.min(symbols.length, match + pattern.letters.length + right);
      before.growTo(start);
      through.growTo(end);
      if (through.marked > before.marked) continue;
      const context = fingerprints.count(before, through, match - start);
      if (context < stretches.length) continue;
      stretches.push(stretch);
      shapes[3 * context] = start;
      shapes[3 * context + 1] = match - start;
      shapes[3 * context + 2] = end - start;
    }
  }

  private candidate(context: number, count: number): Candidate {
    const { symbols, letters, minus } = this.stretches[context];
    const start = this.shapes[3 * context];
    const [origin, stride] = minus ? [symbols.length - 1 - start, -1] : [start, 1];
    return {
      count,
      leftLength: this.shapes[3 * context + 1],
      length: this.shapes[3 * context + 2],
      letterAt: (place) => letters[symbols[origin + stride * place]],
    };
  }
}

/** So that a chromosome does not hold up a pause. */
function* readInPieces(
  segment: Segment,
  record: number,
  from: number,
  to: number,
): Generator<void, Symbols, void> {
  const symbols = allocateSymbols(segment.alphabet.length, to - from);
  for (let at = from; at < to; at += LETTERS_BETWEEN_PAUSES) {
    symbols.set(segment.read(record, at, Math.min(to, at + LETTERS_BETWEEN_PAUSES)), at - from);
    yield;
  }
  return symbols;
}
