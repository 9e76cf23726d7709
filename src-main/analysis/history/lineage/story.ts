import type { Request } from '../../../collection/querying/request.ts';
import { dayOf, shortId } from '../../../common/commits.ts';
import { describeStep, shownDiff, STATE_WORDS } from '../../../common/lineageWords.ts';
import { describeOptions } from '../../../common/optionWords.ts';
import { printable } from '../../../common/printable.ts';
import { aFew } from '../../../common/words.ts';
import { html, htmlPage, type Html } from '../../../reports/html.ts';
import { chainsOf } from './lineageTable.ts';
import { markedDiff } from './wordDiff.ts';

const STYLE = `
body { font: 14px/1.45 system-ui, sans-serif; max-width: 64rem; margin: 2rem auto; padding: 0 1rem }
h2 { font-size: 1rem; margin: 2rem 0 0.4rem }
table { width: 100%; border-collapse: collapse; table-layout: fixed }
td { padding: 0.35rem 0.6rem 0.35rem 0; border-top: 1px solid #ccc; vertical-align: top; overflow-wrap: anywhere }
td:first-child { width: 36% }
tr { break-inside: avoid }
small { color: #555 }
code { white-space: pre-wrap; font-variant-ligatures: none }
del { background: #fbdcd3 }
ins { background: #d3ecdc }`;

/** For a terminal. */
export function storyLines(request: Request): Iterable<string> {
  const chains = chainsOf(request);
  function* lines(): Generator<string> {
    for (const { pattern, name, number, steps, state, paths } of chains) {
      if (number === 1 && request.patterns.length > 1) yield `# ${name || pattern}`;
      yield `${number}. ${STATE_WORDS[state]} · ${aFew(paths)}`;
      for (const [i, step] of steps.entries()) {
        const { id, date, author, subject } = step.commit;
        const facts = [dayOf(date), describeStep(step, i + 1), author, shortId(id), subject];
        yield `  ${i + 1}  ${facts.filter(Boolean).join('  ')}`;
        yield `       ${markedDiff(shownDiff(step))}`;
      }
      yield '';
    }
  }
  return (function* () {
    for (const line of lines()) yield `${printable(line)}\n`;
  })();
}

/** One page that needs nothing else, to hand over. */
export function storyPage(request: Request, title: string): Iterable<string> {
  const chains = chainsOf(request);
  function* body(): Generator<Html> {
    yield html`<p>
      Each sentence in ${title} that has held the pattern, from change to change. Dates are author
      dates in UTC. <small>${describeOptions(request.options)}</small>
    </p>`;
    for (const { pattern, name, number, steps, state, paths } of chains) {
      if (number === 1) yield html`<h1>Lineage of “${name || pattern}”</h1>`;
      const rows = steps.map((step, i) => {
        const { id, date, author, subject } = step.commit;
        const words = shownDiff(step).map(({ kind, text }) =>
          kind === 'kept'
            ? html`${text}`
            : kind === 'added'
              ? html`<ins>${text}</ins>`
              : html`<del>${text}</del>`,
        );
        return html`<tr>
          <td>
            ${i + 1}. ${dayOf(date)}
            <b>${describeStep(step, i + 1)}</b> ${author && `by ${author}`}<br /><small
              title="${id}"
              >${shortId(id)} ${subject}</small
            >
          </td>
          <td><code>${words}</code></td>
        </tr>`;
      });
      yield html`<h2>${number}. ${STATE_WORDS[state]} · ${aFew(paths)}</h2>
        <table>
          ${rows}
        </table>`;
    }
    for (const notice of request.notices.list()) yield html`<p><small>${notice}</small></p>`;
  }
  return htmlPage(`Lineage in ${title}`, STYLE, body());
}
