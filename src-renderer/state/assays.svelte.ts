import { untrack } from 'svelte';
import type { OligoEvidence, SampleFilter } from '../../src-main/analysis/assay/types.ts';
import type { CollectionInfo } from '../../src-main/collection/querying/types.ts';
import { ASSAY_RULES, type Assay, type AssayOptions } from '../../src-main/common/assays.ts';
import type { Answer } from '../../src-main/service/answers.ts';
import type { Argument, Method } from '../../src-main/service/api.ts';
import type { AssayQuestion, Opening } from '../../src-main/service/assay/types.ts';
import { call } from '../service/call.ts';
import { problemOf } from '../service/reply.ts';
import { search } from './search.svelte.ts';

export interface AssaySet {
  name: string;
  assays: Assay[];
  /** Without them, the present ones stay. As with a saved query, Count by is the collection's. */
  options?: Partial<AssayOptions>;
  notices?: string[];
  /** The id of the saved set that this is. */
  saved?: number;
}

export interface AssayResult extends Opening {
  question: AssayQuestion;
  info: CollectionInfo;
}

/** A suggested oligo in place of the user's. */
export interface Trial {
  assay: number;
  oligo: OligoEvidence;
  before: Assay[];
}

type StudyMethod = { [M in Method]: Argument<M> extends AssayQuestion ? M : never }[Method];

/** The assays in hand, their verdicts, and what is opened of them. */
class Assays {
  name = $state('');
  list = $state.raw<Assay[]>([]);
  /** What reading them had to say. */
  notices = $state.raw<string[]>([]);
  edits = $state<number>(ASSAY_RULES.edits);
  maxLength = $state<number>(ASSAY_RULES.maxLength);
  /** The latest comes last. */
  trials = $state.raw<Trial[]>([]);
  /** The assays go along to another collection, and these stay behind. */
  private own = $state.raw<{ collection: number | null; where: string[]; saved?: number }>();

  /** The last one stays while the next is awaited, so that the page keeps its place. */
  result = $state.raw<AssayResult>();
  problem = $state<string>();
  /** How many assays are judged so far; undefined at rest. */
  progress = $state<number>();
  /** The one of several that is looked at. */
  opened = $state<number>();
  listed = $state.raw<{ title: string; filter: SampleFilter }>();
  /** The search that was opened from here, and what it is of. */
  excursion = $state.raw<{ pattern: string; title: string }>();

  readonly shown: boolean = $derived(search.mode === 'assays' && search.item?.info?.type === 'dna');
  readonly question: AssayQuestion | undefined = $derived.by(() => {
    const { collection, item, per } = search;
    if (collection === null || item?.info?.type !== 'dna' || this.list.length === 0) return;
    const { edits, maxLength, where } = this;
    return { collection, assays: this.list, options: { edits, maxLength, where, per } };
  });
  private attempt = $state(0);
  /** Changes only when the answer could. */
  private readonly key = $derived(
    this.question &&
      JSON.stringify({
        question: this.question,
        info: search.item?.info,
        state: [search.item?.generation, this.attempt],
      }),
  );
  private answered: string | undefined;
  private runs = 0;
  /** A run waits for this, since a browser's calls may overtake each other. */
  private cancelling: Promise<unknown> | undefined;

  get where(): string[] {
    return this.own?.collection === search.collection ? this.own.where : [];
  }

  set where(where: string[]) {
    this.own = { collection: search.collection, where, saved: this.saved };
  }

  get saved(): number | undefined {
    return this.own?.collection === search.collection ? this.own.saved : undefined;
  }

  set saved(saved: number | undefined) {
    this.own = { collection: search.collection, where: this.where, saved };
  }

  /** Shows these on the collection that is open. */
  open({ name, assays, options = {}, notices = [], saved }: AssaySet): void {
    this.name = name;
    this.list = assays;
    this.notices = notices;
    this.edits = options.edits ?? this.edits;
    this.maxLength = options.maxLength ?? this.maxLength;
    this.own = { collection: search.collection, where: options.where ?? this.where, saved };
    this.trials = [];
    this.result = this.opened = this.listed = this.excursion = this.answered = undefined;
    this.retry();
    search.mode = 'assays';
  }

  close(): void {
    this.open({ name: '', assays: [] });
  }

  retry(): void {
    this.attempt++;
  }

  stop(): void {
    this.cancel();
    this.result = this.answered = undefined;
    this.problem = 'The check was stopped.';
  }

  /** Puts an oligo's suggestion in its place, under a name that a report cannot pass off as the user's. */
  try(assay: number, oligo: OligoEvidence): void {
    const { role, alternative, name, suggested } = oligo;
    const tried = { name: `${name.replace(/ \(widened\)$/, '')} (widened)`, sequence: suggested };
    const before = this.list;
    this.trials = [...this.trials, { assay, oligo, before }];
    this.list = before.with(assay, {
      ...before[assay],
      [role]: before[assay][role].with(alternative, tried),
    });
  }

  undo(): void {
    this.list = this.trials.at(-1)?.before ?? this.list;
    this.trials = this.trials.slice(0, -1);
  }

  /** Opens the pattern search on letters of the result, among the same records. */
  showContexts(title: string, pattern: string, how: { edits?: number; literal?: boolean }): void {
    const { collection, options } = search;
    if (collection === null) return;
    const { left, right } = options;
    search.load({ collection, pattern, options: { left, right, where: this.where, ...how } });
    search.view = 'table';
    this.excursion = { pattern, title };
  }

  /** A question about a result. One about an outdated result is never answered, as it would cost a run. */
  ask<M extends StudyMethod>(
    result: AssayResult,
    method: M,
    argument: Omit<Argument<M>, keyof AssayQuestion> & Partial<AssayQuestion>,
  ): Promise<Answer<M>> {
    if (untrack(() => this.progress !== undefined || result !== this.result))
      return new Promise(() => {});
    return call(method, { ...result.question, ...argument } as Argument<M>);
  }

  /** Keeps the result in step with the question while it is in view. Runs as an effect. */
  follow(): (() => void) | undefined {
    const { key, shown } = this;
    if (key === this.answered) return;
    this.problem = this.listed = this.answered = undefined;
    if (!shown || untrack(() => this.result?.question.collection !== search.collection))
      this.result = undefined;
    if (!key || !shown) return;
    untrack(() => void this.run(key));
    return () => this.cancel();
  }

  private cancel(): void {
    this.runs++;
    if (untrack(() => this.progress) !== undefined)
      this.cancelling = call('cancelAssays', {}).catch(() => undefined);
    this.progress = undefined;
  }

  private async run(key: string): Promise<void> {
    const { question, info } = JSON.parse(key) as AssayResult;
    const run = ++this.runs;
    this.progress = 0;
    try {
      await this.cancelling;
      for (let from = 0; from < question.assays.length;) {
        if (run !== this.runs) return;
        this.progress = from;
        from = await call('judgeAssays', { ...question, from });
      }
      if (run !== this.runs) return;
      const opening = await call('assayOverview', question);
      if (run !== this.runs) return;
      this.result = { ...opening, question, info };
      this.answered = key;
    } catch (error) {
      if (run !== this.runs) return;
      this.result = undefined;
      this.problem = problemOf(error) ?? 'The check was stopped.';
    }
    this.progress = undefined;
  }
}

export const assays: Assays = new Assays();
