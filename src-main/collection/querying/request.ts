import { unmatchedNotice } from '../../common/words.ts';
import type { Collection } from './collection.ts';
import { readPattern } from './readPattern.ts';
import { hiddenNotice } from './search.ts';
import type { NamedPattern, QueryControl, QueryOptions } from './types.ts';

/** What every report is made from. */
export interface Request {
  collection: Collection;
  patterns: NamedPattern[];
  options: QueryOptions;
  control?: QueryControl;
  /** Filled while the rows are read. */
  notices: Notices;
}

/** A pattern that is given no name may have one written with it, such as a FASTA header. */
export function createRequest(
  collection: Collection,
  given: NamedPattern[],
  options: QueryOptions,
): Request {
  const patterns = given.map(({ pattern, name }) => ({
    pattern,
    name: name ?? readPattern(pattern, collection.info.type, options).name,
  }));
  return { collection, patterns, options, notices: new Notices() };
}

/** Each notice once, however many patterns raise it. */
class Notices {
  hidden = 0;
  readonly unmatched: string[] = [];
  private readonly texts = new Set<string>();

  add(...texts: string[]): void {
    for (const text of texts) this.texts.add(text);
  }

  list(): string[] {
    return [
      ...this.texts,
      ...(this.hidden > 0 ? [hiddenNotice(this.hidden)] : []),
      ...(this.unmatched.length > 0 ? [unmatchedNotice(this.unmatched)] : []),
    ];
  }
}

/** The patterns in turn, counted for whoever shows progress. */
export function* eachPattern({ patterns, control }: Request): Generator<NamedPattern> {
  for (const [index, pattern] of patterns.entries()) {
    if (control?.progress) Object.assign(control.progress, { pattern: index + 1, contexts: 0 });
    yield pattern;
  }
}

/** Among the rows of many patterns, one that has none is easily missed. */
export function noteNoMatch({ patterns, notices }: Request, label: string): void {
  if (patterns.length > 1 || patterns[0].name !== undefined) notices.unmatched.push(label);
}

export function hasNames({ patterns }: Request): boolean {
  return patterns.some(({ name }) => name !== undefined);
}
