import { timeOf } from '../../common/periods.ts';
import { CHANGE_WORDS, LINKS_ONLY, NONE, type Graph, type GraphTables } from './graphTables.ts';
import type { History } from './history.ts';
import { linesOf, type Line, type ValueOf } from './lines.ts';

type LineCommit = Line['commits'][number];

const keyOf = ({ key, id }: LineCommit): string => key ?? id;
const lists = (length: number): number[][] => Array.from({ length }, () => []);

/** All that queries ask of a history, worked out once. */
export function buildGraph(history: History, records: number, valueOf: ValueOf): Graph {
  const lines = linesOf(history, valueOf);
  const commits: LineCommit[] = [];
  const parents: number[][] = [];
  const changes: number[][] = [];
  const heads: number[] = [];
  const names: [string, number][] = [];
  const commitOf = new Int32Array(records).fill(NONE);
  const fileOf = new Int32Array(records).fill(NONE);
  const current = new Uint8Array(records);
  const replaced = lists(records);
  let files = 0;

  for (const line of lines) {
    const numbers = new Map<string, number>();
    const fileNumbers = new Map<string, number>();
    const numbered = (keys: string[]): number[] => keys.flatMap((key) => numbers.get(key) ?? []);
    const fileAt = (path: string): number => {
      if (!fileNumbers.has(path)) fileNumbers.set(path, files++);
      return fileNumbers.get(path) ?? NONE;
    };
    for (const commit of parentsFirst(line.commits)) {
      parents.push(numbered(commit.parents));
      numbers.set(keyOf(commit), commits.length);
      for (const [path, record] of commit.made) {
        commitOf[record] = commits.length;
        fileOf[record] = fileAt(path);
      }
      changes.push(
        commit.changes.flatMap(([path, record]) =>
          // A path that has never had a text is no file, so there are no more files than records.
          record !== null || fileNumbers.has(path) ? [fileAt(path), record ?? NONE, NONE] : [],
        ),
      );
      commits.push(commit);
    }
    for (const head of numbered(line.heads)) heads.push(head);
    for (const [name, id] of line.names)
      for (const commit of numbered([id])) names.push([name, commit]);
    if (line.kind === 'document') current[commits[commits.length - 1].made[0][1]] = 1;
  }

  const inGit = history.versions.filter(({ key }) => key.startsWith('git:'));
  const recordOf = new Map(inGit.map(({ key, record }) => [key, record]));
  const recordsOf = (keys: string[]): number[] => keys.flatMap((key) => recordOf.get(key) ?? []);
  for (const version of inGit) replaced[version.record] = recordsOf(version.parents);
  for (const [, keys] of history.current) for (const record of recordsOf(keys)) current[record] = 1;

  const children = lists(commits.length);
  parents.forEach((own, commit) => own.forEach((parent) => children[parent].push(commit)));
  fillInReplaced(changes, parents, children, files);
  // Outside merges this also holds for documents, and where an append has filled a gap.
  changes.forEach((own, commit) => {
    for (let at = 0; at < own.length && parents[commit].length < 2; at += CHANGE_WORDS)
      if (own[at + 1] !== NONE) replaced[own[at + 1]] = own[at + 2] === NONE ? [] : [own[at + 2]];
  });
  const moves = movesOf(changes, records);
  const tables: GraphTables = {
    parentStarts: startsOf(parents),
    parents: Int32Array.from(parents.flat()),
    childStarts: startsOf(children),
    children: Int32Array.from(children.flat()),
    authored: Float64Array.from(commits, ({ date }) => timeOf(date)),
    committed: Float64Array.from(commits, ({ committed }) => timeOf(committed)),
    changeStarts: startsOf(changes),
    changes: Int32Array.from(changes.flat()),
    commitOf,
    fileOf,
    current,
    replacedStarts: startsOf(replaced),
    replaced: Int32Array.from(replaced.flat()),
    moveStarts: startsOf(moves),
    moves: Int32Array.from(moves.flat()),
    heads: Int32Array.from(heads),
    names: Buffer.from(JSON.stringify(names)),
    flags: Uint8Array.of(lines.some(({ kind }) => kind === 'links') ? LINKS_ONLY : 0),
  };
  return {
    tables,
    describe(commit) {
      const { id, date, author, subject } = commits[commit];
      return { id, date, author, subject };
    },
  };
}

function startsOf(all: number[][]): Int32Array {
  const starts = new Int32Array(all.length + 1);
  all.forEach(({ length }, i) => (starts[i + 1] = starts[i] + length));
  return starts;
}

/** Keeps the given order as far as it can. A history is too deep for recursion. */
function* parentsFirst(commits: LineCommit[]): Generator<LineCommit> {
  const waiting = new Map(commits.map((commit) => [keyOf(commit), commit]));
  for (const start of commits) {
    const path = waiting.delete(keyOf(start)) ? [start] : [];
    for (let last; (last = path.at(-1));) {
      const parent = waiting.get(last.parents.find((key) => waiting.has(key)) ?? '');
      if (parent) {
        waiting.delete(keyOf(parent));
        path.push(parent);
      } else yield* path.splice(-1);
    }
  }
}

/** Walks the tree of first parents with one list of files, and undoes each commit on the way back. */
function fillInReplaced(
  changes: number[][],
  parents: number[][],
  children: number[][],
  files: number,
): void {
  const standing = new Int32Array(files).fill(NONE);
  const steps = [...parents.keys()].filter((commit) => parents[commit].length === 0);
  for (let step; (step = steps.pop()) !== undefined;) {
    const own = changes[step < 0 ? ~step : step];
    for (let at = 0; at < own.length; at += CHANGE_WORDS) {
      if (step >= 0) own[at + 2] = standing[own[at]];
      standing[own[at]] = own[at + (step < 0 ? 2 : 1)];
    }
    if (step < 0) continue;
    steps.push(~step);
    for (const child of new Set(children[step])) if (parents[child][0] === step) steps.push(child);
  }
}

function movesOf(changes: number[][], records: number): number[][] {
  const moves = lists(records);
  changes.forEach((own, commit) => {
    for (let at = 0; at < own.length; at += CHANGE_WORDS) {
      if (own[at + 1] !== NONE) moves[own[at + 1]].push(commit);
      if (own[at + 2] !== NONE) moves[own[at + 2]].push(~commit);
    }
  });
  return moves;
}
