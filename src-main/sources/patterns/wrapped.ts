import type { Line } from './listed.ts';

/** Sequence files wrap at 50 to 100 letters, and few primers are this long. */
const NARROWEST_WRAP = 40;
/** Text set in a proportional font wraps unevenly. */
const RAGGEDNESS = 0.85;

/** Whether the lines are one long sequence, as copied from a FASTA or GenBank record. */
export function isWrapped(lines: Line[]): boolean {
  if (
    lines.length < 2 ||
    !lines.every(({ text }) => /^(\d+\s+)?[A-Za-z*.\s-]+(\s\d+)?$/.test(text))
  )
    return false;
  const words = lines.map(({ text }) => text.replace(/\d/g, '').trim().split(/\s+/));
  const areBlocks = words.every(
    (some) =>
      some.slice(1, -1).every(({ length }) => length === some[0].length) &&
      some[some.length - 1].length <= some[0].length,
  );
  const lengths = words.map((some) => some.join('').length);
  const last = lengths.pop() ?? 0;
  const widest = lengths.reduce((a, b) => Math.max(a, b));
  const narrowest = lengths.reduce((a, b) => Math.min(a, b));
  const isEven = narrowest === widest || (narrowest >= 60 && narrowest >= RAGGEDNESS * widest);
  return (
    areBlocks &&
    isEven &&
    narrowest >= NARROWEST_WRAP &&
    last <= widest &&
    (widest >= 50 || lengths.length > 1)
  );
}
