import { VERDICT_LABELS } from '../../../common/assays.ts';
import { changeNames } from '../../../common/changes.ts';
import { capitalised, counted, grouped } from '../../../common/words.ts';
import { html, type Html } from '../../../reports/html.ts';
import type { Evidence, OligoEvidence, VariantEvidence } from '../types.ts';
import { alignedLetters, oligoLetters } from './letters.ts';
import { countCells, NOTHING, shareOf } from './parts.ts';

const isRisky = ({ verdict }: VariantEvidence): boolean => verdict === 'at_risk';

/** The commonest, all that are flagged, and the commonest of those at risk, however rare. */
function shownOf(variants: VariantEvidence[], most: number): VariantEvidence[] {
  const judged = variants.filter(({ judged }) => judged > 0).sort((a, b) => b.judged - a.judged);
  const risky = judged.filter(isRisky).slice(0, most / 2);
  return judged.filter(
    (variant, rank) => rank < most || variant.flagged || risky.includes(variant),
  );
}

/** Each oligo with its variants aligned beneath it. */
export function oligoTable(evidence: Evidence, hasDates: boolean, most: number): Html {
  return html`<table class="oligos">
    <thead>
      <tr>
        <th>Oligo and its sites</th>
        <th>Changes</th>
        <th>At best</th>
        <th class="n" colspan="2">Judged</th>
        ${
          hasDates
            ? html`<th class="n">Recent</th>
                <th class="date">First seen</th>
                <th class="date">Last seen</th>`
            : NOTHING
        }
      </tr>
    </thead>
    ${evidence.oligos.map((oligo) => oligoRows(oligo, evidence, hasDates, most))}
  </table>`;
}

function oligoRows(
  oligo: OligoEvidence,
  { judged, recentJudged, oligos }: Evidence,
  hasDates: boolean,
  most: number,
): Html {
  const { role, name, sequence, variants, suggested, siteless } = oligo;
  const alternatives = oligos.filter((other) => other.role === role).length;
  const isLast = oligo.alternative === alternatives - 1;
  const width = hasDates ? 8 : 5;
  const blank = hasDates ? html`<td colspan="3"></td>` : NOTHING;
  const shown = shownOf(variants, most);
  const rows = shown.map((variant) => {
    const { aligned, changes, flagged, verdict, firstDate, lastDate } = variant;
    const dated = html`<td class="n">
        ${variant.recent > 0 ? shareOf(variant.recent, recentJudged) : html`<span class="nil">0</span>`}
      </td>
      <td class="date">${firstDate}</td>
      <td class="date">${lastDate}</td>`;
    return html`<tr class="${flagged ? 'flagged' : ''}">
      <td class="letters">${alignedLetters(role, sequence, aligned, changes)}</td>
      <td>${flagged ? '▲\u00a0' : ''}${changeNames(changes) || 'none'}</td>
      <td class="word ${isRisky(variant) ? 'risky' : ''}">${VERDICT_LABELS[verdict]}</td>
      ${countCells(variant.judged, judged)}${hasDates ? dated : NOTHING}
    </tr>`;
  });
  const summed = (words: string, samples: number): Html =>
    samples > 0
      ? html`<tr>
          <td class="note rest" colspan="3">${words}</td>
          ${countCells(samples, judged)}${blank}
        </tr>`
      : NOTHING;
  const rest = variants.filter((variant) => variant.judged > 0 && !shown.includes(variant));
  const risky = rest.filter(isRisky).length;
  const others = `${counted(rest.length, 'rarer variant')}${risky > 0 ? `, ${grouped(risky)} of them at risk` : ''}`;
  const suggestion = html`<tr class="suggested">
    <td class="letters">${oligoLetters(role, suggested, sequence)}</td>
    <td colspan="${width - 1}">
      <b>Suggested:</b> an exact match in ${shareOf(oligo.suggestedExact, judged)} of judged samples
    </td>
  </tr>`;
  const title = `${capitalised(role)}${role === 'probe' ? '' : ' primer'}${alternatives > 1 ? ` ${oligo.alternative + 1} of ${alternatives}` : ''}`;
  const exact = `${alternatives > 1 ? 'it or an alternative is ' : ''}an exact match in ${shareOf(oligo.exact, judged)} of judged samples`;
  return html`<tbody>
    <tr class="oligo">
      <td colspan="${width}">
        <b>${title}</b
        >${name.toLowerCase() === role ? '' : ` ${name}`}${judged > 0 ? `: ${exact}` : ''}
      </td>
    </tr>
    <tr>
      <td class="letters own" colspan="${width}">${oligoLetters(role, sequence)}</td>
    </tr>
    ${rows}${summed(
      others,
      rest.reduce((sum, variant) => sum + variant.judged, 0),
    )}
    ${summed(`No site within ${counted(oligo.edits, 'edit')}${alternatives > 1 ? ', for any alternative' : ''}`, isLast ? siteless : 0)}
    ${suggested === sequence ? NOTHING : suggestion}
  </tbody>`;
}
