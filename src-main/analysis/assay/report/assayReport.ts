import { PROGRAM } from '../../../collection/querying/aboutTable.ts';
import { printable } from '../../../common/printable.ts';
import { counted } from '../../../common/words.ts';
import { html, type Html, htmlPage } from '../../../reports/html.ts';
import type { Study } from '../study.ts';
import { contentsOf } from './contents.ts';
import { evidenceSection } from './evidenceSection.ts';
import { methodSection } from './methodSection.ts';
import { Captions } from './parts.ts';
import { STYLE } from './style.ts';
import { panelVerdict, schemeVerdict } from './verdictSection.ts';

export interface ReportOptions {
  /** As the user calls the collection. */
  title: string;
  groupBy?: string;
  /** Those of reading the assays, which the study does not know. */
  notices?: string[];
}

/** One page that needs nothing else, to print and hand over. */
export function assayReport(
  study: Study,
  { title, groupBy, notices = [] }: ReportOptions,
): Iterable<string> {
  const contents = contentsOf(study, groupBy);
  contents.notices = [...new Set([...notices, ...contents.notices])];
  const { assays, samples, isScheme, details } = contents;
  const subject = assays.length === 1 ? assays[0].assay.name : counted(assays.length, 'assay');
  const heading = `Assay report: ${subject} in ${title}`;
  const written = `${new Date().toISOString().slice(0, 16).replace('T', ' ')} UTC`;
  const { where } = study.options;
  const facts = [
    `${counted(samples, 'sample')}${where.length > 0 ? ` where ${where.join(' and ')}` : ''}`,
    written,
    PROGRAM,
    ...(contents.notices.length > 0
      ? [`${counted(contents.notices.length, 'notice')} near the end`]
      : []),
  ];

  function* body(): Generator<Html> {
    const captions = new Captions();
    yield html`<meta name="viewport" content="width=720" />
      <h1>${heading}</h1>
      <p class="note">${facts.join(' · ')}</p>
      <h2>Verdict</h2>`;
    yield* (isScheme ? schemeVerdict : panelVerdict)(contents, captions);
    for (const detail of details) yield* evidenceSection(detail, contents, captions);
    yield* methodSection(study, contents, { title, written }, captions);
  }
  return tidied(htmlPage(heading, STYLE, body()));
}

/** Without the templates' indents, and with any control characters of a name made visible. */
function* tidied(pieces: Iterable<string>): Generator<string> {
  for (const piece of pieces) yield piece.split(/\n */).map(printable).join('\n');
}
