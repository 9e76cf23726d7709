/** Browsers lay out nothing much taller, which is where the usual virtual lists stop. */
const MOST_HEIGHT = 8_000_000;

export interface Scrolling {
  /** Of the scrolled element. */
  height: number;
  /** How many pixels of rows one pixel of scrolling passes. */
  scale: number;
}

export function scrolling(rows: number, viewport: number, rowHeight: number): Scrolling {
  const full = rows * rowHeight;
  return full <= MOST_HEIGHT
    ? { height: full, scale: 1 }
    : { height: MOST_HEIGHT, scale: (full - viewport) / (MOST_HEIGHT - viewport) };
}

export function visiblePlaces(
  rows: number,
  viewport: number,
  rowHeight: number,
  scrollTop: number,
): number[] {
  const first = Math.floor((scrollTop * scrolling(rows, viewport, rowHeight).scale) / rowHeight);
  const length = Math.min(rows - first, Math.ceil(viewport / rowHeight) + 1);
  return Array.from({ length }, (_, i) => first + i);
}

/** The nearest scroll position that shows a whole row. */
export function scrollToShow(
  place: number,
  rows: number,
  viewport: number,
  rowHeight: number,
  scrollTop: number,
): number {
  const { scale } = scrolling(rows, viewport, rowHeight);
  return Math.max(
    Math.ceil(((place + 1) * rowHeight - viewport) / scale),
    Math.min(scrollTop, Math.floor((place * rowHeight) / scale)),
  );
}
