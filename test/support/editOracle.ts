/** Insertions and deletions by whole tables, as the specification words them. */

/** The distance from `wanted` to each prefix of `found`. */
export function prefixDistances(wanted, found, same = (one, other) => one === other) {
  let row = Array.from({ length: found.length + 1 }, (_, j) => j);
  for (let i = 1; i <= wanted.length; i++) {
    const next = [i];
    for (let j = 1; j <= found.length; j++)
      next[j] = Math.min(
        row[j] + 1,
        next[j - 1] + 1,
        row[j - 1] + (same(wanted[i - 1], found[j - 1]) ? 0 : 1),
      );
    row = next;
  }
  return row;
}

export const distance = (one, other) => prefixDistances([...one], [...other]).at(-1)!;

/** The occurrences in one strand's letters, read in the pattern's direction, from 0 and half-open. */
export function unbeaten(letters, circular, wanted, most, same) {
  const m = wanted.length;
  const size = letters.length;
  if (circular && m > size) return [];
  const candidates = [];
  for (let start = 0; start < size; start++) {
    const found = circular
      ? Array.from({ length: m + most }, (_, i) => letters[(start + i) % size])
      : letters.slice(start, start + m + most);
    prefixDistances(wanted, found, same).forEach((edits, length) => {
      if (edits <= most) candidates.push({ start, end: start + length, length, edits });
    });
  }
  const rivals = (circular ? [-2, -1, 0, 1, 2] : [0]).flatMap((turn) =>
    candidates.map((one) => ({
      ...one,
      start: one.start + turn * size,
      end: one.end + turn * size,
    })),
  );
  const beats = (a, b) => {
    if (Math.min(a.end, b.end) - Math.max(a.start, b.start) <= m / 2) return false;
    if (a.edits !== b.edits) return a.edits < b.edits;
    if (Math.abs(a.length - m) !== Math.abs(b.length - m))
      return Math.abs(a.length - m) < Math.abs(b.length - m);
    if (a.length !== b.length) return a.length < b.length;
    return a.edits > 0 && a.start < b.start;
  };
  return candidates.filter((one) => !rivals.some((rival) => beats(rival, one)));
}

/**
 * Of all alignments, the one with the fewest edits, then the fewest gaps. Of those, read from the
 * end, the first to pair two letters or to lengthen its gap, which leaves every gap furthest left.
 */
export function changes(wanted, found, same = (one, other) => one === other) {
  const known = new Map();
  const best = (i, j, after) => {
    if (i === 0 && j === 0) return { cost: 0, steps: '' };
    const key = `${i} ${j} ${after}`;
    if (known.has(key)) return known.get(key);
    const gap = (step) => (after === step ? 1000 : 1001);
    const ways = [
      i > 0 && j > 0 && ['=', i - 1, j - 1, same(wanted[i - 1], found[j - 1]) ? 0 : 1000],
      i > 0 && ['D', i - 1, j, gap('D')],
      j > 0 && ['I', i, j - 1, gap('I')],
    ]
      .filter(Boolean)
      .map(([step, a, b, cost]) => {
        const rest = best(a, b, step);
        return { step, cost: cost + rest.cost, steps: rest.steps + step };
      })
      .sort((a, b) => a.cost - b.cost || Number(b.step === after) - Number(a.step === after));
    known.set(key, ways[0]);
    return ways[0];
  };
  const names = [];
  let [i, j] = [0, 0];
  for (const [run] of best(wanted.length, found.length, '=').steps.matchAll(/=|D+|I+/g)) {
    const n = run.length;
    if (run[0] === 'D') names.push(n > 1 ? `del${i + 1}-${i + n}` : `del${i + 1}`);
    else if (run[0] === 'I') names.push(`ins${i}:${found.slice(j, j + n).join('')}`);
    else if (!same(wanted[i], found[j])) names.push(`${wanted[i]}${i + 1}${found[j]}`);
    if (run[0] !== 'I') i += n;
    if (run[0] !== 'D') j += n;
  }
  return names.join(' ');
}
