import { ASSAY_CAVEAT, judgedOf, recentSpan, troubledOf } from '../../../common/assays.ts';
import { counted, grouped } from '../../../common/words.ts';
import { html, type Html } from '../../../reports/html.ts';
import type { AssaySummary, Standing } from '../types.ts';
import type { Contents } from './contents.ts';
import { fewerGroups, fewerPeriods } from './fewerGroups.ts';
import { heatMap } from './heatMap.ts';
import { type Captions, FEW, FLAGGED_SHARE, isFew, NOTHING } from './parts.ts';
import { type BarRow, verdictBars } from './verdictBars.ts';

const STANDINGS: Record<Standing, string> = {
  good: 'Still good',
  poor: 'Needs attention',
  unknown: 'Cannot be judged',
};
const MOST_COLUMNS = 56;
const MOST_NAMED = 30;
const SHARES =
  'Shares are of the samples that can be judged. Unsequenced and absent samples count neither for nor against an assay.';

export const findingList = (findings: string[]): Html =>
  findings.length > 0
    ? html`<ul>
        ${findings.map((finding) => html`<li>${finding}</li>`)}
      </ul>`
    : NOTHING;

function standingRule({ recent, byTime }: Contents): Html {
  const basis = recent
    ? `recent judged samples are at risk or failed. Recent means ${recentSpan(recent)}, the latest ${counted(recent.samples, 'sample')}`
    : `judged samples are at risk or failed. ${byTime ? 'Too few samples have dates to tell which are recent' : 'The samples have no dates, so this report cannot say since when'}`;
  return html`<p class="note">
    An assay needs attention when over ${FLAGGED_SHARE} of ${basis}. <b>${ASSAY_CAVEAT}</b>
  </p>`;
}

function standingOf({ standing, recent, counts }: AssaySummary): string {
  const isUnsure = standing !== 'unknown' && isFew(recent ?? counts);
  return `${STANDINGS[standing].toLowerCase()}${isUnsure ? `, on ${FEW}` : ''}`;
}

/** A few assays, each with its verdict in words and as a bar. */
export function* panelVerdict(contents: Contents, captions: Captions): Generator<Html> {
  const { details, samples } = contents;
  const isPoor = ({ standing }: AssaySummary): number => Number(standing === 'poor');
  const verdicts = details
    .toSorted((a, b) => isPoor(b) - isPoor(a))
    .map(
      (detail) =>
        html`<div class="verdict ${detail.standing}">
          <h3>${detail.assay.name}: ${standingOf(detail)}</h3>
          <p>${detail.headline}</p>
          ${findingList(detail.evidence.findings)}
        </div>`,
    );
  const rows = details.flatMap(({ assay, counts, recent }): BarRow[] => [
    { label: html`<b>${assay.name}</b>`, counts },
    ...(recent ? [{ label: html`<span class="rest">recent only</span>`, counts: recent }] : []),
  ]);
  const bars = html`<figure>
    ${captions.next('Figure', `Verdicts of ${counted(samples, 'sample')}`, SHARES)}
    ${verdictBars('Assay', rows)}
  </figure>`;
  if (details.length === 1) return yield* [...verdicts, standingRule(contents), bars];
  // The findings of several assays may run past the first page, which must tell of them all.
  const glance = details.map(
    (detail) =>
      html`<p class="glance ${detail.standing}">
        <b>${detail.assay.name}</b>: ${standingOf(detail)}
      </p>`,
  );
  yield* [...glance, standingRule(contents), bars, html`<h2>Findings</h2>`, ...verdicts];
}

function named(assays: AssaySummary[]): string {
  const more = assays.length > MOST_NAMED ? ` and ${grouped(assays.length - MOST_NAMED)} more` : '';
  return `${assays
    .slice(0, MOST_NAMED)
    .map(({ assay }) => assay.name)
    .join(', ')}${more}`;
}

/** Many assays: which are in trouble, a heat map, and a table. */
export function* schemeVerdict(contents: Contents, captions: Captions): Generator<Html> {
  const { assays, troubled, details, byField, byTime } = contents;
  const [good, poor, unknown] = (['good', 'poor', 'unknown'] as const).map((wanted) =>
    assays.filter(({ standing }) => standing === wanted),
  );
  const recovered = troubled.filter(({ standing }) => standing !== 'poor');
  const unread = assays.filter(({ counts, recent }) => {
    const latest = recent ?? counts;
    return 3 * (latest.unsequenced + latest.absent) > judgedOf(latest);
  });
  const list = (words: string, some: AssaySummary[]): Html =>
    some.length > 0 ? html`<p><b>${words}:</b> ${named(some)}.</p>` : NOTHING;
  const of = (some: AssaySummary[]): string =>
    `${grouped(some.length)} of ${counted(assays.length, 'assay')}`;
  const [standing, title] =
    poor.length > 0
      ? ['poor', `${of(poor)} ${poor.length === 1 ? 'needs' : 'need'} attention`]
      : good.length > 0
        ? ['good', `${of(good)} ${good.length === 1 ? 'is' : 'are'} still good`]
        : ['unknown', 'No assay can be judged'];
  const worst = details.filter(({ standing }) => standing === 'poor');
  yield html`<div class="verdict ${standing} long">
    <h3>${title}</h3>
    ${
      worst.length > 0
        ? html`<ul>
            ${worst.map(({ assay, headline, evidence }) => html`<li><b>${assay.name}.</b> ${headline} ${evidence.findings[0] ?? ''}</li>`)}
          </ul>`
        : NOTHING
    }
    ${list('Also in need of attention', troubled.slice(worst.length, poor.length))}
    ${list(`At risk or failed in over ${FLAGGED_SHARE} of all judged samples, but not of recent ones`, recovered)}
    ${list(STANDINGS.unknown, unknown)}
    ${list(
      `Unsequenced or absent in over a quarter of ${contents.recent ? 'recent ' : ''}samples, which can hide a failure`,
      unread.filter((one) => !unknown.includes(one)),
    )}
  </div>`;
  yield standingRule(contents);
  const shown =
    details.length === 0
      ? 'Evidence is shown only for assays that are found to be in trouble.'
      : `This report shows the evidence for ${details.length < troubled.length ? `the worst ${details.length} of ` : ''}the ${counted(troubled.length, 'assay')} in trouble, without their products.`;
  yield html`<p class="note">
    ${shown} The workbook has the oligos, variants and products of every assay, and a report on
    fewer assays shows each in full.
  </p>`;

  const grouping = byField ?? byTime;
  if (grouping) {
    const columns = (byField ? fewerGroups : fewerPeriods)(grouping, MOST_COLUMNS);
    yield html`<figure>
      ${captions.next('Figure', `Share of judged samples at risk or failed, by assay and ${grouping.name}`, `Assays that need attention are in bold. ${columns.note}`)}
      ${heatMap(assays, columns)}
    </figure>`;
  }
  const rows = assays.map(({ assay, counts, recent, standing }): BarRow => {
    const stressed = (text: string): Html =>
      standing === 'poor' ? html`<b>${text}</b>` : html`${text}`;
    const share = recent && `${grouped(troubledOf(recent))} of ${grouped(judgedOf(recent))}`;
    return {
      label: stressed(assay.name),
      counts,
      more: share ? html`<td class="n">${stressed(share)}</td>` : undefined,
    };
  });
  yield html`<figure class="long">
    ${captions.next('Table', `Verdicts of ${counted(contents.samples, 'sample')} for each assay`, `${SHARES} Assays that need attention are in bold.`)}
    ${verdictBars('Assay', rows, contents.recent ? 'Recent at risk or failed' : undefined)}
  </figure>`;
}
