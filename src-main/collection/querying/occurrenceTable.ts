import type { Cell, Table } from '../../reports/table.ts';
import { changeColumns } from './changeColumns.ts';
import { fieldColumns } from './fieldColumns.ts';
import { LineFinder } from './lineFinder.ts';
import { locate } from './locate.ts';
import { toQuestion } from './options.ts';
import { eachPattern, hasNames, noteNoMatch, type Request } from './request.ts';

export interface OccurrenceTableOptions {
  /** Metadata columns to add. */
  fields?: string[];
  /** Leaves out what BED has no place for. */
  positionsOnly?: boolean;
}

/** The rows of `ambit locate`. */
export function occurrenceTable(request: Request, shape: OccurrenceTableOptions = {}): Table {
  const { positionsOnly = false } = shape;
  const { collection } = request;
  const { type } = collection.info;
  const options =
    positionsOnly && !request.options.noAmbiguous
      ? { ...request.options, left: 0, right: 0 }
      : request.options;
  const lines = type === 'text' && !positionsOnly ? new LineFinder(collection) : undefined;
  const named = hasNames(request);
  const columns = [
    ...['pattern', 'record', 'start', 'end', 'left', 'match', 'right'],
    ...(type === 'dna' ? ['strand'] : []),
    ...(lines ? ['line', 'column'] : []),
    ...(options.mismatches > 0 ? ['mismatches'] : []),
    ...(named ? ['name'] : []),
    ...(options.per === undefined ? [] : ['sample']),
  ];
  const { fields, headings } = fieldColumns(request, shape.fields ?? []);
  const changed = changeColumns(options);
  function* rows(): Generator<Cell[]> {
    for (const { pattern, name = '' } of eachPattern(request)) {
      const question = toQuestion(collection, pattern, options, request.control?.checkpoint);
      request.notices.add(...question.notices);
      const { hidden } = request.notices;
      let found = false;
      for (const { record, start, strand, context } of locate(request, question)) {
        question.checkpoint();
        const row: Cell[] = [
          question.pattern.text,
          collection.catalogue.name(record),
          start,
          start + context.length - 1,
          context.left,
          context.match,
          context.right,
        ];
        if (type === 'dna') row.push(strand);
        if (lines) row.push(...lines.find(record, start));
        if (options.mismatches > 0) row.push(context.changes.length);
        if (named) row.push(name);
        if (question.samples) row.push(question.samples.valueOf(record) || row[1]);
        for (const field of fields) row.push(collection.valueOf(field, record));
        row.push(...changed.cells(context.changes));
        found = true;
        yield row;
      }
      if (!found && hidden === request.notices.hidden) noteNoMatch(request, name || pattern);
    }
  }
  return {
    columns: [...columns, ...headings, ...changed.columns],
    rows: rows(),
    metadata: [...(options.per === undefined ? [] : ['sample']), ...headings],
  };
}
