import { AmbitError } from '../../common/errors.ts';
import { grouped } from '../../common/words.ts';
import type { Row } from './rows.ts';

const MOST_COLUMNS = 2000;
const DEEPEST = 32;

export const isJsonLines = (text: string): boolean =>
  /^\s*((#|\/\/|```).*\s+){0,3}(\[\s*)?\{\s*["}]/.test(text);

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Splits JSON Lines into rows. Nested keys are joined by dots, and a list's values by semicolons. */
export class JsonLines {
  private readonly path: string;
  private readonly onColumn: (heading: string) => void;
  private readonly columns = new Map<string, number>();
  private rest = '';
  private line = 0;

  /** `onColumn` hears of each key before the first row that has it. */
  constructor(path: string, onColumn: (heading: string) => void) {
    this.path = path;
    this.onColumn = onColumn;
  }

  *split(piece: string, last: boolean): Generator<Row> {
    const lines = (this.rest + piece).split('\n');
    this.rest = last ? '' : (lines.pop() ?? '');
    for (const text of lines) {
      this.line++;
      if (text.trim() === '') continue;
      const values: Set<string>[] = [];
      this.gather(this.parse(text), [], values);
      yield {
        cells: Array.from(values, (cell = new Set()) => [...cell].join('; ')),
        line: this.line,
      };
    }
  }

  private parse(text: string): Record<string, unknown> {
    try {
      const value: unknown = JSON.parse(text);
      if (isObject(value)) return value;
    } catch {
      // The parser's own words would name a place within the line alone.
    }
    this.refuse('this is not a whole JSON object. In JSON Lines, each line holds one');
  }

  private gather(value: unknown, path: string[], cells: Set<string>[]): void {
    if (path.length > DEEPEST) this.refuse(`keys are nested more than ${DEEPEST} deep`);
    if (Array.isArray(value)) {
      for (const item of value.flat(DEEPEST)) {
        // BioSample's attributes are a list of names and values.
        const named =
          isObject(item) &&
          typeof item.name === 'string' &&
          'value' in item &&
          Object.keys(item).length === 2;
        if (named) this.gather(item.value, [...path, String(item.name)], cells);
        else this.gather(item, path, cells);
      }
    } else if (isObject(value)) {
      for (const [key, inner] of Object.entries(value)) this.gather(inner, [...path, key], cells);
    } else {
      const text = String(value ?? '')
        .replaceAll('\0', '\ufffd')
        .trim();
      if (text !== '') (cells[this.columnOf(path.join('.'))] ??= new Set()).add(text);
    }
  }

  private columnOf(heading: string): number {
    let column = this.columns.get(heading);
    if (column === undefined) {
      if (this.columns.size === MOST_COLUMNS)
        this.refuse(`there are more than ${grouped(MOST_COLUMNS)} different keys`);
      this.columns.set(heading, (column = this.columns.size));
      this.onColumn(heading);
    }
    return column;
  }

  private refuse(cause: string): never {
    throw new AmbitError(`${this.path}, line ${this.line}: ${cause}.`);
  }
}
