import { ASSAY_RULES, type Role } from '../../../common/assays.ts';
import type { Change } from '../../../common/changes.ts';
import { codeIncludes, codesOverlap } from '../../../engine/query/alphabets.ts';
import { html, type Html } from '../../../reports/html.ts';
import { NOTHING } from './parts.ts';

const BLANK = '\u00a0';
const marked = (style: string, letter: string): Html =>
  html`<span class="${style}">${letter}</span>`;

/** A primer's last letters are shaded, in every row beneath it too. */
function row(role: Role, letters: Html[], ends: [string, string]): Html {
  const at =
    role === 'probe' ? letters.length : Math.max(0, letters.length - ASSAY_RULES.threePrime);
  const last = at < letters.length ? html`<span class="end">${letters.slice(at)}</span>` : NOTHING;
  return html`<code
    >${marked('prime', ends[0])}${letters.slice(0, at)}${last}${marked('prime', ends[1])}</code
  >`;
}

/** From 5′ to 3′, with the letters marked that differ from those of `original`. */
export const oligoLetters = (role: Role, sequence: string, original = sequence): Html =>
  row(
    role,
    [...sequence].map((letter, i) =>
      letter === original[i] ? html`${letter}` : marked('changed', letter),
    ),
    ['5′', '3′'],
  );

/** What faces each of an oligo's places: a dot where that matches. */
export function alignedLetters(
  role: Role,
  sequence: string,
  aligned: string,
  changes: Change[] = [],
): Html {
  const letters = [...aligned].map((letter, i) => {
    const [wanted, found] = [sequence.charCodeAt(i), letter.charCodeAt(0)];
    const shown =
      letter === ' '
        ? html`${BLANK}`
        : letter === '-'
          ? marked('changed', '–')
          : codeIncludes(wanted, found)
            ? html`·`
            : codesOverlap(wanted, found)
              ? marked('uncertain', letter.toLowerCase())
              : marked('changed', letter);
    const isBeforeInsertion = changes.some(
      ({ kind, place }) => kind === 'insertion' && Math.max(1, place) === i + 1,
    );
    return isBeforeInsertion ? html`<span class="inserted">${shown}</span>` : shown;
  });
  return row(role, letters, [BLANK, '']);
}

export const LETTER_KEY: Html = html`<p class="key">
  <span><code>·</code> matches</span>
  <span><code>${marked('changed', 'T')}</code> changed</span>
  <span><code>${marked('changed', '–')}</code> deleted</span>
  <span><code>${marked('inserted', '·')}·</code> letters inserted</span>
  <span><code>${marked('uncertain', 'n')}</code> uncertain</span>
  <span><code>${marked('end', '·····')}</code> a primer’s 3′ end</span>
</p>`;
