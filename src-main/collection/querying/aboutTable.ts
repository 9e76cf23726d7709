import manifest from '../../../package.json' with { type: 'json' };
import type { Cell, Table } from '../../reports/table.ts';
import type { Collection } from './collection.ts';

export const PROGRAM: string = `Ambit ${manifest.version}`;

/** Where a workbook came from. `settings` are read last, so they may tell of the sheets before. */
export function aboutTable(
  collection: Collection,
  title: string,
  settings: Iterable<Cell[]>,
): Table {
  function* rows(): Generator<Cell[]> {
    const { type, kind, records, letters } = collection.info;
    yield* Object.entries({
      program: PROGRAM,
      written: new Date().toISOString(),
      collection: title,
      path: collection.path,
      type,
      kind,
      records,
      letters,
    });
    yield* settings;
  }
  return { columns: ['setting', 'value'], rows: rows() };
}
