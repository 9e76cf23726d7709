import type { Symbols } from './symbols.ts';

/** A copy of `array` with room for at least `length` items; doubling keeps appends linear. */
export function grown<T extends Symbols | Int32Array | Float64Array>(array: T, length: number): T {
  const Type = array.constructor as new (length: number) => T;
  const larger = new Type(Math.max(length, Math.min(array.length * 2, 2 ** 31 - 1)));
  larger.set(array);
  return larger;
}
