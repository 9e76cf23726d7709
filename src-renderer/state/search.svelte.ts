import { untrack } from 'svelte';
import type { Answer } from '../../src-main/service/answers.ts';
import { DEFAULT_FLANK, DEFAULT_LINE_FLANK } from '../../src-main/common/limits.ts';
import {
  EXACT,
  nearnessOf,
  nearnessOptions,
  type Nearness,
} from '../../src-main/common/nearness.ts';
import { viewsOf, type View } from '../../src-main/common/views.ts';
import type { Argument, Method } from '../../src-main/service/api.ts';
import type { Arrangement, ContextRow, Query } from '../../src-main/analysis/exploration/types.ts';
import type { NamedPattern, QueryOptions } from '../../src-main/collection/querying/types.ts';
import { unitOf } from '../format.ts';
import { call } from '../service/call.ts';
import { problemOf } from '../service/reply.ts';
import { createResult, type Result } from './result.svelte.ts';
import { workspace } from './workspace.svelte.ts';

/** The last answer stays this long while the next is awaited, so that typing does not flicker. */
const LINGER_MS = 120;
/** The rest of a large result is counted once the typing pauses. */
const COUNT_AFTER_MS = 200;
/** A query counts as asked once the user has stayed with it. */
const RECENT_AFTER_MS = 2000;

const DEFAULT_OPTIONS: QueryOptions = {
  left: DEFAULT_FLANK,
  right: DEFAULT_FLANK,
  strand: 'both',
  mismatches: 0,
  literal: false,
  ignoreCase: false,
  where: [],
  noAmbiguous: false,
  minCount: 1,
};
const OWN_ORDER: Arrangement = {
  sort: 'count',
  reversed: false,
  contains: '',
  branch: null,
};

export type { Result };

type ResultMethod = { [M in Method]: Argument<M> extends { query: Query } ? M : never }[Method];

/** The search bar's settings, their answer, and what is selected in it. */
class Search {
  collection = $state<number | null>(null);
  /** What is asked of the collection. Only DNA has assays. */
  mode = $state<'pattern' | 'assays'>('pattern');
  pattern = $state('');
  options = $state<QueryOptions>(DEFAULT_OPTIONS);
  linked = $state(true);
  view = $state<View | 'panel'>('table');
  /** The two groups to compare, once the user has chosen them. */
  comparedGroups = $state<(string | undefined)[]>([]);
  comparing = $state(false);
  groupField = $state<string>();
  /** Undefined while Diversity spans the flanks. */
  diversityReach = $state<number>();
  /** Whether the table folds the match, once the user has chosen for this pattern. */
  folded: boolean | undefined = $derived((void this.pattern, undefined));
  panel = $state.raw<{
    name: string;
    patterns: NamedPattern[];
    notices: string[];
    saved?: number;
  }>();

  result = $state.raw<Result>();
  problem = $state<string>();
  busy = $state(false);
  /** Why the rest of the result was not counted. */
  countProblem = $state<string>();
  arrangement = $state.raw(OWN_ORDER);
  /** A history keeps its order and its filter from one pattern to the next. */
  private historyOrder: Partial<Arrangement> = { sort: 'introducedDate' };
  /** Whether Lineage leaves out the sentences that were never reworded. */
  rewordedOnly = $state(false);
  selected = $state<number>();
  pinned = $state.raw<ContextRow>();

  readonly item = $derived(workspace.collection(this.collection));
  readonly views = $derived(viewsOf(this.item?.info?.history ?? false));
  /** The field that the collection's samples are counted by. */
  readonly per = $derived(this.item?.per || undefined);
  /** What is counted. */
  readonly unit = $derived(unitOf({ per: this.per }));
  readonly nearness: Nearness = $derived(nearnessOf(this.options));
  /** The search bar's options with the collection's own. */
  readonly asked: QueryOptions = $derived({ ...this.options, per: this.per });
  /** Changes only when the answer could, so that renaming a collection does not search again. */
  private readonly question = $derived(
    this.item?.info && this.pattern !== ''
      ? JSON.stringify({
          query: { collection: this.collection, pattern: this.pattern, options: this.asked },
          info: this.item.info,
        })
      : undefined,
  );
  private attempt = $state(0);

  open(collection: number | null): void {
    if (collection === this.collection) return;
    const { left, right } = this.options.line ? DEFAULT_OPTIONS : this.options;
    const info = workspace.collection(collection)?.info;
    if (info?.type !== this.item?.info?.type) this.pattern = '';
    this.collection = collection;
    this.options = { ...DEFAULT_OPTIONS, left, right };
    if (info?.type === 'text') this.setLine(true);
    if (this.view !== 'panel' && !this.views.includes(this.view)) this.view = 'table';
    this.historyOrder = { sort: 'introducedDate' };
    this.result = undefined;
    this.closePanel();
  }

  load({
    collection,
    pattern,
    options,
  }: Omit<Query, 'options'> & { options: Partial<QueryOptions> }): void {
    this.open(collection);
    this.mode = 'pattern';
    this.pattern = pattern;
    this.options = { ...DEFAULT_OPTIONS, ...options };
    this.linked = options.left === options.right;
    if (this.view === 'panel') this.view = 'table';
  }

  setLength(side: 'left' | 'right', length: number): void {
    this.options[side] = length;
    if (this.linked) this.options.left = this.options.right = length;
  }

  /** A loose match has no fixed length to count changes in, so each of these two ends the other. */
  allow(nearness: Nearness): void {
    Object.assign(this.options, nearnessOptions(nearness));
    if (nearness.kind !== 'exact' && this.options.loose) this.options.loose = false;
  }

  setLoose(loose: boolean): void {
    if (loose) this.allow(EXACT);
    this.options.loose = loose;
  }

  show(view: View): void {
    if (this.views.includes(view)) [this.mode, this.view] = ['pattern', view];
  }

  setLine(line: boolean): void {
    this.options.line = line;
    this.options.left = this.options.right = line ? DEFAULT_LINE_FLANK : DEFAULT_FLANK;
  }

  showPanel(panel: typeof this.panel): void {
    this.mode = 'pattern';
    this.panel = panel;
    this.view = 'panel';
  }

  closePanel(): void {
    this.panel = undefined;
    if (this.view === 'panel') this.view = 'table';
  }

  countBy(per: string): Promise<void> {
    return this.collection === null
      ? Promise.resolve()
      : workspace.change('countBy', { id: this.collection, per });
  }

  arrange(change: Partial<Arrangement>): void {
    this.arrangement = { ...this.arrangement, ...change };
    const { sort, reversed, state } = this.arrangement;
    if (this.item?.info?.history)
      this.historyOrder = { ...this.historyOrder, state, ...(change.sort && { sort, reversed }) };
  }

  retry(): void {
    this.attempt++;
  }

  stop(): void {
    void call('cancelQueries', {});
  }

  /** A question about a result. One about an outdated result is never answered, as it would cost a search. */
  ask<M extends ResultMethod>(
    result: Result,
    method: M,
    argument: Omit<Argument<M>, 'query'>,
  ): Promise<Answer<M>> {
    if (untrack(() => this.busy || result !== this.result)) return new Promise(() => {});
    return call(method, { ...argument, query: result.query } as Argument<M>);
  }

  /** Counts the rest of a large result. */
  async count(result: Result): Promise<void> {
    this.countProblem = undefined;
    try {
      result.totals = await this.ask(result, 'totals', {});
    } catch (error) {
      if (result === this.result && !this.busy)
        this.countProblem = problemOf(error) ?? 'The counting was stopped.';
    }
  }

  /** Keeps the result in step with the settings. Runs as an effect. */
  follow(): () => void {
    void this.attempt;
    const asked = this.question && (JSON.parse(this.question) as Pick<Result, 'query' | 'info'>);
    const timers: ReturnType<typeof setTimeout>[] = [];
    let current = true;
    const settle = (result: Result | undefined, problem?: string): void => {
      if (!current) return;
      timers.forEach(clearTimeout);
      this.selected = this.pinned = undefined;
      this.arrangement = result?.arrangement ?? OWN_ORDER;
      this.result = result;
      this.problem = problem;
      this.countProblem = undefined;
      this.busy = false;
      if (result?.isLarge) timers.push(setTimeout(() => void this.count(result), COUNT_AFTER_MS));
      if (result?.top)
        timers.push(
          setTimeout(() => workspace.change('addRecent', { query: result.query }), RECENT_AFTER_MS),
        );
    };
    if (asked) {
      this.busy = true;
      timers.push(setTimeout(() => (this.result = this.problem = undefined), LINGER_MS));
      const arrangement = { ...OWN_ORDER, ...(asked.info.history && this.historyOrder) };
      call('search', { query: asked.query, arrangement }).then(
        (summary) => settle(createResult(summary, asked)),
        (error: unknown) => {
          settle(undefined, problemOf(error) ?? 'The search was stopped.');
          // The collection may have been moved.
          if (current) void workspace.refresh();
        },
      );
    } else {
      settle(undefined);
      this.stop();
    }
    return () => {
      current = false;
      timers.forEach(clearTimeout);
    };
  }
}

export const search: Search = new Search();
