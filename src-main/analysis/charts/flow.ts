import type { Exploration } from '../exploration/exploration.ts';
import { outward } from '../exploration/flanks.ts';
import type { Branch, Side } from '../exploration/types.ts';
import type { Steps } from '../../collection/querying/tally.ts';

/** A branch with less of the whole than this is folded. The first share whose tree can be read is taken. */
const RARE_SHARES = [0.02, 0.03, 0.04, 0.05, 0.07, 0.1, 0.15];
const MOST_LEAVES = 16;
const MOST_LEVELS = 5;

export interface FlowNode {
  /** The stretch that this node adds, read outward; empty for folded branches. */
  letters: string;
  /** The occurrences in `branch`. */
  count: number;
  contexts: number;
  branch: Branch;
  children: FlowNode[];
}

export interface Flow {
  left: FlowNode[];
  right: FlowNode[];
  /** The most common match, and how many there are. */
  match: string;
  matches: number;
}

interface Flank {
  letters: string;
  count: number;
}

const total = (flanks: Flank[]): number => flanks.reduce((sum, { count }) => sum + count, 0);

const leaves = (nodes: FlowNode[]): number =>
  nodes.reduce((sum, { children }) => sum + (leaves(children) || 1), 0);
const levels = (nodes: FlowNode[]): number =>
  Math.max(0, ...nodes.map(({ children }) => 1 + levels(children)));

export function* flow(exploration: Exploration): Steps<Flow> {
  const { options, occurrences } = exploration.result;
  const matches = new Map<string, number>();
  yield* exploration.mapContexts(({ match, count }) =>
    matches.set(match, (matches.get(match) ?? 0) + count),
  );
  function* tree(side: Side): Steps<FlowNode[]> {
    const flanks = yield* exploration.mapContexts((row) => ({
      letters: outward(row, side, options),
      count: row.count,
    }));
    let nodes: FlowNode[] = [];
    for (const share of RARE_SHARES) {
      nodes = yield* branchesAfter('', flanks, side, occurrences * share);
      if (leaves(nodes) <= MOST_LEAVES && levels(nodes) <= MOST_LEVELS) break;
    }
    return nodes;
  }
  const [match] = [...matches].reduce((best, next) => (next[1] > best[1] ? next : best), ['', 0]);
  return { left: yield* tree('left'), right: yield* tree('right'), match, matches: matches.size };
}

function* branchesAfter(
  path: string,
  flanks: Flank[],
  side: Side,
  rare: number,
): Steps<FlowNode[]> {
  const nodes: FlowNode[] = [];
  for (let [letters, members] of commonNext(flanks, path.length, rare)) {
    // A stretch runs on until two common branches part; rare ones that leave it join the fold.
    for (let next; (next = commonNext(members, path.length + letters.length, rare)).length === 1;) {
      letters += next[0][0];
      members = next[0][1];
      yield;
    }
    const children = yield* branchesAfter(path + letters, members, side, rare);
    nodes.push({
      letters,
      count: total(members),
      contexts: members.length,
      branch: { side, path: path + letters, except: [] },
      children,
    });
  }
  nodes.sort((one, other) => other.count - one.count);
  const count = total(flanks) - nodes.reduce((sum, node) => sum + node.count, 0);
  const goesOn = flanks.some(({ letters }) => letters.length > path.length);
  if (count === 0 || !goesOn) return nodes;
  const contexts = flanks.length - nodes.reduce((sum, node) => sum + node.contexts, 0);
  return [
    ...nodes,
    {
      letters: '',
      count,
      contexts,
      branch: { side, path, except: nodes.map(({ branch }) => branch.path) },
      children: [],
    },
  ];
}

/** The flanks by their letter at `unit`, for each letter that is not rare. */
function commonNext(flanks: Flank[], unit: number, rare: number): [string, Flank[]][] {
  const byLetter = new Map<number, Flank[]>();
  for (const flank of flanks) {
    const letter = flank.letters.codePointAt(unit);
    if (letter !== undefined && !byLetter.get(letter)?.push(flank)) byLetter.set(letter, [flank]);
  }
  return [...byLetter]
    .filter(([, members]) => total(members) >= rare)
    .map(([letter, members]) => [String.fromCodePoint(letter), members]);
}
