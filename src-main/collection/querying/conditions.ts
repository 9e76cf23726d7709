import { UsageError } from '../../common/errors.ts';
import { counted } from '../../common/words.ts';
import { quoted } from '../../sources/files/notices.ts';
import type { Column } from '../../storage/catalogue/schema.ts';
import { type Condition, type Operator, ValueTests, type Verdict } from './valueTests.ts';

const CONDITION = /^(.*?)(!=|<>|<=|>=|==?|<|>|!?~)(.*)$/s;
const DOUBTS = {
  vague: 'whose date is too vague to tell',
  notNumber: 'whose value is no number',
};

export interface Selection {
  /** 1 for each record that meets the conditions. */
  selected: Uint8Array;
  notices: string[];
}

/** Narrows a selection. All conditions must hold, except that several `=` on one field are alternatives. */
export function selectRecords(
  where: readonly string[],
  among: Selection,
  fields: readonly string[],
  columnOf: (field: string) => Column,
): Selection {
  const byColumn = new Map<Column, Condition[]>();
  for (const text of where) {
    const condition = splitCondition(text, fields);
    const column = columnOf(condition.field);
    byColumn.set(column, [...(byColumn.get(column) ?? []), condition]);
  }
  const selected = among.selected.slice();
  const notices = [...among.notices];
  const records = selected.length;
  const judged = [...byColumn].map(([column, conditions]) => ({
    ...column,
    field: conditions[0].field,
    verdicts: judge(column.values, conditions, notices),
  }));
  for (const { codes, verdicts } of judged)
    for (let record = 0; record < records; record++)
      if (verdicts[codes[record]] === false) selected[record] = 0;

  // Only a record that nothing else rules out is worth a word.
  const possible = selected.slice();
  for (const { field, values, codes, verdicts } of judged) {
    for (const [doubt, cause] of Object.entries(DOUBTS)) {
      if (!verdicts.includes(doubt as Verdict)) continue;
      const left = [...codes.keys()].filter((r) => possible[r] && verdicts[codes[r]] === doubt);
      for (const record of left) selected[record] = 0;
      if (left.length === 0) continue;
      notices.push(
        `The condition on ${quoted(field)} leaves out ${counted(left.length, 'record')} ${cause}, such as ${quoted(values[codes[left[0]]])}.`,
      );
    }
  }
  // An empty selection would otherwise read as "no dropouts".
  if (!selected.includes(1) && among.selected.includes(1))
    notices.push(
      'No record meets the conditions. With =, values must match whole, and in case too; ~ finds a part.',
    );
  return { selected, notices: [...new Set(notices)] };
}

function judge(values: string[], conditions: Condition[], notices: string[]): Verdict[] {
  const tests = new ValueTests(values, notices);
  const [alternatives, others] = [true, false].map((wanted) =>
    conditions.filter(({ operator }) => (operator === '=') === wanted).map((one) => tests.of(one)),
  );
  return values.map((value) => {
    const verdicts = others.map((test) => test(value));
    if (alternatives.length > 0) {
      const any = alternatives.map((test) => test(value));
      verdicts.push(any.includes(true) || (any.find(Boolean) ?? false));
    }
    return !verdicts.includes(false) && (verdicts.find((verdict) => verdict !== true) ?? true);
  });
}

/** A field's own name may hold an operator, as `cov>10x` does. */
function splitCondition(text: string, fields: readonly string[]): Condition {
  const known = fields.filter(
    (name) => text.startsWith(name) && CONDITION.test(text.slice(name.length)),
  );
  const start = known.reduce((longest, name) => Math.max(longest, name.length), 0);
  const [, rest = '', operator, bound] = CONDITION.exec(text.slice(start)) ?? [];
  const field = (text.slice(0, start) + rest).trim();
  if (field === '')
    throw new UsageError(
      `"${text}" is not a condition. Write FIELD=VALUE, or use one of != < <= > >= ~ !~.`,
    );
  return {
    text,
    field,
    operator: operator === '==' ? '=' : operator === '<>' ? '!=' : (operator as Operator),
    bound: bound.trim(),
  };
}
