import { counted, grouped } from '../../common/words.ts';
import { UsageError } from '../../common/errors.ts';
import {
  DEFAULT_FLANK,
  DEFAULT_LINE_FLANK,
  editsAt,
  LIMITS,
  mostEdits,
} from '../../common/limits.ts';
import type { TextType } from '../../engine/letters.ts';
import { AMBIGUOUS } from '../../engine/query/alphabets.ts';
import type { Question } from '../../engine/query/hits.ts';
import { readPattern } from './readPattern.ts';
import type { Collection } from './collection.ts';
import type { Samples } from './samples.ts';
import type { QueryOptions } from './types.ts';

const WHOLE_WORD_NOTICE =
  'With edits, a site counts as a whole word only if its nearest match is one. A word that differs by its length near an end may be missed, as "colour" is for "color".';

/** The engine's question, and what else came of reading the pattern and the options. */
export interface Asked extends Question {
  samples: Samples | undefined;
  /** Finds the letters that hide a context. */
  hide: RegExp | undefined;
  notices: string[];
}

/** Fills in the defaults, and refuses what is past a limit. */
export function resolveOptions(given: Partial<QueryOptions>, type: TextType): QueryOptions {
  const flank = given.line ? DEFAULT_LINE_FLANK : DEFAULT_FLANK;
  const options: QueryOptions = {
    left: given.left ?? flank,
    right: given.right ?? flank,
    strand: given.strand ?? 'both',
    mismatches: given.mismatches ?? 0,
    ...(given.edits !== undefined && { edits: given.edits }),
    ...(given.identity !== undefined && { identity: given.identity }),
    literal: given.literal ?? false,
    ignoreCase: given.ignoreCase ?? false,
    ...(given.line && { line: true }),
    ...(given.word && { word: true }),
    ...(given.loose && { loose: true }),
    where: given.where ?? [],
    noAmbiguous: given.noAmbiguous ?? false,
    minCount: given.minCount ?? 1,
    ...(given.per !== undefined && { per: given.per }),
    ...(given.at !== undefined && { at: given.at }),
  };
  requireRange('The left length', options.left, LIMITS.contextLetters);
  requireRange('The right length', options.right, LIMITS.contextLetters);
  requireRange('The number of mismatches', options.mismatches, LIMITS.mismatches);
  requireOneNearness(options);
  if (!['both', 'plus', 'minus'].includes(options.strand))
    throw new UsageError('The strand is both, plus or minus.');
  if (options.strand === 'minus' && type !== 'dna') {
    throw new UsageError(`Only DNA has a minus strand, and this collection is ${type}.`);
  }
  return options;
}

export function toQuestion(
  collection: Collection,
  typed: string,
  options: QueryOptions,
  checkpoint: () => void = () => {},
): Asked {
  const { type } = collection.info;
  const { left, right, mismatches, strand } = options;
  const pattern = readPattern(typed, type, options);
  if (mismatches >= pattern.letters.length) {
    throw new UsageError(
      `The number of mismatches must be less than the pattern's length, which is ${pattern.letters.length}.`,
    );
  }
  const edits = allowedEdits(options, pattern.letters.length);
  const selection = collection.select(options);
  const samples = collection.samples(options.per);
  return {
    pattern,
    left,
    right,
    mismatches,
    edits,
    rules: textRules(options, type),
    plus: strand !== 'minus',
    minus: type === 'dna' && strand !== 'plus',
    selected: selection?.selected,
    checkpoint,
    samples,
    hide: options.noAmbiguous ? AMBIGUOUS[type] : undefined,
    notices: [
      ...pattern.notices,
      ...(edits > 0 && options.word ? [WHOLE_WORD_NOTICE] : []),
      ...(selection?.notices ?? []),
      ...(samples?.notices ?? []),
    ],
  };
}

/** Whether rows tell their edits, even where none is allowed. */
export function hasEdits({ edits, identity }: QueryOptions): boolean {
  return edits !== undefined || identity !== undefined;
}

function requireOneNearness(options: QueryOptions): void {
  const { mismatches, edits, identity, loose } = options;
  if (!hasEdits(options)) return;
  if (mismatches > 0 || (edits !== undefined && identity !== undefined))
    throw new UsageError('Give only one of mismatches, edits and identity.');
  if (edits !== undefined)
    requireRange('The number of edits', edits, mostEdits(LIMITS.patternLetters));
  if (identity !== undefined && !(identity >= LIMITS.leastIdentity && identity <= 100))
    throw new UsageError(`The identity must be a percentage from ${LIMITS.leastIdentity} to 100.`);
  if (loose && (edits ?? 100 - (identity ?? 100)) > 0)
    throw new UsageError('A loose match cannot take edits too.');
}

function allowedEdits({ edits = 0, identity }: QueryOptions, length: number): number {
  if (identity !== undefined) return editsAt(identity, length);
  if (edits <= mostEdits(length)) return edits;
  throw new UsageError(
    `Edits may be at most a fifth of the pattern's length: ${grouped(mostEdits(length))} for its ${counted(length, 'letter')}.`,
  );
}

function textRules(
  { line = false, word = false, loose = false, ignoreCase, mismatches }: QueryOptions,
  type: TextType,
): Question['rules'] {
  if (!line && !word && !loose) return undefined;
  if (type !== 'text')
    throw new UsageError(
      `--line, --word and --loose are for text, and this collection is ${type}.`,
    );
  if (loose && mismatches > 0)
    throw new UsageError('A loose match has no fixed length, so it cannot take mismatches too.');
  return { line, word, loose, ignoreCase };
}

export function requireRange(name: string, value: number, most: number, least = 0): void {
  if (!Number.isInteger(value) || value < least || value > most) {
    throw new UsageError(
      `${name} must be a whole number from ${least} to the limit of ${grouped(most)}.`,
    );
  }
}
