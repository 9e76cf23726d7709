import type { Collection } from '../../../collection/querying/collection.ts';
import { search } from '../../../collection/querying/search.ts';
import type { Steps } from '../../../collection/querying/tally.ts';
import type {
  Context,
  ContextResult,
  QueryControl,
  QueryOptions,
} from '../../../collection/querying/types.ts';
import { UsageError } from '../../../common/errors.ts';
import { DEFAULT_LINE_FLANK, LIMITS } from '../../../common/limits.ts';
import { grouped } from '../../../common/words.ts';
import { NONE } from '../../../storage/history/graphTables.ts';
import { Holdings } from './holdings.ts';
import { Outliner, type Event, type Outline } from './outline.ts';
import { counterpart, type Spot } from './pairing.ts';
import { trace, type Stage } from './trace.ts';
import type { Chain, LineageStep } from './types.ts';
import { wordDiff } from './wordDiff.ts';
import { kindOfChange, wordsOf } from './wordings.ts';

/** A paragraph is followed whole, or words that slide past a flank's end would seem to come and go. */
const PARAGRAPH_FLANK = 10_000;

export interface Listed extends Outline {
  /** Those that read as such. */
  rewordings: number;
  /** Of this chain, and of others with the same events. */
  stages: Stage[];
}

/** The chains of a result: those with the most rewordings first, then the oldest. */
export class Lineage {
  outlines: Listed[] = [];
  private readonly collection: Collection;
  private readonly holdings: Holdings;

  /** A filter chooses chains, but hides none of their steps. */
  static *of(
    collection: Collection,
    shown: ContextResult,
    control: QueryControl = {},
  ): Steps<Lineage> {
    const { graph } = collection;
    const { selected } = shown;
    const holdings = yield* Holdings.of(collection, wholeResult(collection, shown, control));
    const lineage = new Lineage(collection, holdings);
    const alike = new Map<string, Listed>();
    const outliner = new Outliner(graph, holdings);
    for (const stages of yield* trace(graph, holdings)) {
      if (selected && !stages.some(({ records }) => records.some((record) => selected[record])))
        continue;
      const outline = outliner.outline(stages);
      const key = JSON.stringify(
        outline.events.map(({ change, commit, stage }) => [change, commit, stage.wording]),
      );
      const rewordings = stages.filter((stage) => lineage.readingOf(stage) === 'reworded').length;
      if (!alike.get(key)?.stages.push(...stages))
        alike.set(key, { ...outline, rewordings, stages: [...stages] });
      yield;
    }
    const began = ({ events: [{ commit }] }: Outline): number => graph.tables.authored[commit];
    lineage.outlines = [...alike.values()].sort(
      (one, other) => other.rewordings - one.rewordings || began(one) - began(other) || 0,
    );
    return lineage;
  }

  private constructor(collection: Collection, holdings: Holdings) {
    this.collection = collection;
    this.holdings = holdings;
  }

  /** Whether a stage has a context of the result that was shown, which may be cut shorter. */
  has({ wording }: Stage, { left, match, right }: Context, options: QueryOptions): boolean {
    const { text } = this.holdings.wordings[wording];
    const isCut = [...left].length === options.left || [...right].length === options.right;
    return options.line && isCut
      ? text.includes(left + match + right)
      : text === left + match + right;
  }

  spell({ events, state, stages }: Listed): Chain {
    const { graph } = this.collection;
    const paths = new Set(
      stages.flatMap(({ records }) => records.map((record) => graph.pathOf(record))),
    );
    const steps = events.map((event) => this.step(event, events));
    return { steps, state, paths: [...paths] };
  }

  private readingOf({ origin, wording, previous, made: [record] }: Stage): LineageStep['reading'] {
    if (origin !== 'reworded' || !previous) return origin;
    const { wordings } = this.holdings;
    const kind = kindOfChange(wordings[previous.wording], wordings[wording]);
    const isRewrapped = (parent: number): boolean =>
      this.standsNear(previous.wording, record, wording) &&
      this.standsNear(wording, parent, previous.wording);
    return kind === 'reworded' && this.collection.graph.replacedBy(record).some(isRewrapped)
      ? 'rewrapped'
      : kind;
  }

  /** Whether a wording's words stand around another one in a version, wherever the lines break. */
  private standsNear(wanted: number, record: number, near: number): boolean {
    const { text } = this.holdings.wordings[wanted];
    const spot = this.holdings.spotOf(record, near);
    // Indentation takes room too.
    const reach = 2 * text.length + 100;
    return (
      !!spot &&
      wordsOf(this.collection.text(record, spot.start - reach, spot.start + reach)).includes(
        wordsOf(text),
      )
    );
  }

  private step(event: Event, events: Event[]): LineageStep {
    const { change, stage, commit, holder: record, previous, current } = event;
    const { graph } = this.collection;
    const { wordings } = this.holdings;
    const isRemoval = change === 'removed';
    const { start, length } = this.holdings.spotOf(record, stage.wording) as Spot;
    const opposite =
      change === 'reworded' && previous
        ? { text: wordings[previous.stage.wording].text, matches: true }
        : this.lineAtPlace(event, start);
    const texts = [opposite?.text ?? '', wordings[stage.wording].text];
    const [before, after] = isRemoval ? texts.reverse() : texts;
    let reading = isRemoval ? change : this.readingOf(stage);
    if (opposite && !opposite.matches) reading = isRemoval ? 'edited out' : 'edited in';
    else if (opposite && isRemoval) reading = 'replaced';
    return {
      reading,
      change,
      follows: previous ? events.indexOf(previous) + 1 : 0,
      commit: graph.describe(commit),
      path: graph.pathOf(record),
      before,
      after,
      diff: wordDiff(before, after),
      current,
      occurrence: { record, start: start + 1, end: start + length, strand: 'plus' },
    };
  }

  /** What stands in the `other` version in place of a whole line, and whether it holds the pattern too. */
  private lineAtPlace(
    { change, stage, holder: record, other }: Event,
    start: number,
  ): { text: string; matches: boolean } | undefined {
    const { collection, holdings } = this;
    if (!holdings.wordings[stage.wording].isWholeLine || other === NONE) return undefined;
    const bounds =
      change === 'removed'
        ? counterpart(holdings.align(record, other), 0, start)
        : counterpart(holdings.align(other, record), 1, start);
    if (!bounds) return undefined;
    const [from, to] = bounds;
    return {
      text: collection.text(other, from, to),
      matches: holdings.spotsOf(other, (_, at) => at >= from && at < to).length > 0,
    };
  }
}

/** Without filters, and with long lines whole unless the user chose their length. */
function wholeResult(
  collection: Collection,
  shown: ContextResult,
  control: QueryControl,
): ContextResult {
  const { pattern, options, selected, longest } = shown;
  const isDefault =
    options.line && options.left === DEFAULT_LINE_FLANK && options.right === DEFAULT_LINE_FLANK;
  const mayBeCut =
    isDefault && (selected || Math.max(longest.left, longest.right) === DEFAULT_LINE_FLANK);
  const lengths = mayBeCut && { left: PARAGRAPH_FLANK, right: PARAGRAPH_FLANK };
  const isTooLarge = ({ complete, occurrences }: ContextResult): boolean =>
    !complete || occurrences > LIMITS.lineageOccurrences;
  const result =
    !isTooLarge(shown) && (selected || mayBeCut || options.minCount > 1)
      ? search(
          collection,
          pattern,
          { ...options, ...lengths, where: [], at: undefined, minCount: 1 },
          control,
        )
      : shown;
  if (!isTooLarge(result)) return result;
  throw new UsageError(
    `A lineage follows at most ${grouped(LIMITS.lineageOccurrences)} occurrences in the whole history. Use a longer pattern, or whole words.`,
  );
}
