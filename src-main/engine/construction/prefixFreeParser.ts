import { grown } from '../growth.ts';
import type { Letters } from '../letters.ts';
import { FIRST_LETTER, SEPARATOR, TERMINATOR } from '../symbols.ts';
import { WINDOW, type Parse } from './parse.ts';
import { PhraseDictionary } from './phraseDictionary.ts';

/** One window in 64 hashes to a trigger. */
const TRIGGER_SHIFT = 26;
/** At three bits a symbol, a 32-bit word forgets whatever is older than WINDOW symbols. */
const WINDOW_SHIFT = 3;
const MIXER = 0x9e3779b1 | 0;
/** Stands for the separator among code points, none of which it is. */
const BOUNDARY = Uint32Array.of(0x110000);

export interface ParsedSegment {
  parse: Parse;
  /** The code point of each symbol. */
  alphabet: Int32Array;
  /** Where each record's letters start in the text, and where a next one's would. */
  recordStarts: Int32Array;
}

/** Scans records once, and keeps only their distinct phrases and the order of those. */
export class PrefixFreeParser {
  records = 0;
  letters = 0;
  phrases = 0;
  readonly dictionary = new PhraseDictionary();
  private sequence = new Int32Array(64);
  private recordStarts = new Int32Array(64);
  private readonly alphabet: number[] = new Array<number>(FIRST_LETTER).fill(-1);
  /** 0 for a letter not met yet. Only the pages that are touched take memory. */
  private readonly symbolOf = new Int32Array(BOUNDARY[0] + 1);
  private window = 0;
  private phraseHash = 0;

  constructor() {
    this.symbolOf[BOUNDARY[0]] = SEPARATOR;
    this.recordStarts[0] = 1;
    this.scan(BOUNDARY);
  }

  get alphabetSize(): number {
    return this.alphabet.length;
  }

  add(letters: Letters): void {
    this.extend(letters);
    this.endRecord();
  }

  /** Takes some more of the open record. */
  extend(letters: Letters): void {
    this.scan(letters);
    this.letters += letters.length;
  }

  endRecord(): void {
    this.scan(BOUNDARY);
    if (++this.records === this.recordStarts.length)
      this.recordStarts = grown(this.recordStarts, 0);
    this.recordStarts[this.records] = this.letters + this.records + 1;
  }

  /** The parse takes over this parser's arrays. */
  finish(): ParsedSegment {
    const { dictionary } = this;
    dictionary.reserve();
    dictionary.symbols.fill(TERMINATOR, dictionary.end, (dictionary.end += WINDOW));
    this.closePhrase();
    return {
      parse: {
        dictionary: dictionary.symbols.subarray(0, dictionary.starts[dictionary.count]),
        phraseStarts: dictionary.starts.subarray(0, dictionary.count + 1),
        sequence: this.sequence.subarray(0, this.phrases),
        textLength: this.letters + this.records + 2,
        alphabetSize: this.alphabet.length,
      },
      alphabet: Int32Array.from(this.alphabet),
      recordStarts: this.recordStarts.slice(0, this.records + 1),
    };
  }

  private scan(letters: Letters): void {
    for (let at = 0; at < letters.length;) {
      if (this.symbolOf[letters[at]] === 0) {
        this.symbolOf[letters[at]] = this.alphabet.push(letters[at]) - 1;
        this.dictionary.widen(this.alphabet.length);
      }
      at = this.extendPhrase(letters, at, Math.min(letters.length, at + this.dictionary.reserve()));
    }
  }

  /** Stops after a trigger, before a new letter, or at `stop`; gives the place. */
  private extendPhrase(letters: Letters, from: number, stop: number): number {
    const { symbolOf, dictionary } = this;
    const { symbols } = dictionary;
    let { window, phraseHash } = this;
    let end = dictionary.end;
    let at = from;
    let triggered = false;
    while (at < stop) {
      const symbol = symbolOf[letters[at]];
      if (symbol === 0) break;
      at++;
      symbols[end++] = symbol;
      window = ((window << WINDOW_SHIFT) + symbol) | 0;
      const mixed = Math.imul(window, MIXER);
      phraseHash = (phraseHash + (mixed ^ (mixed >>> 15))) | 0;
      if (mixed >>> TRIGGER_SHIFT !== 0) continue;
      // A window like NNN…N would make a phrase of every letter in a long run.
      triggered = symbols[end - WINDOW] !== symbol && symbols[end - WINDOW] !== TERMINATOR;
      if (triggered) break;
    }
    this.window = window;
    this.phraseHash = phraseHash;
    dictionary.end = end;
    if (triggered) this.closePhrase();
    return at;
  }

  private closePhrase(): void {
    if (this.phrases === this.sequence.length) this.sequence = grown(this.sequence, 0);
    this.sequence[this.phrases++] = this.dictionary.close(this.phraseHash);
    this.phraseHash = 0;
  }
}
