import {
  ASSAY_RULES,
  JUDGED,
  judgedOf,
  troubledOf,
  UNJUDGED,
  VERDICT_LABELS,
  type VerdictCounts,
} from '../../../common/assays.ts';
import { grouped } from '../../../common/words.ts';
import { html, type Html } from '../../../reports/html.ts';
import { painted, stacked, verdictKey } from './paint.ts';
import { FEW, isFew, NOTHING, shareOf } from './parts.ts';

const BAR = { width: 150, height: 10 };

export interface BarRow {
  label: string | Html;
  counts: VerdictCounts;
  /** Under the heading of a further column. */
  more?: Html;
}

const countCell = (count: number, style: string): Html =>
  html`<td class="n ${style} ${count === 0 ? 'nil' : ''}">${grouped(count)}</td>`;

function bar(counts: VerdictCounts): Html {
  const height = isFew(counts) ? BAR.height / 2 : BAR.height;
  const parts = stacked(counts, BAR.width).map(({ verdict, from, size }) =>
    painted(verdict, [from, (BAR.height - height) / 2, size, height]),
  );
  return html`<svg
    viewBox="0 0 ${BAR.width} ${BAR.height}"
    preserveAspectRatio="none"
    aria-hidden="true"
  >
    ${parts}
  </svg>`;
}

/** A stacked bar for each row, beside the numbers that it shows. */
export function verdictBars(heading: string, rows: BarRow[], moreHeading?: string): Html {
  const body = rows.map(({ label, counts, more = NOTHING }) => {
    const judged = judgedOf(counts);
    const isHigh = troubledOf(counts) > ASSAY_RULES.flaggedShare * judged;
    return html`<tr>
      <td class="name">${label}</td>
      <td class="bar">${judged > 0 ? bar(counts) : html`<span class="nil">none judged</span>`}</td>
      <td class="n">${grouped(judged)}</td>
      ${JUDGED.map((verdict) => countCell(counts[verdict], ''))}
      <td class="n ${troubledOf(counts) === 0 ? 'nil' : isHigh ? 'strong' : ''}">
        ${shareOf(troubledOf(counts), judged)}
      </td>
      ${UNJUDGED.map((verdict) => countCell(counts[verdict], 'aside'))} ${more}
    </tr>`;
  });
  const hasFew = rows.some(({ counts }) => judgedOf(counts) > 0 && isFew(counts));
  return html`${verdictKey(hasFew ? `Thin bar and †: ${FEW}` : '')}
    <table class="bars ${moreHeading ? 'crowded' : ''}">
      <thead>
        <tr>
          <th class="name">${heading}</th>
          <th>Share of judged</th>
          <th class="n">Judged</th>
          ${JUDGED.map((verdict) => html`<th class="n">${VERDICT_LABELS[verdict].replace('Mis', 'Mis\u00ad')}</th>`)}
          <th class="n">At&nbsp;risk or&nbsp;failed</th>
          <th class="n aside">Unse&shy;quenced</th>
          <th class="n aside">${VERDICT_LABELS.absent}</th>
          ${moreHeading ? html`<th class="n">${moreHeading}</th>` : NOTHING}
        </tr>
      </thead>
      ${body}
    </table>`;
}
