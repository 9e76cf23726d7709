import { PROGRAM } from '../../../collection/querying/aboutTable.ts';
import {
  ASSAY_CAVEAT,
  ASSAY_RULES,
  recentSpan,
  VERDICT_MEANINGS,
  VERDICTS,
} from '../../../common/assays.ts';
import { counted } from '../../../common/words.ts';
import { html, type Html } from '../../../reports/html.ts';
import type { Study } from '../study.ts';
import type { Contents } from './contents.ts';
import { verdictName } from './paint.ts';
import { type Captions } from './parts.ts';
import { findingList } from './verdictSection.ts';

/** The notices, the rules, and all that it takes to get the same result again. */
export function* methodSection(
  { collection, options }: Study,
  { notices, samples, recent, byTime }: Contents,
  { title, written }: { title: string; written: string },
  captions: Captions,
): Generator<Html> {
  if (notices.length > 0)
    yield html`<h2>Notices</h2>
      ${findingList(notices)}`;

  const rules = VERDICTS.map(
    (verdict) =>
      html`<tr>
        <td class="word">${verdictName(verdict)}</td>
        <td class="wide">${VERDICT_MEANINGS[verdict]}</td>
      </tr>`,
  );
  yield html`<section>
    <h2>Rules</h2>
    <p>
      A <b>site</b> is a place that differs from an oligo by at most
      ${counted(options.edits, 'edit')} (substituted, inserted or deleted letters), and by at most a
      fifth of its length. A <b>product</b> is a forward and a reverse site that face each other
      within ${counted(options.maxLength, 'letter')}, with a probe site inside it if there is a
      probe. Of alternative oligos, the best site counts. An ambiguous letter in a genome that could
      be the oligo’s base is uncertain, and no change. Changes are counted from an oligo’s 5′ end:
      C3T is a T where the oligo has C as its third letter. A <b>suggested</b> oligo has at most
      ${ASSAY_RULES.widenedPlaces} places widened to IUPAC codes: the fewest that match
      ${100 * ASSAY_RULES.suggestedShare}% of judged samples exactly, or else the best. It is not
      checked for melting temperature or specificity.
    </p>
    <figure>
      ${captions.next('Table', 'The verdicts', 'A sample takes the first that fits. Exact, mismatched, at risk and failed samples are the judged ones.')}
      <table class="words">
        ${rules}
      </table>
    </figure>
    <p><b>${ASSAY_CAVEAT}</b></p>
  </section>`;

  const { records, letters, date_field: dates } = collection.info;
  const facts = {
    Collection: `${title}: ${counted(records, 'record')}, ${counted(letters, 'letter')}`,
    Location: collection.path,
    Filters: options.where.join('; ') || 'None',
    Samples: `${counted(samples, 'sample')}, one for each ${options.per === undefined ? 'record' : `value of ${options.per}`}`,
    Dates: recent
      ? `From the field ${dates}. Recent is ${recentSpan(recent)}`
      : byTime
        ? `From the field ${dates}, for too few samples to tell which are recent`
        : 'None',
    Settings: `Up to ${counted(options.edits, 'edit')} in an oligo, and products of up to ${counted(options.maxLength, 'letter')}`,
    Written: `${written}, by ${PROGRAM}`,
  };
  yield html`<section>
    <h2>Data and settings</h2>
    <table class="words">
      ${Object.entries(facts).map(
        ([name, fact]) =>
          html`<tr>
            <td class="word">${name}</td>
            <td class="wide">${fact}</td>
          </tr>`,
      )}
    </table>
  </section>`;
}
