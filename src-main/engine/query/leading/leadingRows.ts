import { ContextRows, type RowRules } from '../contextRows.ts';
import { findHits } from '../findHits.ts';
import type { Hit, Question } from '../hits.ts';
import type { Segment } from '../segment.ts';
import { contextHits } from './contextHits.ts';
import { Leaders, type Candidate } from './leaders.ts';
import { sourcesOf, type Source } from './sources.ts';
import { StretchScan } from './stretchScan.ts';
import { ROW_COST, walkToLeaders } from './walkToLeaders.ts';

/** What a scan holds for each occurrence, beside the text. */
const SCAN_BYTES = 80;
/** As the number of letters that a scan reads in the same time. */
const COSTS = { walkStep: 16, scannedOccurrence: 40 };
/** So few rows are cheap however they are found. */
const FEW_ROWS = 100;
/** Below this many steps, giving up saves nothing. */
const LEAST_STEPS = 20_000;
/** Contexts that cover the text so many times over make a scan cheaper than the full search. */
const DEEP_OVERLAP = 16;
/** The contexts that cross an origin are all spelled out beforehand. */
const MOST_WRAPPED_LETTERS = 20_000_000;

export interface LeadingRules extends RowRules {
  /** At least 1. Infinity asks for every row that has `minCount`. */
  limit: number;
  /** As `countOccurrences` gives them. */
  occurrences: number;
}

/** A loose match and one with edits have no fixed length, and a word's bounds must lie within its flanks. */
export function canLead(segments: readonly Segment[], question: Question): boolean {
  const { rules, left, right, pattern } = question;
  if (question.edits > 0 || rules?.loose || (rules?.word && Math.min(left, right) === 0))
    return false;
  if (rules?.line && !segments.every(({ index }) => index.endsAtStop)) return false;
  return (
    countCircles(segments) * (left + pattern.letters.length + right) ** 2 <= MOST_WRAPPED_LETTERS
  );
}

export function countCircles(segments: readonly Segment[]): number {
  return segments.reduce((sum, { circularRecords }) => sum + circularRecords.length, 0);
}

/** Of the pattern, in all records. None is visited. */
export function countOccurrences(segments: readonly Segment[], question: Question): number {
  const bare = { ...question, left: 0, right: 0, selected: undefined };
  let occurrences = 0;
  for (const { count } of findHits(segments, bare)) occurrences += count;
  return occurrences;
}

/**
 * Exactly the first rows of the full answer, without making the rest; or undefined where the full
 * search is the better way. The walk comes first. Where its floor stays low, as with long flanks or
 * vast ties, it stops at about the cost of a scan, which then takes over.
 */
export function* leadingRows(
  segments: readonly Segment[],
  question: Question,
  rules: LeadingRules,
): Generator<void, ContextRows | undefined, void> {
  const { hide, limit, memory, occurrences } = rules;
  const worth = limit > FEW_ROWS ? ROW_COST * limit : limit;
  if (rules.minCount <= 1 && worth >= occurrences) return undefined;
  const sources = sourcesOf(segments, question);
  const span = 2 * Math.max(question.left, question.right) + question.pattern.letters.length;
  const letters = segments.reduce((sum, segment) => sum + segment.startOf(segment.records), 0);
  const read = Math.min(letters, occurrences * span);
  const scanFits =
    !question.rules && countCircles(segments) === 0 && read + SCAN_BYTES * occurrences < memory;

  let scanPays = occurrences * span >= DEEP_OVERLAP * letters;
  if (segments.every(({ index }) => index.branches)) {
    const leaders = new Leaders(limit, rules.minCount);
    const scanSteps = (read + COSTS.scannedOccurrence * occurrences) / COSTS.walkStep;
    const mostSteps = scanFits ? LEAST_STEPS + scanSteps : Infinity;
    const end = yield* walkToLeaders(sources, question, leaders, {
      hide,
      memory,
      occurrences,
      mostSteps,
    });
    if (end === 'done') return yield* rowsOf(segments, sources, question, rules, leaders.list());
    scanPays ||= end === 'tooLong';
  }
  if (!scanFits || !scanPays) return undefined;
  const leaders = new Leaders(limit, rules.minCount);
  yield* new StretchScan(question, hide, occurrences).run(segments, leaders);
  return yield* rowsOf(segments, sources, question, rules, leaders.list());
}

/** Undefined where the index does not bear out a count, because two fingerprints were the same. */
function* rowsOf(
  segments: readonly Segment[],
  sources: readonly Source[],
  question: Question,
  rules: RowRules,
  leaders: readonly Candidate[],
): Generator<void, ContextRows | undefined, void> {
  function* hits(): Generator<Hit> {
    for (const leader of leaders) yield* contextHits(sources, question, leader);
  }
  const rows = yield* new ContextRows(segments, question.checkpoint).fill(hits(), rules);
  return leaders.every(({ count }, row) => rows.byCount.at(row)?.count === count)
    ? rows
    : undefined;
}
