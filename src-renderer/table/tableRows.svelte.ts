import type { Arrangement, ContextRow } from '../../src-main/analysis/exploration/types.ts';
import type { Page, RowFigures } from '../../src-main/service/explore/types.ts';
import { search, type Result } from '../state/search.svelte.ts';

/** The rows of one arrangement that are in view. The others stay in the worker. */
export class TableRows {
  figures = $state.raw<Record<number, RowFigures | undefined>>({});
  private pages = $state.raw<Record<number, Page | undefined>>({});
  private arranged = $state<number>();
  /** Whether these rows go on past the first, once the rest are counted. */
  private readonly grows: boolean;
  private size = 1;
  private wanted: number[] = [];
  private loading = false;
  private counting = false;
  private readonly result: Result;
  private readonly arrangement: Arrangement;

  constructor(result: Result, arrangement: Arrangement) {
    this.result = result;
    this.arrangement = arrangement;
    const isFirst = JSON.stringify(arrangement) === JSON.stringify(result.arrangement);
    this.grows = isFirst && result.isLarge;
    if (isFirst) this.accept(0, result.page);
  }

  /** Undefined until the first page has come. */
  get total(): number | undefined {
    return this.grows ? this.result.totals.contexts : this.arranged;
  }

  at(place: number): ContextRow | undefined {
    return this.pages[Math.floor(place / this.size)]?.rows[place % this.size];
  }

  /** A row that may not be in view yet. */
  async fetch(place: number): Promise<ContextRow> {
    const page = Math.floor(place / this.size);
    return this.at(place) ?? (await this.load(page)).rows[place % this.size];
  }

  /** One request of each kind runs at a time, so fast scrolling skips what it has passed. */
  async show(places: number[]): Promise<void> {
    this.wanted = places;
    if (this.loading) return;
    this.loading = true;
    try {
      for (
        let page;
        (page = this.wantedPages().find((number) => !this.pages[number])) !== undefined;
      ) {
        this.accept(page, await this.load(page));
      }
    } finally {
      this.loading = false;
    }
    await this.count();
  }

  private load(page: number): Promise<Page> {
    return search.ask(this.result, 'page', { arrangement: this.arrangement, page });
  }

  private wantedPages(): number[] {
    return this.total === undefined
      ? [0]
      : this.wanted.map((place) => Math.floor(place / this.size));
  }

  private accept(number: number, page: Page): void {
    this.size = page.size;
    this.arranged = page.total;
    const near = [...this.wantedPages(), number - 1, number + 1];
    this.pages = {
      ...Object.fromEntries(near.map((kept) => [kept, this.pages[kept]])),
      [number]: page,
    };
  }

  private async count(): Promise<void> {
    if (this.counting) return;
    this.counting = true;
    try {
      for (;;) {
        const inView = this.wanted.flatMap((place) => this.at(place)?.row ?? []);
        const rows = inView.filter((row) => !this.figures[row]);
        if (rows.length === 0) return;
        const counted = await search.ask(this.result, 'figures', { rows });
        this.figures = Object.fromEntries([
          ...inView.map((row) => [row, this.figures[row]]),
          ...counted.map((figures) => [figures.row, figures]),
        ]);
      }
    } finally {
      this.counting = false;
    }
  }
}
