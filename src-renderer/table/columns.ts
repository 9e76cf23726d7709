/** The columns that give way to the letters, in that order, with about their widths in pixels. */
const YIELDING = { share: 74, strands: 98, dates: 172 };

export type YieldingColumn = keyof typeof YIELDING;

/** Those of `wanted` that fit in `room` pixels. */
export function columnsThatFit(wanted: YieldingColumn[], room: number): YieldingColumn[] {
  const width = wanted.reduce((sum, column) => sum + YIELDING[column], 0);
  return width <= room || wanted.length === 0 ? wanted : columnsThatFit(wanted.slice(1), room);
}
