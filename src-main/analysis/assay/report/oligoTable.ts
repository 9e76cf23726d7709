import { ASSAY_RULES, roleName, VERDICT_LABELS } from '../../../common/assays.ts';
import { changeNames } from '../../../common/changes.ts';
import { capitalised, counted, grouped } from '../../../common/words.ts';
import { html, type Html } from '../../../reports/html.ts';
import type { OligoEvidence, VariantEvidence } from '../types.ts';
import type { Detail } from './contents.ts';
import { alignedLetters, oligoLetters } from './letters.ts';
import { NOTHING, shareOf } from './parts.ts';

/** The letters of a longer oligo leave no room beside them. */
const LONGEST_BESIDE = 38;
const FLAG = '▲\u00a0';
const COLUMNS = { undated: 5, dated: 8 };

const isRisky = ({ verdict }: VariantEvidence): boolean => verdict === 'at_risk';

/** The commonest, all that are flagged, and the commonest of those at risk, however rare. */
function shownOf(variants: VariantEvidence[], most: number): VariantEvidence[] {
  const risky = variants.filter(isRisky).slice(0, most / 2);
  return variants.filter((one, rank) => rank < most || one.flagged || risky.includes(one));
}

/** Each oligo with its variants aligned beneath it. */
export function oligoTable(detail: Detail, most: number): Html {
  const dated = html`<th class="n">Recent</th>
    <th class="date">First seen</th>
    <th class="date">Last seen</th>`;
  return html`<table class="oligos">
    <thead>
      <tr>
        <th>Oligo and its sites</th>
        <th>Changes</th>
        <th>At best</th>
        <th class="n">Judged</th>
        <th class="n">Share</th>
        ${detail.recent ? dated : NOTHING}
      </tr>
    </thead>
    ${detail.evidence.oligos.map((oligo) => oligoRows(oligo, detail, most))}
  </table>`;
}

type Figures = Pick<VariantEvidence, 'judged' | 'recent'> & Partial<VariantEvidence>;

function figureCells(
  { judged, recent, firstDate = '', lastDate = '' }: Figures,
  detail: Detail,
): Html {
  const { evidence } = detail;
  const dated = html`<td class="n ${recent === 0 ? 'nil' : ''}">
      ${shareOf(recent, evidence.recentJudged)}
    </td>
    <td class="date">${firstDate}</td>
    <td class="date">${lastDate}</td>`;
  return html`<td class="n">${grouped(judged)}</td>
    <td class="n">${shareOf(judged, evidence.judged)}</td>
    ${detail.recent ? dated : NOTHING}`;
}

function oligoRows(oligo: OligoEvidence, detail: Detail, most: number): Html {
  const { role, name, sequence, suggested, exact, suggestedExact } = oligo;
  const { judged, oligos } = detail.evidence;
  const width = detail.recent ? COLUMNS.dated : COLUMNS.undated;
  const across = (style: string, content: Html | string): Html =>
    html`<tr class="${style}">
      <td colspan="${width}">${content}</td>
    </tr>`;
  const lettered = (style: string, letters: Html, cells: Html): Html =>
    sequence.length > LONGEST_BESIDE
      ? html`${across(style, letters)}
          <tr class="${style}">
            <td></td>
            ${cells}
          </tr>`
      : html`<tr class="${style}">
          <td class="word">${letters}</td>
          ${cells}
        </tr>`;
  const summed = (words: string, figures: Figures): Html =>
    figures.judged > 0
      ? html`<tr class="${figures.flagged ? 'flagged' : ''}">
          <td class="rest" colspan="3">${figures.flagged ? FLAG : ''}${words}</td>
          ${figureCells(figures, detail)}
        </tr>`
      : NOTHING;

  const variants = oligo.variants
    .filter((one) => one.judged > 0)
    .sort((a, b) => b.judged - a.judged);
  const shown = shownOf(variants, most);
  const rows = shown.map((variant) => {
    const { aligned, changes, uncertain, flagged, verdict } = variant;
    const words = changeNames(changes) || (uncertain.length > 0 ? 'uncertain' : 'none');
    const cells = html`<td class="changes">${flagged ? FLAG : ''}${words}</td>
      <td class="word ${isRisky(variant) ? 'risky' : ''}">${VERDICT_LABELS[verdict]}</td>
      ${figureCells(variant, detail)}`;
    return lettered(
      flagged ? 'flagged' : '',
      alignedLetters(role, sequence, aligned, changes),
      cells,
    );
  });

  const rest = variants.filter((variant) => !shown.includes(variant));
  const sumOf = (key: 'judged' | 'recent'): number => rest.reduce((sum, one) => sum + one[key], 0);
  const risky = rest.filter(isRisky).length;
  const restWords = `${counted(rest.length, 'rarer variant')}${risky > 0 ? `, ${grouped(risky)} at risk` : ''}`;
  rows.push(summed(restWords, { judged: sumOf('judged'), recent: sumOf('recent') }));

  const alternatives = oligos.filter((other) => other.role === role).length;
  if (alternatives > 1 && variants.length === 0 && judged > 0)
    rows.push(across('note', 'In no judged sample is its site better than an alternative’s.'));
  if (oligo.alternative === alternatives - 1) {
    const words = `No site within ${counted(oligo.edits, 'edit')}${alternatives > 1 ? ', for any alternative' : ''}`;
    const recent = detail.recentSiteless[role];
    const flagged = recent > ASSAY_RULES.flaggedShare * detail.evidence.recentJudged;
    rows.push(summed(words, { judged: oligo.siteless, recent, flagged }));
  }

  if (suggestedExact - exact > ASSAY_RULES.leastGain * judged) {
    const cell = html`<td colspan="${width - 1}">
      <b>Suggested:</b> an exact match in ${shareOf(suggestedExact, judged)} of judged samples
    </td>`;
    rows.push(lettered('', oligoLetters(role, suggested, sequence), cell));
  } else if (exact < (1 - ASSAY_RULES.flaggedShare) * judged)
    rows.push(
      across(
        'note',
        `No suggestion: widening up to ${ASSAY_RULES.widenedPlaces} places gains ${100 * ASSAY_RULES.leastGain}% or less.`,
      ),
    );

  const kind = capitalised(roleName(role));
  const title = alternatives > 1 ? `${kind} ${oligo.alternative + 1} of ${alternatives}` : kind;
  const match = `: ${alternatives > 1 ? 'it or an alternative is ' : ''}an exact match in ${shareOf(exact, judged)} of judged samples`;
  const words = `${name.toLowerCase() === role ? '' : ` ${name}`}${judged > 0 ? match : ''}`;
  return html`<tbody>
    ${across('oligo', html`<b>${title}</b>${words}`)} ${across('own', oligoLetters(role, sequence))}
    ${rows}
  </tbody>`;
}
