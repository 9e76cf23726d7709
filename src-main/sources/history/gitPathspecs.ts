import { isAbsolute, posix } from 'node:path';

/** `:(MAGIC,…)PATTERN`, or `:SIGNS:PATTERN`, whose second colon is optional. */
const PARTS = /^(?::\(([^)]*)\)|:([/!^]*):?)?(.*)$/s;
const WILDCARD = /[*?[\\]/;

export interface Pathspec {
  /** In git's long form, such as `exclude` and `top`. */
  magic: string[];
  pattern: string;
}

export function parsePathspec(text: string): Pathspec {
  const [, words = '', signs = '', pattern] = PARTS.exec(text) ?? [];
  const signed = Array.from(signs, (sign) => (sign === '/' ? 'top' : 'exclude'));
  return { magic: [...words.split(',').filter(Boolean), ...signed], pattern };
}

export const spelled = ({ magic, pattern }: Pathspec): string => `:(${magic.join()})${pattern}`;
export const isExclusion = (text: string): boolean => parsePathspec(text).magic.includes('exclude');
export const literally = (path: string): string => spelled({ magic: ['literal'], pattern: path });

/** Whether a path would mean more than itself as a pathspec. */
export const isSpecial = (path: string): boolean => WILDCARD.test(path) || path.startsWith(':');

/** The pathspecs, from the top, that select within `inner`. They are spelled as a user would. */
export function pathspecsWithin(inner: string, pathspecs: string[]): string[] {
  const moved = pathspecs.map((text) => {
    const { magic, pattern } = parsePathspec(text);
    if (magic.includes('top') || isAbsolute(pattern)) return text;
    const path = posix.join(inner, pattern);
    const shared = inner.split('/').findIndex((name, depth) => name !== path.split('/')[depth]);
    const folder = inner.split('/', shared < 0 ? undefined : shared).join('/');
    if (!isSpecial(folder)) return text.slice(0, text.length - pattern.length) + path;
    // This is how git itself keeps a folder's name from being read as a pattern.
    return spelled({ magic: [...magic, `prefix:${Buffer.byteLength(folder)}`], pattern: path });
  });
  if (!pathspecs.every(isExclusion)) return moved;
  return [isSpecial(inner) ? literally(inner) : inner, ...moved];
}
