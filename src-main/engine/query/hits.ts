import type { ContextRange, SymbolSearch } from '../kinds/segmentIndex.ts';
import type { Symbols } from '../symbols.ts';
import type { Pattern } from './pattern.ts';
import type { Segment } from './segment.ts';
import { textRanges, type CutRange, type TextRules } from './textRanges.ts';

export interface Question {
  pattern: Pattern;
  left: number;
  right: number;
  plus: boolean;
  minus: boolean;
  mismatches: number;
  /** Substitutions, insertions and deletions: at most a fifth of the pattern, and 0 with mismatches. */
  edits: number;
  /** Undefined where text is taken letter for letter. */
  rules?: TextRules;
  /** 1 for each of the collection's records that counts; all do where this is undefined. */
  selected: Uint8Array | undefined;
  /** Whether hits come too that keep no occurrence, since a row must know all its records. */
  keepsUnselected?: boolean;
  checkpoint: () => void;
}

/** Occurrences with one context in one segment on one strand. Lengths are the forward strand's. */
export interface Hit extends CutRange {
  segment: Segment;
  minus: boolean;
  /** The occurrences of the range that count, and the position of one of them. */
  kept: number;
  example: number;
  /** The range stops at a record's edge, where circular records go on: theirs are other hits. */
  linearOnly: boolean;
  /** Another hit of the same context. */
  next: Hit | undefined;
}

/** Whether each strand that is searched is the minus strand. */
export function strandsOf({ plus, minus }: Question): boolean[] {
  return [...(plus ? [false] : []), ...(minus ? [true] : [])];
}

/** The hits of one search. `overOrigin` is false where no match is known to cross one. */
export function* searchHits(
  segment: Segment,
  minus: boolean,
  search: SymbolSearch,
  question: Question,
  overOrigin = true,
): Generator<Hit> {
  const { pattern, rules } = question;
  if (segment.circularRecords.length > 0)
    return yield* circularHits(segment, minus, search, question, overOrigin);
  const ranges = rules
    ? textRanges(segment, search, pattern.text, rules)
    : segment.index.contexts(search);
  for (const range of ranges) {
    const hit = toHit(range, search, segment, minus, false);
    if (narrow(hit, question) || question.keepsUnselected) yield hit;
  }
}

function* circularHits(
  segment: Segment,
  minus: boolean,
  search: SymbolSearch,
  question: Question,
  overOrigin: boolean,
): Generator<Hit> {
  const { left, right, letterSets } = search;
  const wide = segment.junctions(left + letterSets.length + right);
  const counts = (record: number): boolean =>
    question.selected?.[segment.firstRecord + record] !== 0 &&
    segment.lengthOf(record) >= question.pattern.letters.length;
  const wrapped = (record: number, offset: number): Hit => {
    question.checkpoint();
    const symbols = wide.around(record, offset - left, offset + letterSets.length + right);
    const position = segment.startOf(record) + offset;
    return toHit(
      { firstRow: 0, count: 1, position, leftLength: left, rightLength: right, symbols },
      search,
      segment,
      minus,
      false,
    );
  };
  for (const range of segment.index.contexts(search)) {
    const hit = toHit(
      range,
      search,
      segment,
      minus,
      range.leftLength < left || range.rightLength < right,
    );
    if (narrow(hit, question)) yield hit;
    if (!hit.linearOnly) continue;
    for (const batch of segment.index.positions(range)) {
      for (const position of batch.slice()) {
        const record = segment.recordAt(position);
        if (segment.isCircular(record) && counts(record))
          yield wrapped(record, position - segment.startOf(record));
      }
    }
  }
  if (!overOrigin) return;
  const near = segment.junctions(letterSets.length);
  for (const record of segment.circularRecords) {
    if (counts(record))
      for (const offset of near.matchesOver(record, search)) yield wrapped(record, offset);
  }
}

export function toHit(
  range: ContextRange & Partial<CutRange>,
  { letterSets }: Pick<SymbolSearch, 'letterSets'>,
  segment: Segment,
  minus: boolean,
  linearOnly: boolean,
): Hit {
  const { firstRow, count, position, leftLength, rightLength, symbols } = range;
  return {
    firstRow,
    count,
    position,
    leftLength,
    rightLength,
    symbols,
    matchLength: range.matchLength ?? letterSets.length,
    searchedLeft: range.searchedLeft ?? leftLength,
    segment,
    minus,
    kept: count,
    example: position,
    linearOnly,
    next: undefined,
  };
}

/** Counts the occurrences that a hit keeps; false where there is none. */
export function narrow(hit: Hit, { selected, checkpoint }: Question): boolean {
  if (!selected && !hit.linearOnly) return true;
  hit.kept = 0;
  for (const { records, starts } of occurrencesOf(hit, selected)) {
    checkpoint();
    if (hit.kept === 0 && records.length > 0) {
      hit.example = hit.segment.startOf(records[0] - hit.segment.firstRecord) + starts[0] - 1;
    }
    hit.kept += records.length;
  }
  return hit.kept > 0;
}

/** The collection's record numbers, with 1-based starts. */
export interface Places {
  records: Int32Array;
  starts: Int32Array;
}

export function* occurrencesOf(hit: Hit, selected: Uint8Array | undefined): Generator<Places> {
  const { firstRow, count, position, searchedLeft: leftLength } = hit;
  const batches =
    count === 1
      ? [Int32Array.of(position)]
      : hit.segment.index.positions({ firstRow, count, position, leftLength });
  for (const positions of batches) yield place(positions, hit, selected);
}

function place(
  positions: Int32Array,
  { segment, linearOnly }: Hit,
  selected: Uint8Array | undefined,
): Places {
  const records = new Int32Array(positions.length);
  const starts = new Int32Array(positions.length);
  let kept = 0;
  for (let i = 0; i < positions.length; i++) {
    const record = segment.recordAt(positions[i]);
    if (
      selected?.[segment.firstRecord + record] === 0 ||
      (linearOnly && segment.isCircular(record))
    )
      continue;
    records[kept] = segment.firstRecord + record;
    starts[kept++] = positions[i] - segment.startOf(record) + 1;
  }
  if (kept === positions.length) return { records, starts };
  return { records: records.subarray(0, kept), starts: starts.subarray(0, kept) };
}

export function symbolsOf(hit: Hit): Symbols {
  return (
    hit.symbols ??
    hit.segment.index.extract(
      hit.example - hit.leftLength,
      hit.example + hit.matchLength + hit.rightLength,
    )
  );
}
