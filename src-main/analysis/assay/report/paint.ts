import {
  JUDGED,
  judgedOf,
  type Verdict,
  VERDICT_LABELS,
  type VerdictCounts,
} from '../../../common/assays.ts';
import { html, type Html } from '../../../reports/html.ts';
import { rounded } from './parts.ts';

export const COLOURS: Record<Verdict, string> = {
  exact: '#0072b2',
  mismatched: '#56b4e9',
  at_risk: '#e69f00',
  failed: '#b3261e',
  unsequenced: '#b4bac4',
  absent: '#e3e6eb',
};

const HATCH_GAP = 5;
/** One sample among thousands still shows. */
const THINNEST = 1;

export type Box = [x: number, y: number, width: number, height: number];

export const box = ([x, y, width, height]: Box, fill: string): Html =>
  html`<path
    d="M${rounded(x)} ${rounded(y)}h${rounded(width)}v${rounded(height)}h${rounded(-width)}z"
    fill="${fill}"
  />`;

/** In grey, exact looks like failed and mismatched like at risk, so trouble is hatched. */
export function painted(verdict: Verdict, area: Box): Html {
  const plain = box(area, COLOURS[verdict]);
  if (verdict !== 'at_risk' && verdict !== 'failed') return plain;
  const isFailed = verdict === 'failed';
  const lines = diagonals(area, false) + (isFailed ? diagonals(area, true) : '');
  return html`${plain}<path class="hatch ${verdict}" d="${lines}" />`;
}

/** Drawn as lines, since printers blur an SVG pattern. */
function diagonals([x, y, width, height]: Box, isMirrored: boolean): string {
  let path = '';
  for (let sum = HATCH_GAP / 2; sum < width + height; sum += HATCH_GAP) {
    const [from, to] = [Math.max(0, sum - height), Math.min(width, sum)];
    const at = (across: number): string =>
      `${rounded(x + (isMirrored ? width - across : across))} ${rounded(y + sum - across)}`;
    path += `M${at(from)}L${at(to)}`;
  }
  return path;
}

/** The judged verdicts that occur, best first, laid end to end over `length`. */
export function stacked(
  counts: VerdictCounts,
  length: number,
): { verdict: Verdict; from: number; size: number }[] {
  const verdicts = JUDGED.filter((verdict) => counts[verdict] > 0);
  const sizes = verdicts.map((verdict) =>
    Math.max(THINNEST, (length * counts[verdict]) / judgedOf(counts)),
  );
  sizes[sizes.indexOf(Math.max(...sizes))] -= sizes.reduce((sum, size) => sum + size, 0) - length;
  let end = 0;
  return verdicts.map((verdict, i) => ({
    verdict,
    from: (end += sizes[i]) - sizes[i],
    size: sizes[i],
  }));
}

const SWATCH: Box = [0, 0, 14, 10];

export const swatch = (draw: (area: Box) => Html): Html =>
  html`<svg class="swatch" viewBox="${SWATCH.join(' ')}" aria-hidden="true">${draw(SWATCH)}</svg>`;

export const verdictName = (verdict: Verdict): Html =>
  html`<span class="keyed"
    >${swatch((area) => painted(verdict, area))}${VERDICT_LABELS[verdict]}</span
  >`;

export const verdictKey = (more: string): Html =>
  html`<p class="key">${JUDGED.map(verdictName)}<span>${more}</span></p>`;
