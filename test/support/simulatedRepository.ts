import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../../src-main/sources/simulated/random.ts';
import { Repository } from '../sources/history/repository.ts';

export interface SimulatedCommit {
  parents: number[];
  /** Every file's text. */
  tree: Record<string, string>;
  author?: string;
  subject?: string;
  /** In days from the start of 2020. */
  authored?: number;
  committed?: number;
}

export const dateOf = (day) =>
  new Date(Date.UTC(2020, 0, 1 + day, 12)).toISOString().replace('.000', '');

/** Writes the commits to a new repository, where `main` is the last unless `refs` say otherwise. */
export function writeRepository(parent, given: SimulatedCommit[], refs = {}) {
  const { folder } = new Repository(parent);
  const commits = given.map((commit, i) => ({
    author: 'Simulated author',
    subject: `change ${i}`,
    authored: i,
    committed: i,
    ...commit,
  }));
  const data = (text) => `data ${Buffer.byteLength(text)}\n${text}\n`;
  const person = (name, day) => `${name} <> ${Date.parse(dateOf(day)) / 1000} +0000`;
  const script = commits.flatMap(({ parents, tree, author, subject, authored, committed }, i) => [
    `reset refs/work/tip\ncommit refs/work/tip\nmark :${i + 1}\n`,
    `author ${person(author, authored)}\ncommitter ${person(author, committed)}\n${data(subject)}`,
    ...parents.map((parent, place) => `${place === 0 ? 'from' : 'merge'} :${parent + 1}\n`),
    ...Object.keys({ ...given[parents[0]]?.tree, ...tree })
      .filter((path) => given[parents[0]]?.tree[path] !== tree[path])
      .map((path) =>
        path in tree ? `M 100644 inline ${path}\n${data(tree[path])}` : `D ${path}\n`,
      ),
  ]);
  for (const [name, commit] of Object.entries({ 'heads/main': commits.length - 1, ...refs }))
    script.push(`reset refs/${name}\nfrom :${commit + 1}\n\n`);
  const marks = join(folder, '.git', 'marks');
  execFileSync('git', ['fast-import', '--quiet', `--export-marks=${marks}`], {
    cwd: folder,
    input: script.join(''),
  });
  const hashes = readFileSync(marks, 'utf8').match(/[\da-f]{40}/g)!;
  return {
    folder,
    commits: commits.map((commit, i) => ({
      ...commit,
      id: hashes[i],
      date: dateOf(commit.authored),
    })),
  };
}

const PATHS = ['a.txt', 'b.txt', 'docs/a.txt', 'docs/c.txt'];
const LINES = [
  'the rule holds',
  'the rule bends',
  'no rule here',
  'one rule, another rule',
  'filler',
  'more filler',
  '',
];

/** Edits, renames, moves, reverts and every sort of merge, with author dates in no order. */
export function tangledCommits(seed, count): SimulatedCommit[] {
  const random = new Random(seed);
  const commits: SimulatedCommit[] = [];
  const recent = () =>
    commits.length - 1 - random.below(Math.min(commits.length, random.pick([1, 1, 3, 8])));
  const edit = (tree, path, change) => {
    const lines = tree[path]?.split('\n') ?? [];
    change(lines, random.below(lines.length + 1));
    tree[path] = lines.join('\n');
  };
  const changes = [
    (tree, path) => edit(tree, path, (lines, at) => lines.splice(at, 0, random.pick(LINES))),
    (tree, path) => edit(tree, path, (lines, at) => lines.splice(at, 1, random.pick(LINES))),
    (tree, path) => edit(tree, path, (lines, at) => lines.splice(at, 2)),
    (tree, path) => Reflect.deleteProperty(tree, path),
    (tree, path, other) =>
      path in tree &&
      path !== other &&
      ((tree[other] = tree[path]), Reflect.deleteProperty(tree, path)),
    (tree, path, other) =>
      edit(
        tree,
        path,
        (lines, at) => (tree[other] = [tree[other] ?? '', ...lines.splice(at, 1)].join('\n')),
      ),
  ];
  const days = Array.from({ length: count }, (_, day) => day);
  for (let i = 0; i < count; i++) {
    const wanted = i === 0 ? 0 : random.pick([1, 1, 1, 1, 1, 1, 2, 2, 2, 3, 0]);
    const parents = [...new Set(Array.from({ length: wanted }, recent))];
    let tree = { ...commits[parents[0]]?.tree };
    if (parents.length > 1) {
      const discards = random.fraction() < 0.3;
      for (const path of discards ? [] : PATHS) {
        const text = commits[random.pick(parents)].tree[path];
        if (text === undefined) Reflect.deleteProperty(tree, path);
        else tree[path] = text;
      }
    } else if (i > 0 && random.fraction() < 0.15) tree = { ...commits[recent()].tree };
    for (let edits = parents.length > 1 ? random.below(2) : 1 + random.below(2); edits > 0; edits--)
      random.pick([changes[0], ...changes])(tree, random.pick(PATHS), random.pick(PATHS));
    if (i === 0) tree['a.txt'] = LINES.join('\n');
    if (random.fraction() < 0.05) tree[random.pick(PATHS.slice(1))] = 'a rule\0in a binary file';
    commits.push({
      parents,
      tree,
      author: `Simulated ${random.pick(['A', 'B', 'C'])}`,
      authored: days.splice(random.below(Math.min(days.length, 10)), 1)[0],
      committed: i + random.pick([0, 0, 0, -3]),
    });
  }
  // The last commit reaches the first, so that there is always a text.
  if (!commits.at(-1)!.parents.includes(0)) commits.at(-1)!.parents.push(0);
  return commits;
}
