import {
  ASSAY_RULES,
  judgedOf,
  troubledShare,
  type VerdictCounts,
} from '../../../common/assays.ts';
import { grouped } from '../../../common/words.ts';
import { html, type Html } from '../../../reports/html.ts';
import type { AssaySummary, Breakdown } from '../types.ts';
import { type Box, box, COLOURS, swatch } from './paint.ts';
import { FEW, FLAGGED_SHARE, isFew, NOTHING, PAGE_WIDTH, rounded, shortened } from './parts.ts';

/** Each darker than the last, so they keep their order in grey. */
const LEVELS = [
  { upTo: ASSAY_RULES.flaggedShare, fill: '#e2eef7', label: `up to ${FLAGGED_SHARE}` },
  { upTo: 0.25, fill: '#f3c866', label: 'to 25%' },
  { upTo: 0.5, fill: '#d67f00', label: 'to 50%' },
  { upTo: 1, fill: COLOURS.failed, label: 'over 50%' },
];
/** An amplicon that drops out leaves N in the genomes that were sequenced with it. */
const MUCH_UNJUDGED = 0.25;
const ROWS_ON_A_PAGE = 100;
const TALLEST = 745;
const LETTER = 4.4;
const LONGEST_LABEL = 26;
const TOTALS = { labels: ['Judged', 'Unsequenced', 'Absent'], width: 26 };

const corner = ([x, y, width]: Box): Html =>
  html`<path class="corner" d="M${rounded(x + width)} ${rounded(y)}v4.5l-4.5 -4.5z" />`;
const shrunk = ([x, y, width, height]: Box): Box => [
  x + 0.3 * width,
  y + 0.2 * height,
  0.4 * width,
  0.6 * height,
];

function cell(counts: VerdictCounts, area: Box): Html {
  const judged = judgedOf(counts);
  const unjudged = counts.unsequenced + counts.absent;
  const { fill } = LEVELS.find(({ upTo }) => troubledShare(counts) <= upTo) ?? LEVELS[0];
  return html`${judged === 0 ? NOTHING : box(isFew(counts) ? shrunk(area) : area, fill)}${unjudged > MUCH_UNJUDGED * (judged + unjudged) ? corner(area) : NOTHING}`;
}

const KEY = html`<p class="key">
  <span>At risk or failed:</span>
  ${LEVELS.map(({ fill, label }) => html`<span class="keyed">${swatch((area) => box(area, fill))}${label}</span>`)}
  <span class="keyed">${swatch((area) => box(shrunk(area), LEVELS[2].fill))}${FEW}</span>
  <span class="keyed"
    >${swatch((area) => html`${box(area, LEVELS[0].fill)}${corner(area)}`)}over
    ${100 * MUCH_UNJUDGED}% unsequenced or absent</span
  >
  <span>Blank: none judged</span>
</p>`;

/** Assays by groups, a page at a time. */
export function heatMap(assays: AssaySummary[], { groups, counts }: Breakdown): Html {
  const pages = Math.ceil(assays.length / ROWS_ON_A_PAGE);
  const size = Math.ceil(assays.length / pages);
  const maps = Array.from({ length: pages }, (_, page) => {
    const part = <T>(all: T[]): T[] => all.slice(page * size, (page + 1) * size);
    return mapPage(part(assays), { groups, counts: part(counts) });
  });
  return html`${KEY}${maps}`;
}

function mapPage(assays: AssaySummary[], { groups, counts }: Breakdown): Html {
  const roomFor = (labels: string[]): number =>
    rounded(LETTER * Math.min(LONGEST_LABEL, Math.max(...labels.map(({ length }) => length))) + 10);
  const left = roomFor(['Samples', ...assays.map(({ assay }) => assay.name)]) + 8;
  const labelsEnd = roomFor([...TOTALS.labels, ...groups.map(({ value }) => value)]);
  const top = labelsEnd + roomFor(groups.map(({ samples }) => grouped(samples)));
  const step = Math.min(
    36,
    (PAGE_WIDTH - left - TOTALS.labels.length * TOTALS.width) / groups.length,
  );
  const line = Math.min(13, TALLEST / assays.length);
  const totalAt = (column: number): number =>
    rounded(left + groups.length * step + (column + 1) * TOTALS.width - 1);
  const upright = (x: number, y: number, text: string): Html =>
    html`<text transform="translate(${rounded(x)} ${y - 4}) rotate(-90)">${text}</text>`;

  const headings = groups.map(({ value, samples }, group) => {
    const x = left + (group + 0.5) * step + 2.5;
    return html`${upright(x, labelsEnd, shortened(value, LONGEST_LABEL))}${upright(x, top, grouped(samples))}`;
  });
  const rows = assays.map(({ assay, standing, counts: all }, row) => {
    const y = top + row * line;
    const baseline = rounded(y + line / 2 + 2.2);
    const totals = [judgedOf(all), all.unsequenced, all.absent].map(
      (total, column) =>
        html`<text x="${totalAt(column)}" y="${baseline}">${grouped(total)}</text>`,
    );
    return html`<text class="${standing === 'poor' ? 'strong' : ''}" x="${left - 4}" y="${baseline}"
        >${shortened(assay.name, LONGEST_LABEL)}</text
      >
      ${counts[row].map((some, group) => cell(some, [left + group * step, y, step - 0.8, line - 0.8]))}${totals}`;
  });
  return html`<svg
    class="chart map"
    viewBox="0 0 ${PAGE_WIDTH} ${rounded(top + assays.length * line + 2)}"
    role="img"
    aria-label="Heat map of the share at risk or failed"
  >
    ${headings}${TOTALS.labels.map((label, column) => upright(totalAt(column) - 2, top, label))}
    <path class="rule" d="M${left} ${labelsEnd}h${rounded(groups.length * step)}" />
    <g text-anchor="end">
      <text x="${left - 4}" y="${top - 6}">Samples</text>
      ${rows}
    </g>
  </svg>`;
}
