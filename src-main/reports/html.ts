/** Markup that is safe to write as it is. */
export interface Html {
  readonly markup: string;
}

type Value = string | number | Html | Html[];

function markupOf(value: Value): string {
  if (Array.isArray(value)) return value.map(markupOf).join('');
  if (typeof value === 'object') return value.markup;
  return String(value).replace(/[&<>"']/g, (letter) => `&#${letter.charCodeAt(0)};`);
}

/** Every string that is put into the template stays text. */
export function html(parts: TemplateStringsArray, ...values: Value[]): Html {
  return { markup: String.raw({ raw: parts }, ...values.map(markupOf)) };
}

/** A page that loads nothing and runs nothing. */
export function* htmlPage(title: string, style: string, body: Iterable<Html>): Generator<string> {
  yield '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n';
  yield `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">\n`;
  yield `<title>${markupOf(title)}</title>\n<style>${style}\n</style>\n`;
  for (const { markup } of body) yield `${markup}\n`;
}
