import { judgedOf, troubledOf, type VerdictCounts } from '../../../common/assays.ts';
import { grouped } from '../../../common/words.ts';
import { html, type Html } from '../../../reports/html.ts';
import type { Grouping } from './contents.ts';
import { painted, stacked, verdictKey } from './paint.ts';
import { FEW, isFew, NOTHING, PAGE_WIDTH, rounded } from './parts.ts';

const LEFT = 82;
const TOP = 6;
const LINE = 11;
const DIGIT = 5.2;
const WIDEST_COLUMN = 64;
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const NUMBERS: [label: string, of: (counts: VerdictCounts) => number][] = [
  ['Judged', judgedOf],
  ['At risk or failed', troubledOf],
  ['Unsequenced', ({ unsequenced }) => unsequenced],
  ['Absent', ({ absent }) => absent],
];

interface Period {
  value: string;
  counts: VerdictCounts;
}

/** A column for each period over its numbers, in as many bands as those need. */
export function timeChart({ groups, counts }: Grouping, assay: number, height: number): Html {
  const periods = groups.map(({ value }, group) => ({ value, counts: counts[assay][group] }));
  // A long number may reach over its column's edge, towards a shorter one.
  const lengths = groups.map(({ samples }) => Math.max(4, grouped(samples).length - 1));
  const digits = Math.max(...lengths.map((length, i) => (length + (lengths[i + 1] ?? length)) / 2));
  const bands = Math.ceil(periods.length / Math.floor((PAGE_WIDTH - LEFT) / (digits * DIGIT + 2)));
  const size = Math.ceil(periods.length / bands);
  const step = Math.min(WIDEST_COLUMN, (PAGE_WIDTH - LEFT) / size);
  const hasFew = periods.some(({ counts }) => judgedOf(counts) > 0 && isFew(counts));
  return html`${verdictKey(hasFew ? `Thin column: ${FEW}` : '')}
  ${Array.from({ length: bands }, (_, i) => band(periods.slice(i * size, (i + 1) * size), step, height))}`;
}

/** The year, and the month or quarter within it. */
function labelOf(value: string): [year: string, part: string] {
  const [, year, part] = /^(\d{4})\W*(.*)$/.exec(value) ?? ['', 'date', 'No'];
  return part ? [year, MONTHS[Number(part) - 1] ?? part] : ['', year];
}

function band(periods: Period[], step: number, height: number): Html {
  const bottom = TOP + height;
  const right = rounded(LEFT + periods.length * step);
  const numberAt = (row: number): number => bottom + (row + 3) * LINE + 3;
  const columns = periods.map(({ value, counts }, i) => {
    const middle = rounded(LEFT + (i + 0.5) * step);
    const width = step * (isFew(counts) ? 0.3 : 0.82);
    const [year, part] = labelOf(value);
    const startsYear = i === 0 || labelOf(periods[i - 1].value)[0] !== year;
    const numbers = NUMBERS.map(([, of], row) => {
      const style = of(counts) === 0 ? 'nil' : of === troubledOf ? 'troubled' : '';
      return html`<text class="${style}" x="${middle}" y="${numberAt(row)}"
        >${grouped(of(counts))}</text
      >`;
    });
    return html`${stacked(counts, height).map(({ verdict, from, size }) =>
        painted(verdict, [middle - width / 2, TOP + from, width, size]),
      )}
      <text x="${middle}" y="${bottom + LINE}">${part}</text>
      ${startsYear ? html`<text x="${middle}" y="${bottom + 2 * LINE - 1}">${year}</text>` : NOTHING}
      ${numbers}`;
  });
  const scale = [0, 50, 100].map((share) => {
    const y = bottom - (height * share) / 100;
    return html`<path class="rule" d="M${LEFT - 3} ${y}H${right}" /><text
        x="${LEFT - 6}"
        y="${y + 3}"
        >${share}%</text
      >`;
  });
  return html`<svg
    class="chart"
    viewBox="0 0 ${PAGE_WIDTH} ${numberAt(NUMBERS.length) - 5}"
    role="img"
    aria-label="Verdicts over time"
  >
    <g text-anchor="end">
      ${scale}
      ${NUMBERS.map(([label], row) => html`<text x="${LEFT - 6}" y="${numberAt(row)}">${label}</text>`)}
    </g>
    <path class="rule" d="M0 ${numberAt(0) - LINE + 1}H${right}" />
    <g text-anchor="middle">${columns}</g>
  </svg>`;
}
