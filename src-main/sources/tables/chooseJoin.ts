import { JOIN_RULE_NAMES, type JoinRule } from '../../common/joins.ts';
import { isContigName } from '../headers/identity.ts';
import { identifies, isTrait, onlyCounts } from './keyColumns.ts';
import { bitOf, type RecordKeys, SINGLE_RULES } from './recordKeys.ts';
import { type Hit, pairKey, type TableScan } from './tableScan.ts';

export interface Join {
  rule: JoinRule;
  /** The key; for `file+name` the files' column and then the names'. */
  columns: number[];
  rowOf: (record: number) => Hit | undefined;
  /** Of two joins, the better is greater at the first place where they differ. */
  merit: number[];
}

export interface JoinWish {
  rule?: JoinRule;
  /** Columns that the key must have. */
  columns?: number[];
}

/** The column and the rule that give the most records a row that is certainly theirs. */
export function chooseJoin(scan: TableScan, wish: JoinWish): Join | undefined {
  const { columns, keys } = scan;
  if (wish.rule === 'header' && keys.headersAreNames) {
    const byName = chooseJoin(scan, { ...wish, rule: 'name' });
    return byName && { ...byName, rule: 'header' };
  }
  const shared = namesInSeveralFiles(keys);
  const contigNumbers = [...shared].some((name) => /^\d{1,3}$/.test(name));
  const counts = (column: number, byName: boolean): boolean =>
    !wish.columns && onlyCounts(columns[column], column === 0, byName && contigNumbers);

  const pairs = columns.flatMap(({ pairs }, file) =>
    [...pairs]
      .filter(([name]) => !counts(file, false) && !counts(name, false))
      .map(([name, hits]) => ({
        rule: 'file+name' as const,
        columns: [file, name],
        rowOf: (record: number) =>
          firstHit(keys.of('file', record), (key) =>
            hits.get(pairKey(key, keys.of('name', record)[0])),
          ),
      })),
  );
  // Where the table says in which file a name is, the same name in another file is another record.
  const needsFile = (column: number): boolean =>
    !wish.rule &&
    shared.size > 0 &&
    pairs.some(({ columns: [file, name] }) => name === column && !isTrait(columns[file]));
  const singles = SINGLE_RULES.flatMap((rule) =>
    [...columns.entries()]
      .filter(([, { rules }]) => rules & bitOf(rule))
      .filter(([i]) => !counts(i, rule !== 'file') && (rule === 'file' || !needsFile(i)))
      .map(([i, { hits }]) => ({
        rule,
        columns: [i],
        rowOf: (record: number) => firstHit(keys.of(rule, record), (key) => hits.get(key)),
      })),
  );
  const joins = [...singles, ...pairs]
    .filter(({ rule }) => rule === (wish.rule ?? rule))
    .filter((join) => wish.columns?.every((column) => join.columns.includes(column)) ?? true)
    .flatMap((join) => weigh(join, scan, wish) ?? []);
  return best(joins.filter((join) => !joins.some((other) => unmasks(other, join, scan))));
}

/** Whether its key may be something that samples share, such as a sequence type in their headers. */
function mayBeShared(
  { rule, columns: [first] }: Omit<Join, 'merit'>,
  { columns }: TableScan,
): boolean {
  const isLoose = rule === 'part' || rule === 'word' || (rule === 'file' && first > 0);
  return isLoose && !identifies(columns[first]);
}

/** Whether `firm` shows most rows of `loose` to be about one record each, and so about no other. */
function unmasks(firm: Join, loose: Join, scan: TableScan): boolean {
  if (
    !mayBeShared(loose, scan) ||
    mayBeShared(firm, scan) ||
    isTrait(scan.columns[firm.columns[0]])
  )
    return false;
  const [rows, named] = [new Set<number>(), new Set<number>()];
  for (const record of scan.keys.records.keys()) {
    const hit = loose.rowOf(record);
    if (!hit) continue;
    rows.add(hit.line);
    if (firm.rowOf(record)?.line === hit.line) named.add(hit.line);
  }
  return 2 * named.size >= rows.size;
}

export function best<T extends { merit: number[] }>(candidates: T[]): T | undefined {
  const lead = (one: T, other: T): number =>
    one.merit.map((figure, i) => figure - other.merit[i]).find(Boolean) ?? 0;
  return candidates.reduce<T | undefined>(
    (top, next) => (top && lead(next, top) <= 0 ? top : next),
    undefined,
  );
}

function weigh(join: Omit<Join, 'merit'>, scan: TableScan, wish: JoinWish): Join | undefined {
  const { columns, keys } = scan;
  const rows = new Set<number>();
  let certain = 0;
  let doubtful = 0;
  let contigs = 0;
  for (const [record, { name }] of keys.records.entries()) {
    const hit = join.rowOf(record);
    if (!hit) continue;
    rows.add(hit.line);
    if (hit.ambiguous) doubtful++;
    else certain++;
    if (hit.ambiguous && isContigName(name)) contigs++;
  }
  const [first] = join.columns;
  const shared = join.rule !== 'file' && mayBeShared(join, scan) && rows.size < certain + doubtful;
  const trait =
    shared || (join.rule !== 'name' && join.rule !== 'header' && isTrait(columns[first]));
  // Of rows that share a whole name the first counts, but a shared word of a header proves nothing.
  const trusted =
    wish.columns !== undefined ||
    (trait
      ? first === 0 && doubtful === 0
      : certain > 0 || (join.rule === 'name' && contigs === 0));
  if (rows.size === 0 || !trusted) return undefined;
  const order = JOIN_RULE_NAMES.indexOf(join.rule);
  const isText = columns[first].leastWhole === undefined;
  return { ...join, merit: [Number(!trait), certain, Number(isText), rows.size, doubtful, -order] };
}

function firstHit(keys: Int32Array, hitOf: (key: number) => Hit | undefined): Hit | undefined {
  let doubtful: Hit | undefined;
  for (const key of keys) {
    const hit = hitOf(key);
    if (hit && !hit.ambiguous) return hit;
    doubtful ??= hit;
  }
  return doubtful;
}

function namesInSeveralFiles({ records }: RecordKeys): Set<string> {
  const shared = new Set<string>();
  if (records.every(({ file }) => file === records[0].file)) return shared;
  const fileOf = new Map<string, string>();
  for (const { name, file } of records) {
    if ((fileOf.get(name) ?? file) !== file) shared.add(name);
    fileOf.set(name, file);
  }
  return shared;
}
