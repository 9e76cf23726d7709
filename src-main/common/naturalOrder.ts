const EXTENSIONS = /(\.[a-z][a-z\d]{0,4})+$/;

/** Words and numbers in turn. The extension would put `v1.txt` after `v1.1.txt`. */
const partsOf = (name: string): string[] =>
  name.toLowerCase().replace(EXTENSIONS, '').split(/(\d+)/);

const compare = <T>(one: T, other: T): number => Number(one > other) - Number(one < other);

/** As people number things: `v2` before `v10`, in any case, and the same in every locale. */
export function compareNaturally(one: string, other: string): number {
  const [a, b] = [partsOf(one), partsOf(other)];
  for (let i = 0; i < Math.min(a.length, b.length); i++) {
    const order = i % 2 === 0 ? compare(a[i], b[i]) : compare(BigInt(a[i]), BigInt(b[i]));
    if (order !== 0) return order;
  }
  return a.length - b.length || compare(one, other);
}
