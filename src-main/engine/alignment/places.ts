import { allocateSymbols, type Symbols } from '../symbols.ts';

/** A pattern ready to be aligned: its place `i` accepts `symbol` where `table[rows[i] + symbol]` is 1. */
export interface Places {
  rows: Int32Array;
  table: Uint8Array;
}

const CODE_POINTS = 0x110000;
let identity: Uint8Array | undefined;

/** Places that share a set share a row. */
export function placesOf(letterSets: readonly (readonly number[])[], alphabetSize: number): Places {
  const offsets = new Map<readonly number[], number>();
  const rows = new Int32Array(letterSets.length);
  letterSets.forEach((set, place) => {
    if (!offsets.has(set)) offsets.set(set, offsets.size * alphabetSize);
    rows[place] = offsets.get(set) ?? 0;
  });
  const table = new Uint8Array(offsets.size * alphabetSize);
  for (const [set, offset] of offsets) for (const symbol of set) table[offset + symbol] = 1;
  return { rows, table };
}

/** Each place accepts its own code point alone. The rows overlap, so that one 1 serves them all. */
export function literalPlaces(letters: Symbols): Places {
  identity ??= new Uint8Array(2 * CODE_POINTS).fill(1, CODE_POINTS, CODE_POINTS + 1);
  const rows = new Int32Array(letters.length);
  for (let place = 0; place < rows.length; place++) rows[place] = CODE_POINTS - letters[place];
  return { rows, table: identity };
}

export function somePlaces({ rows, table }: Places, from: number, to: number): Places {
  return { rows: rows.subarray(from, to), table };
}

export function reversedPlaces({ rows, table }: Places): Places {
  return { rows: rows.slice().reverse(), table };
}

export function codePoints(text: string): Symbols {
  const letters = allocateSymbols(/[^\0-\xff]/.test(text) ? CODE_POINTS : 0x100, text.length);
  let size = 0;
  for (let unit = 0; unit < text.length; unit++)
    if ((letters[size++] = text.codePointAt(unit) ?? 0) > 0xffff) unit++;
  return letters.subarray(0, size);
}
