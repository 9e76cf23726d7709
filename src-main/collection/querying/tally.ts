import { endOf, sortKey, startOf } from '../../common/periods.ts';
import type { Column } from '../../storage/catalogue/schema.ts';
import type { Collection } from './collection.ts';
import type { CommitGraph } from './history/commitGraph.ts';
import type { Figures, OccurrenceBatch } from './types.ts';

/** Work that can be paused: it yields now and then, and returns its result. */
export type Steps<T> = Generator<void, T, void>;

export function finish<T>(steps: Steps<T>, checkpoint?: () => void): T {
  for (;;) {
    checkpoint?.();
    const step = steps.next();
    if (step.done) return step.value;
  }
}

interface Running extends Figures {
  /** Places in time of the first and last record. */
  earliest: number;
  latest: number;
}

/** For each date, the places in time of its start and its end, from 1; no date is 0. */
type DateRanks = [starts: Int32Array, ends: Int32Array];

const dateRanks = new WeakMap<Column, DateRanks>();

function rankDates(dates: Column): DateRanks {
  const rankBy = (edge: (period: string) => string): Int32Array => {
    const edges = dates.values.map((period) => period && sortKey(edge(period)));
    const order = [...edges.keys()].sort((one, other) => (edges[one] < edges[other] ? -1 : 1));
    const ranks = new Int32Array(edges.length);
    for (const [rank, code] of order.entries()) ranks[code] = rank;
    return ranks;
  };
  const ranks = dateRanks.get(dates) ?? [rankBy(startOf), rankBy(endOf)];
  dateRanks.set(dates, ranks);
  return ranks;
}

/** Counts records and samples and finds dates, for one list of occurrences at a time. */
export class Tally {
  private readonly groups: Column | undefined;
  private readonly dates: Column | undefined;
  private readonly dateRanks: DateRanks | undefined;
  private readonly graph: CommitGraph | undefined;
  /** A record has been counted where it holds this round's number, so nothing is ever cleared. */
  private readonly countedIn: Int32Array;
  /** The same for each sample in each group, by its number in `units`. */
  private readonly unitCountedIn: Int32Array;
  private readonly units: Int32Array | undefined;
  private readonly running: (Running | undefined)[];
  private round = 0;

  constructor(collection: Collection, groupBy?: string | Column, per?: string) {
    const { date_field, history, records } = collection.info;
    this.groups = typeof groupBy === 'string' ? collection.column(groupBy) : groupBy;
    this.units = collection.samples(per)?.within(this.groups);
    this.unitCountedIn = new Int32Array(this.units ? records : 0);
    this.dates = date_field === null ? undefined : collection.column(date_field);
    this.graph = history ? collection.graph : undefined;
    this.dateRanks = this.dates && !history ? rankDates(this.dates) : undefined;
    this.countedIn = new Int32Array(records);
    this.running = new Array<Running | undefined>(this.groups?.values.length ?? 1).fill(undefined);
  }

  /** The figures of each group that has an occurrence. */
  *count(batches: Iterable<OccurrenceBatch>): Steps<Figures[]> {
    const met: number[] = [];
    this.round++;
    for (const batch of batches) {
      this.add(batch, met);
      yield;
    }
    return met.map((group) => {
      const figures = this.running[group] as Running;
      this.running[group] = undefined;
      if (this.graph) {
        figures.firstRecord = this.graph.first(figures.holders);
        figures.lastRecord = this.graph.last(figures.holders);
      }
      figures.firstDate = startOf(this.dates?.values[this.dates.codes[figures.firstRecord]] ?? '');
      figures.lastDate = endOf(this.dates?.values[this.dates.codes[figures.lastRecord]] ?? '');
      return figures;
    });
  }

  private add({ records, starts, strand }: OccurrenceBatch, met: number[]): void {
    const { running, countedIn, round } = this;
    const groupOf = this.groups?.codes;
    const minus = Number(strand === 'minus');
    for (let i = 0; i < records.length; i++) {
      const record = records[i];
      const group = groupOf ? groupOf[record] : 0;
      let figures = running[group];
      if (!figures) {
        met.push(group);
        figures = running[group] = {
          group: this.groups?.values[group] ?? '',
          count: 0,
          minus: 0,
          example: { record, start: starts[i], strand },
          records: 0,
          samples: 0,
          firstDate: '',
          lastDate: '',
          firstRecord: record,
          lastRecord: record,
          holders: [],
          earliest: Infinity,
          latest: -1,
        };
      }
      figures.count++;
      figures.minus += minus;
      if (countedIn[record] === round) continue;
      countedIn[record] = round;
      this.addRecord(figures, record);
    }
  }

  private addRecord(figures: Running, record: number): void {
    figures.records++;
    const unit = this.units?.[record];
    if (unit === undefined || this.unitCountedIn[unit] !== this.round) figures.samples++;
    if (unit !== undefined) this.unitCountedIn[unit] = this.round;
    if (this.graph) return void figures.holders.push(record);
    const date = this.dates?.codes[record] ?? 0;
    const rank = this.dateRanks?.[1][date] ?? 0;
    // A record without a date is first or last only if none has one.
    const early = this.dateRanks?.[0][date] || 2 ** 30;
    if (early < figures.earliest || (early === figures.earliest && record < figures.firstRecord)) {
      figures.earliest = early;
      figures.firstRecord = record;
    }
    if (rank > figures.latest || (rank === figures.latest && record > figures.lastRecord)) {
      figures.latest = rank;
      figures.lastRecord = record;
    }
  }
}
