import type { Commit } from '../../common/commits.ts';
import { grouped } from '../../common/words.ts';
import { AMBIGUOUS } from '../../engine/query/alphabets.ts';
import { compareCodePoints } from '../../engine/query/spelling.ts';
import type { Cell, Table } from '../../reports/table.ts';
import { changeColumns } from './changeColumns.ts';
import { geneColumns, type GeneOptions } from './geneColumns.ts';
import { Fates } from './history/fates.ts';
import { eachPattern, hasNames, noteNoMatch, type Request } from './request.ts';
import { searchLeading, UNCOUNTED_HIDDEN_NOTICE } from './search.ts';
import { finish, Tally } from './tally.ts';
import type { Context, ContextResult, Fate, Figures } from './types.ts';

export interface ContextTableOptions extends GeneOptions {
  groupBy?: string;
  countsOnly?: boolean;
  /** Rows for each pattern. */
  limit?: number;
}

interface Line {
  row: number;
  context: Context;
  figures?: Figures;
  fate?: Fate;
}

const commitColumns = (name: string): string[] =>
  ['', '_date', '_by', '_subject'].map((suffix) => name + suffix);

const commitCells = (commit: Commit | null): string[] =>
  commit ? [commit.id, commit.date, commit.author, commit.subject] : ['', '', '', ''];

/** The rows of `ambit query`. */
export function contextTable(request: Request, shape: ContextTableOptions = {}): Table {
  const { collection, options } = request;
  const { catalogue, info } = collection;
  const { groupBy, countsOnly = false, limit = Infinity } = shape;
  const tally =
    countsOnly && groupBy === undefined ? undefined : new Tally(collection, groupBy, options.per);
  const has = {
    name: hasNames(request),
    group: groupBy !== undefined,
    records: !countsOnly,
    strand: info.type === 'dna',
    mismatches: options.mismatches > 0,
    dates: !countsOnly && info.date_field !== null,
    history: !countsOnly && info.history,
    samples: !countsOnly && options.per !== undefined,
  };
  const changed = changeColumns(options);
  const genes = geneColumns(request, shape);
  const columns = [
    ...['pattern', 'left', 'match', 'right', 'count'],
    ...(has.records ? ['records'] : []),
    ...['record', 'start', 'end'],
    ...(has.strand ? ['strand', 'plus', 'minus'] : []),
    ...(has.mismatches ? ['mismatches'] : []),
    ...(has.name ? ['name'] : []),
    ...(has.dates ? ['first_date', 'last_date'] : []),
    ...(has.history ? ['first_record', 'last_record', 'current'] : []),
    ...(has.group ? ['group'] : []),
    ...(has.samples ? ['samples'] : []),
    ...(has.history
      ? [...commitColumns('introduced'), ...commitColumns('removed'), 'paths', 'path']
      : []),
    ...changed.columns,
    ...genes.columns,
  ];
  const fates = has.history ? new Fates(collection.graph) : undefined;
  if (has.history) request.notices.add(...collection.graph.notices);

  function cells(result: ContextResult, name: string, { context, figures, fate }: Line): Cell[] {
    const { count, minus, example } = figures && has.group ? figures : context;
    const row: Cell[] = [result.pattern, context.left, context.match, context.right, count];
    if (figures && has.records) row.push(figures.records);
    row.push(
      catalogue.name(example.record),
      example.start,
      example.start + context.example.end - context.example.start,
    );
    if (has.strand) row.push(example.strand, count - minus, minus);
    if (has.mismatches) row.push(context.mismatchAt.length);
    if (has.name) row.push(name);
    if (figures && has.dates) row.push(figures.firstDate, figures.lastDate);
    if (figures && fate)
      row.push(
        catalogue.name(figures.firstRecord),
        catalogue.name(figures.lastRecord),
        fate.current,
      );
    if (figures && has.group) row.push(figures.group);
    if (figures && has.samples) row.push(figures.samples);
    if (figures && fate) {
      const { graph } = collection;
      row.push(...commitCells(fate.introduced), ...commitCells(fate.removed));
      row.push(graph.countFiles(figures.holders), graph.pathOf(figures.firstRecord));
    }
    row.push(...changed.cells(context.changes));
    return row;
  }

  function* lines(result: ContextResult): Generator<Line> {
    for (let row = 0; row < result.size; row++) {
      request.control?.checkpoint?.();
      const context = result.context(row);
      if (!tally) yield { row, context };
      else {
        const groups = finish(tally.count(result.occurrencesOf(row)), request.control?.checkpoint);
        const fate = fates && finish(fates.of(result, row, groups), request.control?.checkpoint);
        for (const figures of groups.sort((one, other) =>
          compareCodePoints(one.group, other.group),
        ))
          yield { row, context, figures, fate };
      }
    }
  }

  /** One line more than the limit shows whether there are more. */
  function answer(pattern: string): [ContextResult, Iterable<Line>] {
    const { control } = request;
    const first = searchLeading(collection, pattern, options, limit + 1, control);
    if (!has.group) return [first, lines(first)];
    const found = byGroupCount(lines(first), options.minCount, limit + 1);
    if (!first.leading || first.size <= limit) return [first, found];
    // No group outnumbers its context, so only a context with this count can still have a line.
    const minCount = found.length > limit ? countOf(found[limit]) : options.minCount;
    if (first.count(limit) < minCount) return [first, found];
    const wider = searchLeading(collection, pattern, { ...options, minCount }, Infinity, control);
    return [wider, byGroupCount(lines(wider), minCount, limit + 1)];
  }

  function* rows(): Generator<Cell[]> {
    const { notices } = request;
    const hides = options.noAmbiguous && AMBIGUOUS[info.type] !== undefined;
    for (const { pattern, name = '' } of eachPattern(request)) {
      const [result, found] = answer(pattern);
      notices.add(...result.notices);
      notices.hidden += result.hidden;
      if (hides && result.leading) notices.add(UNCOUNTED_HIDDEN_NOTICE);
      if (!result.occurs) noteNoMatch(request, name || pattern);
      const geneCells = genes.cellsOf(result);
      let written = 0;
      for (const line of found) {
        if (written++ === limit) {
          notices.add(`There are more rows than the limit of ${grouped(limit)}.`);
          break;
        }
        const row = cells(result, name, line);
        if (genes.columns.length > 0) row.push(...geneCells(line.row, line.context));
        yield row;
      }
    }
  }
  return { columns, rows: rows() };
}

const countOf = ({ figures }: Line): number => figures?.count ?? 0;

const compareLines = (one: Line, other: Line): number =>
  countOf(other) - countOf(one) ||
  compareCodePoints(one.context.left, other.context.left) ||
  compareCodePoints(one.context.match, other.context.match) ||
  compareCodePoints(one.context.right, other.context.right);

/** With groups a row's count is its group's, and rows come by that. Gives at least the first `wanted`. */
function byGroupCount(lines: Iterable<Line>, minCount: number, wanted: number): Line[] {
  const kept: Line[] = [];
  let floor = minCount;
  for (const line of lines) {
    if (line.context.count < floor) break;
    if (countOf(line) < floor || kept.push(line) < 2 * wanted) continue;
    kept.sort(compareLines).length = wanted;
    floor = countOf(kept[wanted - 1]);
  }
  return kept.sort(compareLines);
}
