import { ASSAY_RULES, judgedOf, type VerdictCounts } from '../../../common/assays.ts';
import { percent } from '../../../common/words.ts';
import { html, type Html } from '../../../reports/html.ts';

export const NOTHING: Html = html``;

/** In CSS pixels: what A4 leaves between its margins, and Letter too. */
export const PAGE_WIDTH = 680;

export const FEW: string = `fewer than ${ASSAY_RULES.fewSamples} judged samples`;
export const FLAGGED_SHARE: string = `${100 * ASSAY_RULES.flaggedShare}%`;

export const isFew = (counts: VerdictCounts): boolean => judgedOf(counts) < ASSAY_RULES.fewSamples;

/** A dagger marks a share of few samples. */
export const shareOf = (part: number, judged: number): string =>
  judged === 0 ? '–' : `${percent(part, judged)}${judged < ASSAY_RULES.fewSamples ? '†' : ''}`;

export const rounded = (length: number): number => Math.round(100 * length) / 100;

/** For a label in a figure, which cannot wrap. Names of one scheme differ at their ends. */
export function shortened(text: string, most: number): string {
  const letters = [...text];
  if (letters.length <= most) return text;
  const half = Math.floor(most / 2);
  return `${letters.slice(0, most - half - 1).join('')}…${letters.slice(-half).join('')}`;
}

/** Numbers the figures and tables of one report as they are made. */
export class Captions {
  private readonly last = { Figure: 0, Table: 0 };

  next(kind: 'Figure' | 'Table', title: string, note: string): Html {
    return html`<figcaption>
      <b>${kind} ${++this.last[kind]}. ${title}.</b> <span class="note">${note}</span>
    </figcaption>`;
  }
}
