import { changedPlaces } from '../../common/changes.ts';
import { counted, grouped } from '../../common/words.ts';
import { AmbitError } from '../../common/errors.ts';
import { CONTEXT_MEMORY, DEFAULT_LINE_FLANK } from '../../common/limits.ts';
import { spellLetter } from '../../engine/query/alphabets.ts';
import { ContextRows, type RowRules } from '../../engine/query/contextRows.ts';
import { findHits } from '../../engine/query/findHits.ts';
import { occurrencesOf, type Hit, type Question } from '../../engine/query/hits.ts';
import {
  canLead,
  countCircles,
  countOccurrences,
  leadingRows,
} from '../../engine/query/leading/leadingRows.ts';
import { MatchReader } from '../../engine/query/matchReader.ts';
import type { Collection } from './collection.ts';
import { type Asked, toQuestion } from './options.ts';
import { finish, type Steps } from './tally.ts';
import type {
  Context,
  ContextResult,
  Occurrence,
  OccurrenceBatch,
  QueryControl,
  QueryOptions,
} from './types.ts';

/** About a thousand short contexts, which take a few milliseconds. */
const SMALL_RESULT = 300_000;
const LONG_LINES_NOTICE = `Some lines go on past ${grouped(DEFAULT_LINE_FLANK)} letters from the match, so an edit further off makes no new context. Greater lengths take in more, and so does a lineage.`;
export const BOTH_STRANDS_NOTICE =
  'Some sites match on both strands. Each is an occurrence on either.';

export function search(
  collection: Collection,
  pattern: string,
  options: QueryOptions,
  control: QueryControl = {},
): ContextResult {
  return finish(searchInSteps(collection, pattern, options, control), control.checkpoint);
}

export function* searchInSteps(
  collection: Collection,
  pattern: string,
  options: QueryOptions,
  control: QueryControl,
): Steps<ContextResult> {
  const { question, rules } = prepare(collection, pattern, options, control);
  const rows = yield* allRows(collection, question, rules);
  if (!rows.complete && !control.allowPartial) {
    throw new AmbitError(
      'There are too many distinct contexts to hold in memory. Use a longer or less ambiguous pattern, ' +
        'shorter flanks, fewer mismatches or edits, or a filter; or list the occurrences with locate, which streams.',
    );
  }
  return new Result(rows, question, options);
}

/**
 * A result with at least the first `limit` rows, which is at least 1, at about the cost of those.
 * It has every row where that is as cheap, or the only way.
 */
export function searchLeading(
  collection: Collection,
  pattern: string,
  options: QueryOptions,
  limit: number,
  control: QueryControl = {},
): ContextResult {
  return finish(
    searchLeadingInSteps(collection, pattern, options, limit, control),
    control.checkpoint,
  );
}

export function* searchLeadingInSteps(
  collection: Collection,
  pattern: string,
  options: QueryOptions,
  limit: number,
  control: QueryControl,
): Steps<ContextResult> {
  const { segments } = collection;
  if (limit === Infinity && options.minCount <= 1)
    return yield* searchInSteps(collection, pattern, options, control);
  const { question, rules } = prepare(collection, pattern, options, control);
  if (canLead(segments, question)) {
    const memory = Math.min(rules.memory, control.smallResult ?? SMALL_RESULT);
    const some = yield* allRows(collection, question, { ...rules, memory });
    if (some.complete) return new Result(some, question, options);
    const occurrences = countOccurrences(segments, question);
    const rows = yield* leadingRows(segments, question, { ...rules, limit, occurrences });
    const allCount = !question.selected && !rules.hide && rules.minCount <= 1;
    // With no row and no occurrence so far, only the full search can say that there is no match.
    if (rows && (rows.anyFound ||= some.anyFound))
      return new Result(rows, question, options, { total: allCount ? occurrences : undefined });
  }
  return yield* searchInSteps(collection, pattern, options, control);
}

function prepare(
  collection: Collection,
  pattern: string,
  options: QueryOptions,
  { checkpoint, memory = CONTEXT_MEMORY, progress }: QueryControl,
): { question: Asked; rules: RowRules } {
  const { history } = collection.info;
  // Only here can one strand of one segment have several hits in a row that is found early.
  const sortsHits = options.line || countCircles(collection.segments) > 0;
  const question = toQuestion(collection, pattern, options, checkpoint);
  return {
    question: { ...question, keepsUnselected: history },
    rules: { hide: question.hide, sortsHits, minCount: options.minCount, memory, progress },
  };
}

function allRows(
  { segments }: Collection,
  question: Question,
  rules: RowRules,
): Steps<ContextRows> {
  return new ContextRows(segments, question.checkpoint).fill(findHits(segments, question), rules);
}

class Result implements ContextResult {
  readonly pattern: string;
  readonly patternLength: number;
  readonly edits: number;
  readonly options: QueryOptions;
  readonly longest: ContextResult['longest'];
  readonly size: number;
  readonly occurrences: number;
  readonly total: number | undefined;
  readonly complete: boolean;
  readonly leading: boolean;
  readonly occurs: boolean;
  readonly hidden: number;
  readonly notices: string[] = [];
  readonly selected: Uint8Array | undefined;
  private readonly rows: ContextRows;
  private readonly question: Question;
  private readonly matches: MatchReader;

  constructor(
    rows: ContextRows,
    question: Asked,
    options: QueryOptions,
    leading?: { total: number | undefined },
  ) {
    this.rows = rows;
    this.leading = leading !== undefined;
    this.question = question;
    this.matches = new MatchReader(question);
    this.edits = question.edits;
    this.options = options;
    this.pattern = question.pattern.text;
    this.patternLength = question.pattern.letters.length;
    const most = (part: 'leftLength' | 'matchLength' | 'rightLength'): number =>
      rows.byCount.reduce((length, { hit }) => Math.max(length, hit[part]), 0);
    this.longest = {
      left: options.line ? most('leftLength') : options.left,
      match: ((options.loose || this.edits > 0) && most('matchLength')) || this.patternLength,
      right: options.line ? most('rightLength') : options.right,
    };
    this.selected = question.selected;
    this.size = rows.byCount.length;
    this.complete = rows.complete;
    this.hidden = rows.hiddenOccurrences;
    this.occurs = rows.anyFound;
    this.occurrences = rows.byCount.reduce((sum, { count }) => sum + count, 0);
    this.total = leading ? leading.total : this.occurrences;
    this.notices.push(...question.notices);
    const isCutAtDefault = (side: 'left' | 'right'): boolean =>
      options[side] === DEFAULT_LINE_FLANK && this.longest[side] === DEFAULT_LINE_FLANK;
    if (options.line && (isCutAtDefault('left') || isCutAtDefault('right')))
      this.notices.push(LONG_LINES_NOTICE);
    const minus = rows.byCount.reduce((sum, row) => sum + row.minus, 0);
    // With hits on both strands, every row has been spelled.
    if (
      minus > 0 &&
      minus < this.occurrences &&
      rows.byCount.some(({ key }) => this.matches.matchesBothWays(rows.spelling.split(key)[1]))
    ) {
      this.notices.push(BOTH_STRANDS_NOTICE);
    }
  }

  get patternLetters(): string[] {
    return this.question.pattern.letters.map(spellLetter);
  }

  count(row: number): number {
    return this.rows.byCount[row].count;
  }

  context(row: number): Context {
    const { key, count, minus, hit } = this.rows.at(row);
    const [left, match, right] = this.rows.spelling.split(key);
    const changes = this.matches.changes(match);
    return {
      left,
      match,
      right,
      count,
      plus: count - minus,
      minus,
      changes,
      mismatchAt: changedPlaces(changes),
      example: this.exampleOf(hit),
    };
  }

  occurrencesOf(row: number, scope?: 'unfiltered'): Iterable<OccurrenceBatch> {
    return this.batches(this.rows.at(row).hit, scope ? undefined : this.selected);
  }

  *allOccurrences(): Iterable<OccurrenceBatch> {
    // A copy, because rows are reordered while this is paused.
    for (const { hit } of this.rows.byCount.slice()) yield* this.batches(hit, this.selected);
  }

  private *batches(first: Hit, selected: Uint8Array | undefined): Iterable<OccurrenceBatch> {
    for (let hit: Hit | undefined = first; hit; hit = hit.next) {
      const strand = hit.minus ? 'minus' : 'plus';
      for (const { records, starts } of occurrencesOf(hit, selected))
        yield { strand, records, starts };
    }
  }

  private exampleOf({ segment, example, minus, matchLength }: Hit): Occurrence {
    const record = segment.recordAt(example);
    const start = example - segment.startOf(record) + 1;
    return {
      record: segment.firstRecord + record,
      start,
      end: start + matchLength - 1,
      strand: minus ? 'minus' : 'plus',
    };
  }
}

/** For a search that never met the hidden contexts. */
export const UNCOUNTED_HIDDEN_NOTICE = 'Any contexts with ambiguous letters are hidden.';

export function hiddenNotice(occurrences: number): string {
  return `Contexts with ambiguous letters are hidden: ${counted(occurrences, 'occurrence')}.`;
}
