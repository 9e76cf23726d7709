import { AmbitError, UsageError } from '../../common/errors.ts';
import type { PatternList } from '../../sources/patterns/readPatterns.ts';
import type { Collection } from './collection.ts';
import { toQuestion } from './options.ts';
import { isBare } from './readPattern.ts';
import type { NamedPattern, QueryOptions } from './types.ts';

export interface Panel {
  /** As written: what their spelling drops is told when they are searched. */
  patterns: NamedPattern[];
  notices: string[];
}

/** On demand, so that a single pattern does not wait for it. */
const reader = () => import('../../sources/patterns/readPatterns.ts');

/** Reads a pattern file, and refuses it whole if one pattern is wrong. */
export async function loadPatterns(
  path: string,
  collection: Collection,
  options: QueryOptions,
): Promise<Panel> {
  const { readPatterns } = await reader();
  return checked(await readPatterns(path, collection.info.type), path, collection, options);
}

/** The same for pasted text, in which a long sequence may be wrapped over several lines. */
export async function pastedPatterns(
  text: string,
  collection: Collection,
  options: QueryOptions,
): Promise<Panel> {
  const { PASTED, readPastedPatterns } = await reader();
  return checked(await readPastedPatterns(text, collection.info.type), PASTED, collection, options);
}

function checked(
  { patterns, notices }: PatternList,
  shown: string,
  collection: Collection,
  options: QueryOptions,
): Panel {
  // A wrong condition or field is no line's fault.
  collection.select(options);
  collection.samples(options.per);
  // Bare patterns of one length are right or wrong together.
  const soundLengths = new Set<number>();
  for (const { pattern, line, source = shown } of patterns) {
    if (isBare(pattern, collection.info.type)) {
      if (soundLengths.has(pattern.length)) continue;
      soundLengths.add(pattern.length);
    }
    try {
      toQuestion(collection, pattern, options);
    } catch (error) {
      throw error instanceof UsageError
        ? new AmbitError(`${source}, line ${line}: ${error.message}`)
        : error;
    }
  }
  return { patterns: patterns.map(({ pattern, name }) => ({ pattern, name })), notices };
}
