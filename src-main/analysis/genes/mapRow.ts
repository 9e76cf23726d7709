import { changeNames } from '../../common/changes.ts';
import { contextFeatures } from '../../collection/querying/features.ts';
import type { Steps, Tally } from '../../collection/querying/tally.ts';
import type { OccurrenceBatch } from '../../collection/querying/types.ts';
import { compareCodePoints } from '../../engine/query/spelling.ts';
import type { Exploration } from '../exploration/exploration.ts';
import type { Comparer } from './comparer.ts';
import { letterCount } from './ruler.ts';
import type { MapRow } from './types.ts';

const MOST_VALUES = 12;

export function* occurrencesOfRows(
  { result }: Exploration,
  rows: number[],
): Generator<OccurrenceBatch> {
  for (const row of rows) yield* result.occurrencesOf(row);
}

/** Gathers what the map says of a context. */
export class RowReader {
  private readonly exploration: Exploration;
  private readonly comparer: Comparer;
  private readonly tally: Tally;
  private readonly byField: Tally | undefined;

  constructor(exploration: Exploration, comparer: Comparer, field: string | undefined) {
    this.exploration = exploration;
    this.comparer = comparer;
    this.tally = exploration.tally();
    this.byField = field === undefined ? undefined : exploration.tally(field);
  }

  /** `members` are the contexts that it stands for, itself among them. */
  *read(row: number, members: number[] = [row]): Steps<MapRow> {
    const { exploration } = this;
    const [{ count, samples }] = yield* this.tally.count(occurrencesOfRows(exploration, members));
    const groups = this.byField
      ? yield* this.byField.count(occurrencesOfRows(exploration, members))
      : [];
    const values = groups
      .map(({ group, samples }) => ({ value: group, records: samples }))
      .sort((a, b) => b.records - a.records || compareCodePoints(a.value, b.value));
    return {
      row,
      ...this.comparer.track(row),
      changes: changeNames(exploration.row(row).changes),
      ...(yield* this.features(row, members)),
      count,
      samples,
      values: values.slice(0, MOST_VALUES),
      valueCount: values.length,
    };
  }

  private *features(
    row: number,
    members: number[],
  ): Steps<Pick<MapRow, 'features' | 'featuresFrom'>> {
    const { collection, result } = this.exploration;
    if (collection.info.features === 0) return { features: [] };
    for (const lender of new Set([row, ...members])) {
      const found = yield* contextFeatures(collection, result, lender);
      if (!found) continue;
      const ownLength = letterCount(result.context(lender).match);
      const place = (offset: number): number =>
        this.comparer.ruler.fromMatchStart(offset, ownLength);
      return {
        features: found.features
          .map((feature) => ({ ...feature, from: place(feature.from), to: place(feature.to) }))
          .sort((one, other) => one.from - other.from),
        featuresFrom: lender === row ? undefined : lender,
      };
    }
    return { features: [] };
  }
}
