import { abridged, counted } from '../../common/words.ts';
import type { Cell, Table } from '../../reports/table.ts';
import { fieldColumns } from './fieldColumns.ts';
import { toQuestion } from './options.ts';
import { countPresence, PRESENCE, presence, Unit } from './presence.ts';
import { eachPattern, hasNames, noteNoMatch, type Request } from './request.ts';
import { finish } from './tally.ts';

/** The rows of `ambit locate --absent`. Hiding a context never makes its record absent. */
export function absentTable(request: Request, shape: { fields?: string[] } = {}): Table {
  const { collection, options, notices } = request;
  const named = hasNames(request);
  const { fields, headings } = fieldColumns(request, shape.fields ?? []);
  const subject = options.per === undefined ? 'record' : 'sample';
  function* rows(): Generator<Cell[]> {
    for (const { pattern, name = '' } of eachPattern(request)) {
      const question = toQuestion(collection, pattern, options, request.control?.checkpoint);
      notices.add(...question.notices);
      const levels = finish(presence(collection, question));
      const { exact, inexact, hidden } = countPresence(levels);
      if (exact + inexact + hidden === 0) noteNoMatch(request, name || pattern);
      if (hidden > 0)
        notices.onlyHidden.push(`${counted(hidden, subject)} for "${abridged(name || pattern)}"`);
      for (const [number, level] of levels.entries()) {
        if (level !== PRESENCE.absent) continue;
        const unit = new Unit(collection, question, number);
        const values = fields.map((field) => unit.valueOf(field));
        yield [question.pattern.text, unit.name, ...(named ? [name] : []), ...values];
      }
    }
  }
  return { columns: ['pattern', subject, ...(named ? ['name'] : []), ...headings], rows: rows() };
}
