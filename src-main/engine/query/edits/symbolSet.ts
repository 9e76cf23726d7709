import type { Symbols } from '../../symbols.ts';

const ENTRY_BYTES = 64;
/** More arguments than this overflow the stack. */
const PIECE = 8192;

/** Distinct strings of symbols, each under a number. */
export class SymbolSet {
  bytes = 0;
  private readonly keys = new Set<string>();
  private readonly isWide: boolean;

  constructor(alphabetSize: number) {
    this.isWide = alphabetSize > 0x10000;
  }

  /** False where it was there already. */
  add(symbols: Symbols, number = 0): boolean {
    const units = this.isWide ? new Uint16Array(Uint32Array.from(symbols).buffer) : symbols;
    let key = `${number} `;
    for (let at = 0; at < units.length; at += PIECE)
      key += Reflect.apply(String.fromCharCode, null, units.subarray(at, at + PIECE)) as string;
    const { size } = this.keys;
    if (this.keys.add(key).size === size) return false;
    this.bytes += ENTRY_BYTES + key.length;
    return true;
  }
}
