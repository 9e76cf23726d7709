import type { Line } from './layout.ts';
import type { BandKind } from './palette.ts';
import { textWidth } from './textWidth.ts';
import type { Span } from './viewport.ts';
import { rowName, type Terms } from './wording.ts';

export interface LegendItem {
  kind: BandKind | 'edit' | 'parting' | 'edge' | 'borrowed';
  label: string;
  x: number;
  /** From 0. */
  line: number;
}

export const LEGEND_LINE = 20;
const MARGIN = 14;
/** In pixels of the whole map. What is smaller is not looked up. */
const SPECK = 2;

/** What the rows on the page need explained, wrapped to a width. */
export function legendOf(lines: Line[], terms: Terms, whole: Span, width: number): LegendItem[] {
  const rows = lines.map(({ row }) => row);
  const stretches = rows.flatMap((row) => row.stretches);
  const flanks = rows.flatMap(({ flanks }) => [flanks.left, flanks.right]);
  const least = (SPECK * (whole.to - whole.from)) / width;
  const has = (kind: BandKind): boolean =>
    stretches.some((stretch) => stretch.kind === kind && stretch.to - stretch.from >= least);
  const reference = rowName(terms.reference);
  const all: [LegendItem['kind'], string, boolean][] = [
    ['match', 'Match', true],
    ['inPlace', `As in ${reference}`, true],
    [
      'edit',
      'Edits',
      stretches.some(({ source }) => source?.edits) || rows.some((row) => row.changes),
    ],
    ['moved', 'Moved', has('moved')],
    ['inverted', 'Inverted', has('inverted')],
    ['kindred', 'As in a row above', has('kindred')],
    ['unrelated', `Not in ${reference}`, has('unrelated')],
    ['unread', `Run of ${terms.unknown}`, has('unread')],
    ['uncompared', 'Not compared', has('uncompared')],
    ['parting', 'Parts here', flanks.some(({ reach }) => reach.end === 'parting')],
    ['edge', 'Record’s edge', flanks.some(({ isCut }) => isCut)],
    ['borrowed', 'Genes of another context', rows.some((row) => row.featuresFrom !== undefined)],
  ];
  let [x, line] = [MARGIN, 0];
  return all
    .filter(([, , isNeeded]) => isNeeded)
    .map(([kind, label]) => {
      const own = 31 + textWidth(label, 11);
      if (x + own > width + MARGIN) [x, line] = [MARGIN, line + 1];
      x += own;
      return { kind, label, x: x - own, line };
    });
}
