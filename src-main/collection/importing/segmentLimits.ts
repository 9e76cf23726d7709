import type { Kind } from '../../engine/kinds/segmentIndex.ts';
import { TEXT_KINDS } from '../../engine/kinds/textKinds.ts';

/** Leaves room below 2^31 for the padding of the parse. */
const MOST_SYMBOLS = 2_000_000_000;
/** These two keep a segment's file under 4 GiB. */
const MOST_PACKED_DICTIONARY_BYTES = 1_000_000_000;
const MOST_MOVE_TABLE_RUNS = 120_000_000;

/** What a segment holds so far, by which its build's memory is foreseen. */
export interface Load {
  /** Letters and separators. */
  symbols: number;
  symbolBytes: number;
  /** The symbols of the distinct phrases, and of the long ones among them. */
  dictionary: number;
  longPhrases: number;
  /** The length of the parse. */
  phrases: number;
  runs: number;
  /** A reader holds each record whole. */
  longestRecordBytes: number;
}

/** The same with more letters, if they were all new. */
export function withMore(load: Load, letters: number): Load {
  return {
    ...load,
    symbols: load.symbols + letters + 1,
    dictionary: load.dictionary + 1.2 * letters,
    phrases: load.phrases + letters / 64,
    runs: load.runs + 0.75 * letters,
    longestRecordBytes: Math.max(load.longestRecordBytes, letters * load.symbolBytes),
  };
}

export function mostSymbols(kind: Kind): number {
  return kind === 'runs' || kind === 'packed'
    ? MOST_SYMBOLS
    : TEXT_KINDS[kind].builder.segmentLetters;
}

/** Whether the format can hold it, whatever the memory. */
export function isWithinFormat(kind: Kind, load: Load): boolean {
  if (load.symbols > mostSymbols(kind)) return false;
  if (kind === 'runs' && load.runs > MOST_MOVE_TABLE_RUNS) return false;
  return load.dictionary * load.symbolBytes <= MOST_PACKED_DICTIONARY_BYTES;
}

/** Node, our code, and a reader's buffers. */
export const BASE_BYTES = 130_000_000;
const THREAD_BYTES = 25_000_000;

/** The peak of a build on so many threads, in bytes. The factors are measured, and rounded up. */
export function buildBytes(kind: Kind, load: Load, threads: number): number {
  const { symbols, symbolBytes, dictionary, longPhrases, phrases, runs } = load;
  const parse = dictionary * symbolBytes + 4 * phrases;
  const fixed = BASE_BYTES + 2 * load.longestRecordBytes + parse;
  if (kind !== 'runs' && kind !== 'packed') {
    const { bytesForLetter, bytesForNewLetter = 0 } = TEXT_KINDS[kind].builder.memory;
    return fixed + symbols * (bytesForLetter + 2 * symbolBytes) + dictionary * bytesForNewLetter;
  }
  const common = 2 * parse + 12 * phrases;
  const [reverse, samples] =
    kind === 'runs'
      ? [common + 5 * dictionary + 11 * runs, 8 * phrases + 12 * runs]
      : [
          common + 3.5 * dictionary + 5 * longPhrases + 4 * runs * symbolBytes,
          14 * phrases + symbols / 8,
        ];
  if (threads === 1) return fixed + reverse + samples;
  const sharing =
    kind === 'packed' && threads > 2 ? 2 * common + threads * (THREAD_BYTES + dictionary / 4) : 0;
  return fixed + 2 * reverse + samples + sharing;
}
