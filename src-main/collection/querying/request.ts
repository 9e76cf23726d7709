import { aFew, unmatchedNotice } from '../../common/words.ts';
import type { Collection } from './collection.ts';
import { isBare, readPattern } from './readPattern.ts';
import { hiddenNotice, UNCOUNTED_HIDDEN_NOTICE } from './search.ts';
import type { NamedPattern, QueryControl, QueryOptions } from './types.ts';

/** What every report is made from. */
export interface Request {
  collection: Collection;
  patterns: NamedPattern[];
  /** Where the patterns are part of a longer list: how many come before, and if any has a name. */
  within?: { before: number; hasNames: boolean };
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
  const { type } = collection.info;
  const patterns = given.map(({ pattern, name }) => ({
    pattern,
    name: name ?? (isBare(pattern, type) ? undefined : readPattern(pattern, type, options).name),
  }));
  return { collection, patterns, options, notices: new Notices() };
}

/** What crosses between threads of `Notices`. */
export interface NoticeData {
  hidden: number;
  unmatched: string[];
  /** For each pattern that has any, how many hold it only in hidden contexts. */
  onlyHidden: string[];
  texts: Set<string>;
}

/** Each notice once, however many patterns raise it. */
export class Notices implements NoticeData {
  hidden = 0;
  readonly unmatched: string[] = [];
  readonly onlyHidden: string[] = [];
  readonly texts = new Set<string>();

  add(...texts: string[]): void {
    for (const text of texts) this.texts.add(text);
  }

  /** Takes in those of the patterns that come next. */
  append({ hidden, unmatched, onlyHidden, texts }: NoticeData): void {
    this.hidden += hidden;
    for (const label of unmatched) this.unmatched.push(label);
    for (const words of onlyHidden) this.onlyHidden.push(words);
    for (const text of texts) this.texts.add(text);
  }

  list(): string[] {
    const isHiddenCounted = this.hidden > 0 && !this.texts.has(UNCOUNTED_HIDDEN_NOTICE);
    return [
      ...this.texts,
      ...(isHiddenCounted ? [hiddenNotice(this.hidden)] : []),
      ...(this.onlyHidden.length > 0
        ? [
            `Not listed, as the pattern is there but only in hidden contexts: ${aFew(this.onlyHidden)}.`,
          ]
        : []),
      ...(this.unmatched.length > 0 ? [unmatchedNotice(this.unmatched)] : []),
    ];
  }
}

/** The patterns in turn, counted for whoever shows progress. */
export function* eachPattern({ patterns, within, control }: Request): Generator<NamedPattern> {
  let number = within?.before ?? 0;
  for (const pattern of patterns) {
    if (control?.progress) Object.assign(control.progress, { pattern: ++number, contexts: 0 });
    yield pattern;
  }
}

/** Among the rows of many patterns, one that has none is easily missed. */
export function noteNoMatch({ patterns, within, notices }: Request, label: string): void {
  if (within || patterns.length > 1 || patterns[0].name !== undefined)
    notices.unmatched.push(label);
}

export function hasNames({ patterns, within }: Request): boolean {
  return within?.hasNames ?? patterns.some(({ name }) => name !== undefined);
}
