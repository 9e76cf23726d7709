import { flankWord, matchName } from '../../common/changeWords.ts';
import { flankChanges } from '../../common/flankChanges.ts';
import { courses, isSmoothed } from '../exploration/courses.ts';
import type { Exploration } from '../exploration/exploration.ts';
import { EDGE } from '../exploration/flanks.ts';
import type { Branch, Side } from '../exploration/types.ts';
import type { Steps } from '../../collection/querying/tally.ts';
import { flowTree, total, type Course, type Stretch } from './flowTree.ts';

/** The fewest letters between two forks. */
const SHORTEST = { literal: 3, smoothed: 20 };
const MOST_MATCHES = 6;
const MOST_NAMED_CHANGES = 12;
const MOST_VARIANTS = 12;
/** Of a stretch's occurrences. */
const LEAST_VARIANT_SHARE = 0.05;

export interface NamedCount {
  name: string;
  count: number;
}

export interface FlowNode {
  /** The stretch that this node adds, read outward; empty for folded branches. */
  letters: string;
  /** How many letters from the match it starts and ends. */
  from: number;
  to: number;
  /** The occurrences in `branch`. */
  count: number;
  contexts: number;
  branch: Branch;
  /** The row that `variants` are named against: the pinned one if it is here, else the top one here. */
  reference: number;
  /** The commonest small changes that the stretch passes over. */
  variants: (NamedCount & { distance: number })[];
  children: FlowNode[];
}

export interface Flow {
  left: FlowNode[];
  right: FlowNode[];
  /** Whether a side passes over small changes. */
  smoothed: boolean;
  /** The commonest, by their changes from the pattern, and how many there are. */
  matches: NamedCount[];
  matchCount: number;
}

const byCount = (one: NamedCount, other: NamedCount): number => other.count - one.count;

export function* flow(exploration: Exploration, { pinned }: { pinned?: number }): Steps<Flow> {
  const { type } = exploration.collection.info;
  const matches = new Map<string, number>();
  yield* exploration.mapContexts(({ changes, count }) => {
    const name = matchName(changes, type, MOST_NAMED_CHANGES);
    matches.set(name, (matches.get(name) ?? 0) + count);
  });
  function* tree(side: Side): Steps<FlowNode[]> {
    const shortest = SHORTEST[isSmoothed(exploration, side) ? 'smoothed' : 'literal'];
    const stretches = yield* flowTree(yield* distinctCourses(exploration, side), side, shortest);
    return yield* described(exploration, stretches, 0, pinned);
  }
  return {
    left: yield* tree('left'),
    right: yield* tree('right'),
    smoothed: isSmoothed(exploration, 'left') || isSmoothed(exploration, 'right'),
    matches: Array.from(matches, ([name, count]) => ({ name, count }))
      .sort(byCount)
      .slice(0, MOST_MATCHES),
    matchCount: matches.size,
  };
}

function* distinctCourses(exploration: Exploration, side: Side): Steps<Course[]> {
  const distinct = new Map<string, Course>();
  for (const [row, letters] of (yield* courses(exploration, side)).entries()) {
    const course = distinct.get(letters) ?? { letters, count: 0, rows: [] };
    distinct.set(letters, course);
    course.count += exploration.result.count(row);
    course.rows.push(row);
    yield;
  }
  return [...distinct.values()];
}

function* described(
  exploration: Exploration,
  stretches: Stretch[],
  from: number,
  pinned: number | undefined,
): Steps<FlowNode[]> {
  const nodes: FlowNode[] = [];
  for (const { letters, branch, members, children } of stretches) {
    const rows = members.flatMap((course) => course.rows);
    // Gaps that were passed over can leave a whole course a little short.
    const isWhole = letters !== '' && children.length === 0 && !letters.endsWith(EDGE);
    const to = isWhole
      ? exploration.result.options[branch.side]
      : from + [...letters.replace(EDGE, '')].length;
    const reference = rows.find((row) => row === pinned) ?? rows[0];
    const node = { letters, from, to, count: total(members), branch, reference };
    nodes.push({
      ...node,
      contexts: rows.length,
      variants: yield* variantsIn(exploration, node, rows),
      children: yield* described(exploration, children, to, pinned),
    });
  }
  return nodes;
}

function* variantsIn(
  exploration: Exploration,
  node: Pick<FlowNode, 'from' | 'to' | 'count' | 'branch' | 'reference'>,
  rows: number[],
): Steps<FlowNode['variants']> {
  const { type } = exploration.collection.info;
  const { from, to } = node;
  const { side } = node.branch;
  if (type === 'text' || from === to || !isSmoothed(exploration, side)) return [];
  const reading = { side, type, asked: exploration.result.options[side], reach: to };
  const reference = exploration.row(node.reference)[side];
  const variants = new Map<string, FlowNode['variants'][number]>();
  for (const row of rows) {
    const { [side]: own, count } = exploration.row(row);
    for (const change of flankChanges(reference, own, reading)) {
      const { kind, distance } = change;
      if (distance < from || distance >= to) continue;
      if (kind !== 'substitution' && kind !== 'deletion' && kind !== 'insertion') continue;
      const name = flankWord(change, side, reference, own);
      variants.set(name, { name, distance, count: count + (variants.get(name)?.count ?? 0) });
    }
    yield;
  }
  return [...variants.values()]
    .filter(({ count }) => count >= node.count * LEAST_VARIANT_SHARE)
    .sort(byCount)
    .slice(0, MOST_VARIANTS);
}
