import type { Cell, Table } from '../../reports/table.ts';
import { LineFinder } from './lineFinder.ts';
import { locate } from './locate.ts';
import { selectionNotices, toQuestion } from './options.ts';
import { eachPattern, hasNames, type Request } from './request.ts';

/** The rows of `ambit locate`. `positionsOnly` leaves out what BED has no place for. */
export function occurrenceTable(request: Request, positionsOnly = false): Table {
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
  ];
  function* rows(): Generator<Cell[]> {
    for (const { pattern, name = '' } of eachPattern(request)) {
      const question = toQuestion(collection, pattern, options, request.control?.checkpoint);
      request.notices.add(...selectionNotices(question));
      const { text, letters } = question.pattern;
      for (const { record, start, strand, context } of locate(request, question)) {
        question.checkpoint();
        const row: Cell[] = [
          text,
          collection.catalogue.name(record),
          start,
          start + letters.length - 1,
          context.left,
          context.match,
          context.right,
        ];
        if (type === 'dna') row.push(strand);
        if (lines) row.push(...lines.find(record, start));
        if (options.mismatches > 0) row.push(context.mismatches);
        if (named) row.push(name);
        yield row;
      }
    }
  }
  return { columns, rows: rows() };
}
