import { counted, grouped } from '../../../common/words.ts';
import { html, type Html } from '../../../reports/html.ts';
import type { Contents, Detail } from './contents.ts';
import { fewerGroups } from './fewerGroups.ts';
import { LETTER_KEY } from './letters.ts';
import { oligoTable } from './oligoTable.ts';
import { type Captions, FEW, FLAGGED_SHARE } from './parts.ts';
import { faultTable, productTable } from './productTables.ts';
import { timeChart } from './timeChart.ts';
import { verdictBars } from './verdictBars.ts';
import { findingList } from './verdictSection.ts';
import { ASSAY_RULES, recentSpan } from '../../../common/assays.ts';

const FULL = { chart: 96, variants: 6, faults: 8 };
const BRIEF = { chart: 48, variants: 3, faults: 3 };
const MOST_GROUPS = 56;

/** The figures and tables of one assay. Those of a scheme's amplicon are fewer and shorter. */
export function* evidenceSection(
  detail: Detail,
  { isScheme, byTime, byField, recent }: Contents,
  captions: Captions,
): Generator<Html> {
  const {
    assay: { name },
    index,
    evidence,
    counts,
    headline,
  } = detail;
  const room = isScheme ? BRIEF : FULL;
  yield html`<h2>Evidence for ${name}</h2>`;
  if (isScheme)
    yield html`<div class="lead">
      <p>${headline}</p>
      ${findingList(evidence.findings)}
    </div>`;
  if (byTime)
    yield html`<figure>
      ${captions.next('Figure', `${name}: verdicts by ${byTime.name}`, 'Shares of each period’s judged samples, over the numbers of samples.')}
      ${timeChart(byTime, index, room.chart)}
    </figure>`;

  const among = recent
    ? `recent judged samples (${grouped(evidence.recentJudged)}, ${recentSpan(recent)})`
    : 'them';
  const hasFew = [evidence.judged, evidence.recentJudged].some(
    (judged) => judged > 0 && judged < ASSAY_RULES.fewSamples,
  );
  const note =
    `Shares are of ${counted(evidence.judged, 'judged sample')}, beside ${grouped(counts.unsequenced)} unsequenced and ${grouped(counts.absent)} absent. ` +
    `▲ flags a change in over ${FLAGGED_SHARE} of ${among}. “At best” is the best verdict that a site allows.${hasFew ? ` †: ${FEW}.` : ''}`;
  yield html`<figure class="long">
    ${captions.next('Figure', `${name}: each oligo and the variants of its site`, note)}
    ${LETTER_KEY}${oligoTable(detail, room.variants)}
  </figure>`;

  if (evidence.faults.length > 0)
    yield html`<figure>
      ${captions.next('Table', `${name}: what the ${counted(counts.failed, 'failed sample')} ${counts.failed === 1 ? 'has' : 'have'} instead`, 'In the oligo’s direction: aligned beneath it, or in brackets between the neighbouring letters. A sample may have several causes.')}
      ${faultTable(evidence, room.faults)}
    </figure>`;
  if (isScheme) return;

  if (byField) {
    const shown = fewerGroups({ ...byField, counts: [byField.counts[index]] }, MOST_GROUPS);
    const rows = shown.groups.map(({ value }, group) => ({
      label: value,
      counts: shown.counts[0][group],
    }));
    yield html`<figure class="${rows.length > 20 ? 'long' : ''}">
      ${captions.next('Figure', `${name}: verdicts by ${byField.name}`, shown.note)}
      ${verdictBars(byField.name, rows)}
    </figure>`;
  }
  if (evidence.products.length > 0)
    yield html`<figure>
      ${captions.next('Table', `${name}: ${counted(evidence.distinctProducts, 'distinct product')}`, 'Commonest first, from the forward primer’s 5′ end. A sample may have several.')}
      ${productTable(evidence)}
    </figure>`;
}
