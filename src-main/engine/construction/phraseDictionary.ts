import { grown } from '../growth.ts';
import { allocateSymbols, type Symbols } from '../symbols.ts';
import { LONG_PHRASE, WINDOW } from './parse.ts';

/**
 * The distinct phrases so far, followed by the open one. Writing the open phrase in place means
 * that a new phrase is never copied and a known one is dropped by rewinding.
 */
export class PhraseDictionary {
  symbols: Symbols = new Uint8Array(1 << 12);
  /** The first phrase opens with terminators. */
  end = WINDOW;
  starts = new Int32Array(64);
  count = 0;
  /** How many of the symbols are in long phrases. */
  longSymbols = 0;
  /** Open addressing over pairs: a hash, and its phrase's number plus one. */
  private slots = new Int32Array(256);

  /** Room for some more symbols, and for the window that the next phrase starts with. */
  reserve(): number {
    if (this.symbols.length - this.end < 4 * WINDOW) this.symbols = grown(this.symbols, 0);
    return this.symbols.length - this.end - 2 * WINDOW;
  }

  widen(alphabetSize: number): void {
    if (alphabetSize <= 2 ** (8 * this.symbols.BYTES_PER_ELEMENT)) return;
    const wider = allocateSymbols(alphabetSize, this.symbols.length);
    wider.set(this.symbols);
    this.symbols = wider;
  }

  /** Ends the open phrase, starts the next with its last window, and gives its number. */
  close(hash: number): number {
    const { slots } = this;
    const mask = slots.length - 2;
    let slot = hash & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] !== hash || !this.openPhraseIs(slots[slot + 1] - 1)) continue;
      this.reopenAt(this.starts[this.count]);
      return slots[slot + 1] - 1;
    }
    slots[slot] = hash;
    slots[slot + 1] = ++this.count;
    if (this.count === this.starts.length) this.starts = grown(this.starts, 0);
    this.starts[this.count] = this.end;
    const length = this.end - this.starts[this.count - 1];
    if (length > LONG_PHRASE) this.longSymbols += length;
    this.reopenAt(this.end);
    if (this.count * 4 > slots.length) this.rehash();
    return this.count - 1;
  }

  private openPhraseIs(phrase: number): boolean {
    const { symbols, starts } = this;
    const known = starts[phrase];
    const open = starts[this.count];
    const length = this.end - open;
    if (starts[phrase + 1] - known !== length) return false;
    for (let i = 0; i < length; i++) if (symbols[known + i] !== symbols[open + i]) return false;
    return true;
  }

  private reopenAt(start: number): void {
    const { symbols } = this;
    for (let i = 0, from = this.end - WINDOW; i < WINDOW; i++)
      symbols[start + i] = symbols[from + i];
    this.end = start + WINDOW;
  }

  private rehash(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(old.length * 2));
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = old[from] & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}
