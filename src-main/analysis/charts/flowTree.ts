import type { Branch, Side } from '../exploration/types.ts';
import type { Steps } from '../../collection/querying/tally.ts';

/** A branch with less of the whole than this is folded. The first share whose tree can be read is taken. */
const RARE_SHARES = [0.02, 0.03, 0.04, 0.05, 0.07, 0.1, 0.15];
const MOST_LEAVES = 16;
const MOST_LEVELS = 5;

/** The contexts that take one course. */
export interface Course {
  letters: string;
  count: number;
  rows: number[];
}

export interface Stretch {
  /** What it adds to its parent, read outward; empty for folded branches. */
  letters: string;
  branch: Branch;
  members: Course[];
  children: Stretch[];
}

interface Rules {
  side: Side;
  rare: number;
  /** A shorter stretch between two forks is not worth a level. */
  shortest: number;
}

export const total = (courses: Course[]): number =>
  courses.reduce((sum, { count }) => sum + count, 0);

const leaves = (nodes: Stretch[]): number =>
  nodes.reduce((sum, { children }) => sum + (leaves(children) || 1), 0);
const levels = (nodes: Stretch[]): number =>
  Math.max(0, ...nodes.map(({ children }) => 1 + levels(children)));

export function* flowTree(courses: Course[], side: Side, shortest: number): Steps<Stretch[]> {
  let nodes: Stretch[] = [];
  for (const share of RARE_SHARES) {
    nodes = yield* branchesAfter('', courses, { side, rare: total(courses) * share, shortest });
    if (leaves(nodes) <= MOST_LEAVES && levels(nodes) <= MOST_LEVELS) break;
  }
  return nodes;
}

function* branchesAfter(path: string, courses: Course[], rules: Rules): Steps<Stretch[]> {
  const { side, rare, shortest } = rules;
  const nodes: Stretch[] = [];
  for (let [letters, members] of commonNext(courses, path.length, rare)) {
    const half = total(members) / 2;
    // A stretch runs on until two common branches part; rare ones that leave it join the fold, up to half.
    for (let next; (next = commonNext(members, path.length + letters.length, rare)).length === 1;) {
      if (total(next[0][1]) < half) break;
      letters += next[0][0];
      members = next[0][1];
      yield;
    }
    const children = yield* branchesAfter(path + letters, members, rules);
    const onward = children.filter((child) => child.letters);
    if (letters.length < shortest && onward.length > 0)
      nodes.push(...onward.map((child) => ({ ...child, letters: letters + child.letters })));
    else
      nodes.push({
        letters,
        members,
        branch: { side, path: path + letters, except: [] },
        children,
      });
  }
  nodes.sort((one, other) => total(other.members) - total(one.members));
  const taken = new Set(nodes.flatMap(({ members }) => members));
  const members = courses.filter((course) => !taken.has(course));
  if (members.length === 0 || courses.every(({ letters }) => letters.length <= path.length))
    return nodes;
  const except = nodes.map(({ branch }) => branch.path);
  return [...nodes, { letters: '', members, branch: { side, path, except }, children: [] }];
}

/** The courses by their letter at `unit`, for each letter that is not rare. */
function commonNext(courses: Course[], unit: number, rare: number): [string, Course[]][] {
  const byLetter = new Map<number, Course[]>();
  for (const course of courses) {
    const letter = course.letters.codePointAt(unit);
    if (letter !== undefined && !byLetter.get(letter)?.push(course)) byLetter.set(letter, [course]);
  }
  return [...byLetter]
    .filter(([, members]) => total(members) >= rare)
    .map(([letter, members]) => [String.fromCodePoint(letter), members]);
}
