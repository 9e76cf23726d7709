import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { DEFAULT_LINE_FLANK } from '../../common/limits.ts';
import type { Example } from './example.ts';
import { MANUAL_PAGES } from './manualPages.ts';
import { Random } from './random.ts';

const SEED = 5;
const FIRST_EDIT = Date.UTC(2018, 1, 5, 9);
const LONGEST_PAUSE_MINUTES = 30 * 24 * 60;
const EDITORS = ['A', 'B', 'C', 'D', 'E'].map((letter) => `Simulated editor ${letter}`);
const REVERT_CHANCE = 0.2;

export const MANUAL_HISTORY: Example = {
  title: 'Simulated manual history',
  description:
    "About 150 simulated revisions of an invented field station's manual: four wiki pages whose rules are reworded, added and withdrawn over six years.",
  async write(folder) {
    const dump = join(folder, 'simulated-manual.xml');
    await mkdir(folder, { recursive: true });
    await writeFile(dump, simulateDump());
    return { inputs: [dump] };
  },
  queries: [
    {
      name: 'Who gives approval',
      note: 'Every rule that has held the word, with who introduced it. Lineage shows how each was reworded.',
      pattern: 'approval',
      left: DEFAULT_LINE_FLANK,
      right: DEFAULT_LINE_FLANK,
      line: true,
      ignoreCase: true,
    },
    {
      name: 'Deadlines',
      note: 'Each deadline has tightened over the years. Timeline shows when each was in force.',
      pattern: 'within ',
      left: 0,
      right: 14,
    },
    {
      name: 'Obligations',
      note: 'Some rules began with "should". Groups counts who introduced and who removed them.',
      pattern: 'must ',
      left: 12,
      right: 18,
    },
  ],
};

interface Rule {
  /** Fixed text has one wording. */
  phrases: { wordings: string[]; chosen: number }[];
  stage: 'planned' | 'lasting' | 'temporary' | 'withdrawn';
}

interface Edit {
  comment: string;
  apply(): void;
  revert(): void;
}

function simulateDump(): string {
  const random = new Random(SEED);
  const pages = Object.entries(MANUAL_PAGES).map(([title, rules]) => ({
    title,
    rules: rules.map(parseRule),
    revisions: [] as string[],
  }));
  let id = 0;
  let time = FIRST_EDIT;
  // The manual holds no character that XML reserves.
  const save = ({ title, rules, revisions }: (typeof pages)[number], comment: string): void => {
    time += (1 + random.below(LONGEST_PAUSE_MINUTES)) * 60_000;
    revisions.push(`    <revision>
      <id>${++id}</id>
      <timestamp>${new Date(time).toISOString().replace('.000', '')}</timestamp>
      <contributor><username>${random.pick(EDITORS)}</username></contributor>
      <comment>${comment}</comment>
      <text xml:space="preserve">${pageText(title, rules)}</text>
    </revision>\n`);
  };

  for (const page of pages) save(page, 'Start the page');
  const possible = (): { page: (typeof pages)[number]; edit: Edit }[] =>
    pages.flatMap((page) => page.rules.flatMap(editsOf).map((edit) => ({ page, edit })));
  for (let choices = possible(); choices.length > 0; choices = possible()) {
    const { page, edit } = random.pick(choices);
    edit.apply();
    save(page, edit.comment);
    if (random.fraction() < REVERT_CHANCE) {
      edit.revert();
      save(page, `Revert revision ${id}: not agreed`);
    }
  }

  const body = pages.map(({ title, revisions }, index) => {
    return `  <page>\n    <title>${title}</title>\n    <id>${index + 1}</id>\n${revisions.join('')}  </page>\n`;
  });
  return `<mediawiki xml:lang="en">
  <siteinfo><sitename>Simulated field station manual</sitename></siteinfo>
${body.join('')}</mediawiki>\n`;
}

function parseRule(template: string): Rule {
  const parts = template.replace(/^[+-]/, '').split(/[{}]/);
  return {
    phrases: parts.map((part) => ({ wordings: part.split('|'), chosen: 0 })),
    stage: template.startsWith('+')
      ? 'planned'
      : template.startsWith('-')
        ? 'temporary'
        : 'lasting',
  };
}

function ruleText({ phrases }: Rule): string {
  return phrases.map(({ wordings, chosen }) => wordings[chosen]).join('');
}

function pageText(title: string, rules: Rule[]): string {
  const inForce = rules.filter(({ stage }) => stage === 'lasting' || stage === 'temporary');
  const lines = inForce.map((rule) => `* ${ruleText(rule)}\n`);
  return `''This manual is simulated.''\n\n== ${title} ==\n${lines.join('')}`;
}

/** What could happen to a rule next. It is withdrawn only after its last wording. */
function editsOf(rule: Rule): Edit[] {
  const { stage } = rule;
  const move = (verb: string, next: Rule['stage']): Edit => ({
    comment: `${verb} "${ruleText(rule)}"`,
    apply: () => (rule.stage = next),
    revert: () => (rule.stage = stage),
  });
  if (stage === 'planned') return [move('Add', 'lasting')];
  const rewordings = rule.phrases
    .filter(({ wordings, chosen }) => chosen + 1 < wordings.length)
    .map((phrase) => ({
      comment: `Replace "${phrase.wordings[phrase.chosen]}" with "${phrase.wordings[phrase.chosen + 1]}"`,
      apply: () => phrase.chosen++,
      revert: () => phrase.chosen--,
    }));
  if (stage === 'temporary' && rewordings.length === 0) return [move('Withdraw', 'withdrawn')];
  return rewordings;
}
