/** The rules for histories by brute force, over every commit's whole tree. */
import * as oracle from './oracle.ts';

const isText = (text) => text !== undefined && !text.includes('\0');
const keyOf = ({ left, match, right }) => JSON.stringify([left, match, right]);

export class HistoryOracle {
  readonly commits;
  readonly head;
  readonly records;

  /** `tips` are places in `all`; the first says what is current. */
  constructor(all, tips, firstParent = false) {
    const nodes = [];
    for (const { parents, ...commit } of all) {
      const own = parents.slice(0, firstParent ? 1 : undefined).map((place) => nodes[place]);
      const ancestors = new Set(own.flatMap((parent) => [parent, ...parent.ancestors]));
      nodes.push({ ...commit, parents: own, ancestors });
    }
    this.head = nodes[tips[0]];
    this.commits = nodes.filter((node) =>
      tips.some((tip) => nodes[tip] === node || nodes[tip].ancestors.has(node)),
    );
    this.records = this.commits.flatMap((commit) =>
      Object.entries(commit.tree)
        .filter(
          ([path, text]) => isText(text) && commit.parents.every(({ tree }) => tree[path] !== text),
        )
        .map(([path, text]) => ({
          name: `${path}@${commit.id}`,
          text,
          path,
          commit,
          metadata: { path, author: commit.author },
        })),
    );
  }

  filesOf(commit) {
    return Object.entries(commit?.tree ?? {})
      .filter(([, text]) => isText(text))
      .map(([name, text]) => ({ name, text }));
  }

  committedBy(day) {
    let commit = this.head;
    while (commit && commit.committed > day) commit = commit.parents[0];
    return commit;
  }

  /** The rows of a query, each with its records and the fields that no filter changes. */
  rows(pattern, options) {
    const { commits } = this;
    const unfiltered = { ...options, keep: undefined, groupBy: undefined };
    const held = new Map(
      commits.map((commit) => [
        commit,
        new Set(oracle.contexts(this.filesOf(commit), 'text', pattern, unfiltered).map(keyOf)),
      ]),
    );
    return oracle.contexts(this.records, 'text', pattern, options).map((row) => {
      const holds = (commit) => held.get(commit)!.has(keyOf(row));
      const holding = commits.filter(holds);
      const current = holds(this.head);
      const [introduced] = holding
        .filter(({ ancestors }) => ![...ancestors].some(holds))
        .sort((a, b) => a.authored - b.authored);
      const [removed] = commits
        .filter((commit) => !current && !holds(commit) && commit.parents.some(holds))
        .filter((commit) => !holding.some(({ ancestors }) => ancestors.has(commit)))
        .sort((a, b) => b.parents.every(holds) - a.parents.every(holds) || b.authored - a.authored);
      const versions = [...new Set(row.all.map(({ number }) => this.records[number]))];
      const made = versions.map(({ commit }) => commit).sort((a, b) => a.authored - b.authored);
      return {
        ...row,
        current,
        introduced,
        removed,
        versions,
        first: made.find(({ ancestors }) => !made.some((other) => ancestors.has(other))),
        last: made.findLast((commit) => !made.some(({ ancestors }) => ancestors.has(commit))),
      };
    });
  }
}
