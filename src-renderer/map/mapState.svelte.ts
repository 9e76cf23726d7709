import type { MapPage, MapQuestion } from '../../src-main/analysis/genes/types.ts';
import { problemOf } from '../service/reply.ts';
import type { Resource } from '../state/resource.svelte.ts';
import { search, type Result } from '../state/search.svelte.ts';
import type { Line } from './layout.ts';
import { settings } from './settings.svelte.ts';
import type { Span } from './viewport.ts';

/** The map of one result: its latest page, and what is opened, listed and in view. */
export class MapState implements Resource<MapPage> {
  value = $state.raw<MapPage>();
  problem = $state<string>();
  pending = $state(false);
  /** Whether the user has stopped the work on a large result. */
  stopped = $state(false);
  /** Undefined for the whole ruler. */
  wanted = $state.raw<Span>();
  /** Another threshold makes other clusters, and another order other pages. */
  page = $derived((void [settings.percent, settings.order, search.pinned], 0));
  /** The row whose records or samples are listed. */
  listed = $derived<Line | undefined>((void [settings.percent, search.selected], undefined));
  private opened = $derived<MapQuestion['opened']>((void settings.percent, []));
  private readonly result: Result;

  constructor(result: Result) {
    this.result = result;
  }

  /** Asks until the work is done; each answer has more of it. Runs as an effect. */
  follow(field: string | undefined): () => void {
    const { page, opened, stopped } = this;
    const question = { ...settings, field, page, opened, stopped, pinned: search.pinned?.row };
    let current = true;
    const ask = async (): Promise<void> => {
      for (let isDone = false; !isDone;) {
        const answer = await search.ask(this.result, 'map', question);
        if (!current) return;
        this.value = answer;
        isDone = answer.summary.isDone || stopped;
      }
    };
    [this.pending, this.problem] = [true, undefined];
    ask()
      .catch((error: unknown) => {
        if (!current) return;
        this.problem = problemOf(error);
        if (this.problem) this.value = undefined;
      })
      .finally(() => current && (this.pending = false));
    return () => (current = false);
  }

  show(span: Span | undefined): void {
    this.wanted = span;
  }

  select(row: number | undefined): void {
    search.selected = row;
    this.listed = undefined;
  }

  listHolders(line: Line): void {
    search.selected = undefined;
    this.listed = line;
  }

  /** Shows a page of a cluster's contexts, or none. */
  open(head: number, page: number | undefined): void {
    const others = this.opened.filter((other) => other.head !== head);
    this.opened = page === undefined ? others : [...others, { head, page }];
  }

  async togglePin(row: number): Promise<void> {
    search.pinned =
      search.pinned?.row === row ? undefined : await search.ask(this.result, 'context', { row });
  }
}
