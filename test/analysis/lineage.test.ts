import fc from 'fast-check';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { wordDiff } from '../../src-main/analysis/history/lineage/wordDiff.ts';
import { build } from '../../src-main/library.ts';
import { Random } from '../../src-main/sources/simulated/random.ts';
import { hasGit } from '../sources/history/repository.ts';
import { HistoryOracle } from '../support/historyOracle.ts';
import { scratch, using } from '../support/scratch.ts';
import { tangledCommits, writeRepository } from '../support/simulatedRepository.ts';
import { run } from '../support/tools.ts';

const SCALE = Number(process.env.AMBIT_PROPERTY_SCALE ?? 1);

async function indexed(given, refs?, git?) {
  const { folder, commits } = writeRepository(scratch(), given, refs);
  const output = join(scratch(), 'c.ambit');
  await build({ git: { repository: folder, ...git }, output });
  return { output, commits };
}

const inLine = (...trees) => trees.map((tree, i) => ({ parents: i > 0 ? [i - 1] : [], tree }));
const chainsOf = (rows) => [...Map.groupBy(rows, ({ chain }) => chain).values()];

/** Each chain as its state and its steps, a commit by its place. */
async function stories(given, options = {}, refs?, git?) {
  const { output } = await indexed(given, refs, git);
  const rows = await using(output, (collection) => collection.lineage('must', options));
  return chainsOf(rows).map((steps) => [
    steps[0].state,
    ...steps.map(
      ({ subject, change, diff }) => `${subject.slice('change '.length)} ${change} ${diff}`,
    ),
  ]);
}

describe.skipIf(!hasGit)('a lineage', () => {
  test('is the life that each simulated sentence was given', async () => {
    let rewordings = 0;
    for (let seed = 0; seed < 10 * SCALE; seed++) {
      const random = new Random(seed);
      const word = () =>
        Array.from({ length: 3 + random.below(5) }, () => random.pick([...'abdeghiklnoprv'])).join(
          '',
        );
      const sentence = (verb) => ({
        words: [word(), word(), verb, ...Array.from({ length: 6 }, word)],
        life: [],
      });
      const files = { 'a.txt': [], 'b.txt': [] };
      const all = [];
      const trees = [];
      for (let commit = 0; commit < 30; commit++) {
        const touched = new Set();
        for (let edits = 1 + random.below(4); edits > 0; edits--) {
          const [path, other] = [random.pick(Object.keys(files)), random.pick(Object.keys(files))];
          const lines = files[path];
          const at = random.below(lines.length);
          const what =
            lines.length < 3
              ? 'add'
              : random.pick(['add', 'reword', 'reword', 'reword', 'remove', 'move', 'rename']);
          // One kind of change to a file in a commit, or two could not be told from a third.
          const isMixed = [...touched].some((mark) => typeof mark === 'string' && mark !== what);
          if (isMixed || touched.has(lines[at])) continue;
          touched.add(what).add(what === 'add' ? 0 : lines[at]);
          if (what === 'add') {
            const added = sentence(random.pick(['must', 'must', 'may']));
            lines.splice(at, 0, added);
            added.life.push([commit, 'introduced', added.words.join(' ')]);
            all.push(added);
          } else if (what === 'reword') {
            lines[at].words[random.pick([0, 1, 3, 5, 8])] = word();
            lines[at].life.push([commit, 'reworded', lines[at].words.join(' ')]);
          } else if (what === 'remove') lines.splice(at, 1)[0].life.push([commit, 'removed', '']);
          else if (what === 'move') files[other].push(...lines.splice(at, 1));
          else {
            files[`${word()}.txt`] = lines;
            Reflect.deleteProperty(files, path);
          }
        }
        trees.push(
          Object.fromEntries(
            Object.entries(files).map(([path, lines]) => [
              path,
              lines.map(({ words }) => words.join(' ')).join('\n'),
            ]),
          ),
        );
      }
      const { output, commits } = await indexed(inLine(...trees));
      const rows = await using(output, (collection) => collection.lineage('must'));
      const lives = all
        .filter(({ words }) => words.includes('must'))
        .map(({ life }) => life.map(([commit, ...rest]) => [commits[commit].id, ...rest]));
      expect(
        chainsOf(rows)
          .map((steps) => steps.map(({ commit, change, after }) => [commit, change, after]))
          .sort(),
      ).toEqual(lives.sort());
      rewordings += rows.filter(({ change }) => change === 'reworded').length;
    }
    expect(rewordings).toBeGreaterThan(50);
  });

  test('says nothing that the trees of a tangled history deny, and misses no wording', async () => {
    const changes = new Set();
    for (let seed = 0; seed < 25 * SCALE; seed++) {
      const { output, commits } = await indexed(tangledCommits(seed, 40));
      const history = new HistoryOracle(commits, [39]);
      const rows = await using(output, (collection) => collection.lineage('rule'));
      const has = (commit, path, line) =>
        history
          .filesOf(commit)
          .some(({ name, text }) => name === path && text.split('\n').includes(line));
      for (const steps of chainsOf(rows)) {
        for (const { commit: id, change, path, before, after, follows, step, current } of steps) {
          const commit = history.commits.find((one) => one.id === id);
          const inParent = (line, at = path) =>
            commit.parents.some((parent) => has(parent, at, line));
          changes.add(change);
          expect(follows).toBeLessThan(step);
          if (change === 'removed')
            expect([inParent(before), has(commit, path, before)]).toEqual([true, false]);
          else expect([has(commit, path, after), inParent(after)]).toEqual([true, false]);
          if (change === 'reworded') expect(has(commit, path, before)).toBe(false);
          if (change === 'reworded' || change === 'removed')
            expect(steps[follows - 1].after).toBe(before);
          if (current)
            expect(Object.keys(history.head.tree).some((at) => has(history.head, at, after))).toBe(
              true,
            );
        }
        expect(steps[0].state).toBe(steps.some(({ current }) => current) ? 'current' : 'gone');
      }
      for (const { left, match, right, introduced, current } of history.rows('rule', {
        line: true,
        left: 99,
        right: 99,
      })) {
        const own = rows.filter(
          ({ after, change }) => change !== 'removed' && after === left + match + right,
        );
        expect(own.map(({ commit }) => commit)).toContain(introduced.id);
        expect(own.some((step) => step.current)).toBe(current);
      }
    }
    expect(changes.size).toBe(4);
  });

  test('goes on through a revert, and through a blanking that is undone', async () => {
    const [knock, ring] = ['Guests must knock', 'Guests must ring'].map((line) => ({
      a: `Title\n${line}\n`,
    }));
    expect(await stories(inLine(knock, ring, knock, { a: '' }, knock))).toEqual([
      [
        'current',
        '0 introduced {+Guests must knock+}',
        '1 reworded Guests must [-knock-]{+ring+}',
        '2 reworded Guests must [-ring-]{+knock+}',
        '3 removed [-Guests must knock-]',
        '4 restored {+Guests must knock+}',
      ],
    ]);
  });

  test('shows the sentence that an edit brought the pattern into, or dropped it from', async () => {
    const trees = ['may', 'must', 'should'].map((verb) => ({
      a: `Title\nGuests ${verb} knock twice\nEnd`,
    }));
    expect(await stories(inLine(...trees))).toEqual([
      [
        'gone',
        '1 introduced Guests [-may-]{+must+} knock twice',
        '2 removed Guests [-must-]{+should+} knock twice',
      ],
    ]);
  });

  test('does not chain what one commit removes here and adds elsewhere', async () => {
    const trees = [{ a: 'Guests must knock\nmiddle\nend' }, { a: 'middle\nend\nGuests must ring' }];
    expect((await stories(inLine(...trees))).map(([state]) => state)).toEqual(['gone', 'current']);
  });

  test('follows a file that is renamed and edited at once', async () => {
    const trees = [
      { NEWS: 'Title\nGuests must knock' },
      { 'docs/NEWS.md': 'Title\nGuests must knock twice' },
    ];
    expect(await stories(inLine(...trees))).toEqual([
      ['current', '0 introduced {+Guests must knock+}', '1 reworded Guests must knock{+ twice+}'],
    ]);
  });

  test('credits a branch, not the merge that brings its wording under a new name', async () => {
    const commits = [
      { parents: [], tree: { old: 'Guests must knock' } },
      { parents: [0], tree: { old: 'Guests must ring' } },
      { parents: [0], tree: { new: 'Guests must knock' } },
      { parents: [2, 1], tree: { new: 'Guests must ring' } },
    ];
    expect(await stories(commits)).toEqual([
      ['current', '0 introduced {+Guests must knock+}', '1 reworded Guests must [-knock-]{+ring+}'],
    ]);
  });

  test('tells a wording on another branch from one that is gone', async () => {
    const commits = [
      { parents: [], tree: { a: 'Title' } },
      { parents: [0], tree: { a: 'Title\nGuests must ring' } },
      { parents: [0], tree: { a: 'New title' } },
    ];
    expect(await stories(commits, {}, { 'heads/side': 1 }, { all: true })).toEqual([
      ['elsewhere', '1 introduced {+Guests must ring+}'],
    ]);
  });

  test('keeps a rewording apart from the same line as another branch added it', async () => {
    const commits = [
      { parents: [], tree: { a: 'We must pay 10' } },
      { parents: [0], tree: { a: 'We must pay 10\nWe must pay 20' } },
      { parents: [0], tree: { a: 'We must pay 20' } },
    ];
    expect(await stories(commits, {}, { 'heads/side': 1 }, { all: true })).toEqual([
      ['current', '0 introduced {+We must pay 10+}', '2 reworded We must pay [-10-]{+20+}'],
      ['elsewhere', '1 introduced {+We must pay 20+}'],
    ]);
  });

  test('follows a long paragraph whole and once, and tells edits of its other sentences', async () => {
    const filler = Array.from({ length: 150 }, (_, i) => `Item ${i} is here.`).join(' ');
    const endings = ['', ' Peace came.', ' Peace came. All must rest.', ' Peace came.'];
    const { output } = await indexed(
      inLine(...endings.map((more) => ({ a: `We must go.${more} ${filler}` }))),
    );
    const rows = await using(output, (collection) => collection.lineage('must'));
    expect(
      rows.slice(1).map(({ chain, diff }) => [chain, diff.match(/\[-.*-]|{\+.*\+}/g)]),
    ).toEqual([
      [1, ['{+Peace came. +}']],
      [1, ['{+All must rest. +}']],
      [1, ['[-All must rest. -]']],
    ]);
    const notices = [];
    await using(output, (collection) =>
      collection.query('must', { line: true, onNotice: (notice) => notices.push(notice) }),
    );
    expect(notices).toEqual([expect.stringContaining('go on past 1,000 letters')]);
    const readings = run(['lineage', output, 'must', '--format', 'table']).match(
      /edited nearby|reworded/g,
    );
    expect(readings).toEqual(['edited nearby', 'reworded', 'reworded']);
  });

  test('tells words that went to another line from words that went', async () => {
    const texts = [
      'All guests must knock twice\nand wait',
      'All guests must knock\n  twice and wait',
      'All guests must\nand wait',
    ];
    const { output } = await indexed(inLine(...texts.map((a) => ({ a }))));
    expect(run(['lineage', output, 'must', '--format', 'table'])).toMatch(
      /rewrapped.*\n +All guests must knock\n.*reworded.*\n +All guests must\[- knock-]/,
    );
  });

  test('goes on where rewrapping takes the match to the next line', async () => {
    const [start, end] = ['All our guests and their drivers', 'knock twice before they come in'];
    const wrap = (middle, gap) => ({ a: ['one', 'two', 'three', middle].join(gap) });
    const trees = [wrap(`${start} must\n${end}`, '\n'), wrap(`${start}\nmust ${end}`, ' \n')];
    const { output } = await indexed(inLine(...trees));
    expect(run(['lineage', output, 'must', '--format', 'table'])).toMatch(
      /^1\. Current.*\n.*introduced.*\n.*\n.*rewrapped.*\n +must knock twice before they come in\n\n$/,
    );
  });

  test('chains a flank that a neighbouring line changed', async () => {
    const trees = ['One', 'Two'].map((title) => ({ a: `${title}\nmust` }));
    expect(await stories(inLine(...trees), { line: false })).toEqual([
      ['current', '0 introduced {+One\nmust+}', '1 reworded [-One-]{+Two+}\nmust'],
    ]);
  });

  test('is listed once for files that share it, and whole under a filter', async () => {
    const both = (text, more = {}) => ({ a: text, b: `Title\n${text}`, ...more });
    const { output } = await indexed(
      inLine(both('We must go'), both('We must stay', { c: 'You must not' })),
    );
    const rows = await using(output, (collection) =>
      collection.lineage('must', { at: '2020-01-01' }),
    );
    expect(rows.map(({ chain, after, paths }) => [chain, after, paths])).toEqual([
      [1, 'We must go', 2],
      [1, 'We must stay', 2],
    ]);
  });

  test('is written for a terminal, a spreadsheet and a browser, all as text', async () => {
    const commits = inLine(
      { a: '=A1 must <b>\x1b' },
      { a: '=A1  must <b>\x1b' },
      { a: '=A1  may <b>\x1b' },
    );
    const { output } = await indexed(commits.map((commit) => ({ ...commit, subject: '<script>' })));
    const as = (format) => run(['lineage', output, 'must', '--format', format]);
    expect(as('table')).toMatch(
      /^1\. Gone · a\n.*introduced.*\n.*␛\+}\n.*reformatted.*\n.*\n.*edited out/,
    );
    expect(as('csv')).toContain(",'=A1 must");
    expect(as('html')).toContain('<del>must</del><ins>may</ins> &#60;b&#62;');
    expect(as('html')).not.toContain('<script');
  });
});

describe('a word diff', () => {
  test('gives back both texts', () => {
    const text = fc.string({
      unit: fc.constantFrom('ab', 'c', ' ', ' ', '\n', '.', '文', '😀', 'e\u0301'),
    });
    const without = (pieces, left) =>
      pieces.flatMap(({ kind, text }) => (kind === left ? [] : text)).join('');
    fc.assert(
      fc.property(text, text, (before, after) => {
        const pieces = wordDiff(before, after);
        expect([without(pieces, 'added'), without(pieces, 'removed')]).toEqual([before, after]);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  test.each([
    ['we may sell your data', 'we never share your data', ['may sell', 'never share']],
    ['старые условия', 'новые условия', ['старые', 'новые']],
    ['利用規約を改定', '利用規則を改定', ['約', '則']],
  ])('takes whole words and phrases of "%s"', (before, after, changed) => {
    expect(
      wordDiff(before, after).flatMap(({ kind, text }) => (kind === 'kept' ? [] : text)),
    ).toEqual(changed);
  });
});
