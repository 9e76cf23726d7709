import { distinctWords } from '../../engine/construction/novelty.ts';
import type { PrefixFreeParser } from '../../engine/construction/prefixFreeParser.ts';
import type { Kind } from '../../engine/kinds/segmentIndex.ts';
import { TEXT_KINDS } from '../../engine/kinds/textKinds.ts';

/** Leaves room below 2^31 for the padding of the parse. */
const MOST_SYMBOLS = 2_000_000_000;
/** What a `runs` build holds, both sides at once, for each dictionary symbol and each phrase. */
const BYTES_PER_DICTIONARY_SYMBOL = 25;
const BYTES_PER_PHRASE = 42;
const MEMORY_BUDGET = 950_000_000;
/** Past so many distinct words for each letter, `runs` is over 1.5 times the size of `fm`. */
const NOVELTY_FOR_FM = 0.18;
/** Below this, every kind is small. */
const LETTERS_WORTH_CHOOSING = 10_000;

/** With the separators. */
export function mostSymbols(kind: Kind): number {
  return kind === 'runs' ? MOST_SYMBOLS : TEXT_KINDS[kind].builder.segmentLetters;
}

export function hasRoom(parser: PrefixFreeParser, kind: Kind, nextLetters: number): boolean {
  if (parser.letters + parser.records + nextLetters > mostSymbols(kind)) return false;
  const memory =
    parser.dictionary.end * BYTES_PER_DICTIONARY_SYMBOL + parser.phrases * BYTES_PER_PHRASE;
  return kind !== 'runs' || memory < MEMORY_BUDGET;
}

/** The parse is made anyway, and its dictionary says how repetitive the letters are. */
export function chooseKind({ dictionary, letters }: PrefixFreeParser): Kind {
  const most = letters * NOVELTY_FOR_FM;
  const isVaried =
    letters >= LETTERS_WORTH_CHOOSING && dictionary.end > most && distinctWords(dictionary) > most;
  return isVaried ? 'fm' : 'runs';
}
