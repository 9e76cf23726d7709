import { dateSpan } from '../../../common/assays.ts';
import { changeNames } from '../../../common/changes.ts';
import { capitalised, counted, grouped } from '../../../common/words.ts';
import { html, type Html } from '../../../reports/html.ts';
import type { Evidence, FaultEvidence } from '../types.ts';
import { alignedLetters, oligoLetters } from './letters.ts';
import { NOTHING, shortened } from './parts.ts';

const MOST_PRODUCTS = 8;
const MOST_CHANGES = 12;
const MOST_LETTERS = 2000;
const MOST_FOUND = 80;
const FLANK = 8;

const inTens = (sequence: string): string => sequence.replace(/.{10}(?!$)/g, '$& ');

export function productTable({ products, distinctProducts }: Evidence): Html {
  const rows = products.slice(0, MOST_PRODUCTS).map(({ sequence, samples, changes }, rank) => {
    const more = (changes?.length ?? 0) - MOST_CHANGES;
    const words = changes
      ? `${changeNames(changes.slice(0, MOST_CHANGES))}${more > 0 ? ` and ${grouped(more)} more` : ''}`
      : 'Too far from product 1 to compare';
    const cut =
      sequence.length > MOST_LETTERS
        ? ` and ${counted(sequence.length - MOST_LETTERS, 'more letter')}`
        : '';
    return html`<tr>
      <td class="n">${rank + 1}</td>
      <td class="n">${grouped(samples)}</td>
      <td class="n">${grouped(sequence.length)}</td>
      <td class="wide">
        ${rank === 0 ? html`<code>${inTens(sequence.slice(0, MOST_LETTERS))}</code>${cut}` : words}
      </td>
    </tr>`;
  });
  const rest = distinctProducts - rows.length;
  return html`<table>
      <thead>
        <tr>
          <th class="n">Product</th>
          <th class="n">Samples</th>
          <th class="n">Length</th>
          <th class="wide">Sequence, or changes from product 1</th>
        </tr>
      </thead>
      ${rows}
    </table>
    ${rest > 0 ? html`<p class="note">Not shown: ${counted(rest, 'rarer product')}.</p>` : NOTHING}`;
}

export function faultTable({ faults, oligos }: Evidence, most: number): Html {
  function lettersOf({ role, aligned, before, found, after }: FaultEvidence): Html {
    const sequence = oligos.find((oligo) => oligo.role === role)?.sequence;
    if (aligned && sequence)
      return html`<div>${oligoLetters(role, sequence)}</div>
        <div>${alignedLetters(role, sequence, aligned)}</div>`;
    if (!before && !found && !after) return NOTHING;
    return html`<code
      ><span class="note">${before.slice(-FLANK).toLowerCase()}</span
      >[<b>${shortened(found, MOST_FOUND)}</b>]<span class="note"
        >${after.slice(0, FLANK).toLowerCase()}</span
      ></code
    >`;
  }
  const rows = faults.slice(0, most).map(
    (fault) =>
      html`<tr>
        <td class="n">${grouped(fault.samples)}</td>
        <td class="word">${capitalised(fault.role)}</td>
        <td class="cause">${fault.description}</td>
        <td>${lettersOf(fault)}</td>
        <td class="word">${dateSpan(fault.firstDate, fault.lastDate)}</td>
      </tr>`,
  );
  const rest = faults.length - rows.length;
  return html`<table class="faults">
      <thead>
        <tr>
          <th class="n">Samples</th>
          <th>Oligo</th>
          <th>Its site</th>
          <th>Letters in its place</th>
          <th>${faults.some(({ firstDate }) => firstDate) ? 'Seen' : ''}</th>
        </tr>
      </thead>
      ${rows}
    </table>
    ${rest > 0 ? html`<p class="note">Not shown: ${counted(rest, 'rarer cause')}.</p>` : NOTHING}`;
}
