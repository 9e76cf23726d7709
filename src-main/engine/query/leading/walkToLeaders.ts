import type { Question } from '../hits.ts';
import { fromCodePoints } from '../spelling.ts';
import { IN_WORD, LINE_FEED } from '../textRanges.ts';
import { contextHits } from './contextHits.ts';
import { lettersOf, type Candidate, type Leaders } from './leaders.ts';
import { EDGE_LETTER, PrunedWalk, type WalkGoal, type WalkShape } from './prunedWalk.ts';
import type { Source } from './sources.ts';

/** A filter that keeps little makes the walk's bounds useless, which shows as visits in vain. */
const VISITS = { forEachRow: 20, atLeast: 500 };
/** What a leader takes on the heap, beside 4 bytes a letter. */
const LEADER_BYTES = 300;
/** A row found here costs as much as this many in the full search, which wins where few are dropped. */
export const ROW_COST = 5;
const MANY_ROWS = 10_000;
/** Of both flanks together. */
const LONG_FLANKS = 200;

export interface WalkRules {
  hide: RegExp | undefined;
  memory: number;
  /** Of the pattern, whatever is filtered out. */
  occurrences: number;
  mostSteps: number;
}

export type WalkEnd = 'done' | 'tooLong' | 'tooLarge' | 'tooFiltered';

/** Offers the leaders every context that could be one, unless it ends early. */
export function* walkToLeaders(
  sources: readonly Source[],
  question: Question,
  leaders: Leaders,
  { hide, memory, occurrences, mostSteps }: WalkRules,
): Generator<void, WalkEnd, void> {
  const { left, right, pattern, mismatches, rules } = question;
  const hasCircles = sources.some(({ segment }) => segment.circularRecords.length > 0);
  const wrapped = yield* wrappedContexts(sources, question, hide);
  let visits = 0;
  let end: WalkEnd = 'done';

  /** `owned` gives letters that outlast the walk's next step. */
  function offer(context: Candidate, owned: () => Int32Array): void {
    if (!leaders.admits(context)) return;
    if (wrapped.size > 0 && wrapped.has(fromCodePoints(owned()))) return;
    // The index has circular records cut open, so their occurrences are among those of a short context.
    const isShort = context.length < left + pattern.letters.length + right;
    if (question.selected || (hasCircles && isShort)) {
      visits++;
      context.count = trueCount(sources, question, context);
      if (!leaders.admits(context)) return;
    }
    const letters = owned();
    leaders.add({ ...context, letterAt: (place) => letters[place] });
  }

  const goal: WalkGoal = {
    floor: () => leaders.floor,
    admitsLeft: (start) => leaders.admitsLeft(start),
    offer: (context) => offer(context, () => lettersOf(context)),
    givesUp(steps, dropped) {
      if (steps > mostSteps) end = 'tooLong';
      if (visits > VISITS.atLeast + VISITS.forEachRow * leaders.limit) end = 'tooFiltered';
      if (LEADER_BYTES * leaders.size + 4 * leaders.letters > memory) end = 'tooLarge';
      if (leaders.size > MANY_ROWS && dropped < ROW_COST * leaders.size) end = 'tooLarge';
      return end !== 'done';
    },
  };
  const shape: WalkShape = {
    left,
    matchLength: pattern.letters.length,
    right,
    accepts: (place, letter) =>
      letter !== EDGE_LETTER && pattern.accepts(pattern.letters[place], letter),
    mismatches,
    hide,
    stop: rules?.line ? LINE_FEED : undefined,
    notBeside: rules?.word ? IN_WORD : undefined,
  };

  const walk =
    !rules && !hasCircles && takesWholeRecords(sources, question, occurrences)
      ? recordWalk(sources, shape, goal, offer)
      : new PrunedWalk(sources, shape, goal);
  const least = leaders.floor;
  // Until the floor has risen, each rare branch is followed to its end. Where that is far, guess high first.
  const guess = left + right < LONG_FLANKS ? least : Math.floor(occurrences / leaders.limit);
  for (let floor = guess; ; floor = Math.floor(floor / 2)) {
    leaders.restart(Math.max(least, floor));
    for (const context of wrapped.values()) if (leaders.admits(context)) leaders.add(context);
    yield* walk.run();
    if (end !== 'done' || floor <= least || leaders.size >= leaders.limit) return end;
  }
}

/** Each occurrence would lead through the same whole records again, so this walks those once, from their ends. */
function recordWalk(
  sources: readonly Source[],
  shape: WalkShape,
  goal: WalkGoal,
  offer: (context: Candidate, owned: () => Int32Array) => void,
): PrunedWalk {
  function offerMatches(record: Candidate): void {
    const letters = lettersOf(record, record.leftLength);
    const { length } = letters;
    const letterAt = (place: number): number => letters[place];
    for (const leftLength of matchesIn(letters, shape))
      offer({ count: record.count, leftLength, length, letterAt }, () => letters);
  }
  const records: WalkShape = {
    left: shape.left + shape.matchLength + 1,
    matchLength: 1,
    right: 0,
    accepts: (_, letter) => letter === EDGE_LETTER,
    mismatches: 0,
    hide: shape.hide,
  };
  return new PrunedWalk(sources, records, { ...goal, offer: offerMatches });
}

/** Whether every context is a whole record, and there are more occurrences than records to walk. */
function takesWholeRecords(
  sources: readonly Source[],
  { left, right, pattern }: Question,
  occurrences: number,
): boolean {
  const longest = Math.min(left, right) + pattern.letters.length;
  let records = 0;
  for (const { segment } of sources) {
    if ((records += segment.records) > occurrences) return false;
    for (let record = 0; record < segment.records; record++)
      if (segment.lengthOf(record) > longest) return false;
  }
  return true;
}

function trueCount(sources: readonly Source[], question: Question, context: Candidate): number {
  let count = 0;
  for (const { kept } of contextHits(sources, question, context)) count += kept;
  return count;
}

/** Those that cross an origin somewhere. The walk would count them too low, or not meet them. */
function* wrappedContexts(
  sources: readonly Source[],
  question: Question,
  hide: RegExp | undefined,
): Generator<void, Map<string, Candidate>, void> {
  const contexts = new Map<string, Candidate>();
  for (const { wrapped } of sources) {
    for (const key of wrapped.keys()) {
      if (contexts.has(key) || hide?.test(key)) continue;
      const letterAt = (place: number): number => key.charCodeAt(place);
      const context = { count: 0, leftLength: question.left, length: key.length, letterAt };
      context.count = trueCount(sources, question, context);
      contexts.set(key, context);
      yield;
    }
  }
  return contexts;
}

function* matchesIn(
  letters: Int32Array,
  { matchLength, accepts, mismatches }: WalkShape,
): Generator<number> {
  for (let start = 0; start + matchLength <= letters.length; start++) {
    let spent = 0;
    for (let place = 0; place < matchLength && spent <= mismatches; place++)
      if (!accepts(place, letters[start + place])) spent++;
    if (spent <= mismatches) yield start;
  }
}
