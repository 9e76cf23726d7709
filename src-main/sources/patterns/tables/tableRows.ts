import { detectLayout, type Row, RowSplitter } from '../../tables/rows.ts';
import { isMarkdownRule } from '../headings.ts';

const EMPHASIS = /^(\*{1,2}|__|`)(.+)\1$/;
/** Brackets whose commas and bars part no cells: `(T,C)`, `[T|C]`. */
const CHOICE = /[[(][ACGTU](?: ?[,|] ?[ACGTU])+[\])]/gi;
const RANGE = /(?<=[A-Zx\]}])\(\d+,\d+\)/g;
const HIDDEN_COMMA = '\ue000';

/** The rows of delimited text, which may be Markdown. */
export function tableRows(written: string): Row[] {
  const text = written
    .replace(CHOICE, (choice) => choice.replace(/[,|]/g, '/'))
    .replace(RANGE, (range) => range.replace(',', HIDDEN_COMMA));
  const isMarkdown = text.split('\n').some(isMarkdownRule);
  const delimiter = isMarkdown ? '|' : detectLayout(text).delimiter;
  const rows = [
    ...new RowSplitter(delimiter).split(isMarkdown ? text.replace(/^ *\|/gm, '') : text, true),
  ];
  const plain = (cell: string): string =>
    (isMarkdown
      ? cell
          .replace(EMPHASIS, '$2')
          .replace(/\\(?=[_*[\]])/g, '')
          .replace(/<br ?\/?>|&nbsp;/gi, ' ')
          .trim()
      : cell
    ).replaceAll(HIDDEN_COMMA, ',');
  return rows
    .filter(({ cells }) => !isMarkdownRule(`${cells.join('')}|`))
    .map(({ cells, line }) => ({ cells: cells.map(plain), line }));
}
