export interface ParsedHeader {
  /** Between the bars, without tags; none where there is no bar. */
  parts: string[];
  tags: [key: string, value: string][];
}

const BRACKETED = /\[([A-Za-z][\w -]{0,39}?) ?= ?((?:[^[\]]|\[[^[\]]*])*)]/g;
const KEY = /(?<=^|[\s;,])([A-Za-z][\w.-]{0,39})=/g;
/** What follows such a value is free text. Any other may have spaces, as `OS=Homo sapiens` does. */
const ONE_WORD = /^(true|false|yes|no|[yn]|circular|linear|\d{4}-\d\d\S*)(?=\s)/i;
const AMOUNT = /^(len|length|depth|cov|coverage|size|gc|multi|reads|count|score|taxid|OX|PE|SV)$/i;

/** The `|`-separated parts of a header, and its `key=value` and `[key=value]` tags. */
export function parseHeader(header: string): ParsedHeader {
  const tags: ParsedHeader['tags'] = [];
  const rest = header.replace(BRACKETED, (_, key: string, value: string) => {
    tags.push([key, unquoted(value.trim())]);
    return ';';
  });
  const parts = rest.split('|').map((part) => {
    const keys = [...part.matchAll(KEY)].filter(({ index }) => !isQuoted(part, index));
    keys.forEach(({ 0: written, 1: key, index }, i) => {
      tags.push([key, valueOf(key, part.slice(index + written.length, keys[i + 1]?.index))]);
    });
    return trimmed(part.slice(0, keys[0]?.index));
  });
  return { parts: parts.length > 1 ? parts : [], tags };
}

export function saysCircular(tags: ParsedHeader['tags']): boolean {
  return tags.some(([key, value]) =>
    /^((is_?)?circular=(true|yes|y|t|1)|topology=circular)$/i.test(`${key}=${value}`),
  );
}

function valueOf(key: string, text: string): string {
  const quotation = /^"([^"]*)"/.exec(text);
  if (quotation) return quotation[1];
  const value = trimmed(text.split(';', 1)[0]);
  const word = (AMOUNT.test(key) ? /^\d\S*/ : ONE_WORD).exec(value)?.[0];
  return word ? trimmed(word) : value;
}

function isQuoted(text: string, at: number): boolean {
  const opening = text.lastIndexOf('"', at);
  return opening > 0 && text[opening - 1] === '=' && text.includes('"', at);
}

const trimmed = (text: string): string => text.replace(/(?<![\s;,])[\s;,]+$/, '').trim();
const unquoted = (text: string): string => text.replace(/^"(.*)"$/, '$1');
