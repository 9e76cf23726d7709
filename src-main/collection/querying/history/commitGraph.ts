import type { Catalogue } from '../../../storage/catalogue/catalogue.ts';
import {
  CHANGE_WORDS,
  LINKS_ONLY,
  NONE,
  type Graph,
  type GraphTables,
} from '../../../storage/history/graphTables.ts';
import { Marks } from './marks.ts';

const LINKS_ONLY_NOTICE =
  'Versions here were indexed without their commit graph, so introduced and removed follow each file by itself, and --at goes by author dates. ' +
  'Index the repository again (--append, or --force if commits were rewritten since) to add ancestry across files and merges, tags and commit dates.';

/** The commits of a history, and their ancestry. A walk costs at most the commits between those asked about. */
export class CommitGraph {
  readonly tables: GraphTables;
  readonly size: number;
  readonly notices: string[];
  readonly describe: Graph['describe'];
  private readonly catalogue: Catalogue;
  private readonly reached: Marks;
  private readonly files: Marks;

  constructor(catalogue: Catalogue) {
    this.catalogue = catalogue;
    const { tables, describe } = catalogue.graph();
    this.tables = tables;
    this.describe = describe;
    this.size = tables.authored.length;
    this.notices = tables.flags[0] & LINKS_ONLY ? [LINKS_ONLY_NOTICE] : [];
    this.reached = new Marks(this.size);
    this.files = new Marks(catalogue.records);
  }

  /** The file or page that a record is a version of. */
  pathOf(record: number): string {
    const { catalogue } = this;
    const name = catalogue.name(record);
    const commit = this.tables.commitOf[record];
    if (commit === NONE) return name;
    const suffix = `@${this.describe(commit).id}`;
    // A folder's versions are named as their files are.
    return name.endsWith(suffix) ? name.slice(0, -suffix.length) : catalogue.value('path', record);
  }

  /** A record that is no version is a file of its own. */
  countFiles(records: readonly number[]): number {
    const { fileOf } = this.tables;
    let count = 0;
    this.files.clear();
    for (const record of records)
      if (fileOf[record] === NONE || this.files.add(fileOf[record])) count++;
    return count;
  }

  firstParent(commit: number): number {
    const { parentStarts, parents } = this.tables;
    return parentStarts[commit] < parentStarts[commit + 1] ? parents[parentStarts[commit]] : NONE;
  }

  parentsOf(commit: number): Int32Array {
    const { parentStarts, parents } = this.tables;
    return parents.subarray(parentStarts[commit], parentStarts[commit + 1]);
  }

  /** The versions that a record replaced. */
  replacedBy(record: number): number[] {
    const { replacedStarts, replaced } = this.tables;
    return [...replaced.subarray(replacedStarts[record], replacedStarts[record + 1])];
  }

  /** Against the first parent. Either record may be NONE. */
  *changesOf(commit: number): Generator<{ file: number; record: number; before: number }> {
    const { changeStarts, changes } = this.tables;
    for (let at = changeStarts[commit]; at < changeStarts[commit + 1]; at += CHANGE_WORDS)
      yield { file: changes[at], record: changes[at + 1], before: changes[at + 2] };
  }

  /** The version of a file that a commit has, or NONE. */
  versionAt(commit: number, wanted: number): number {
    for (; commit !== NONE; commit = this.firstParent(commit))
      for (const { file, record } of this.changesOf(commit)) if (file === wanted) return record;
    return NONE;
  }

  /** A commit is not its own ancestor. */
  isAncestor(commit: number, of: number): boolean {
    this.reach([commit], of, 1);
    return this.reached.has(of);
  }

  /** Of the records that descend from none of the others, the earliest by author date. */
  first(records: readonly number[]): number {
    return this.outermost(records, 1);
  }

  /** Of those that none of the others descends from, the latest. */
  last(records: readonly number[]): number {
    return this.outermost(records, -1);
  }

  private outermost(records: readonly number[], direction: 1 | -1): number {
    const { commitOf, authored } = this.tables;
    const place = (record: number): number =>
      direction * (commitOf[record] * commitOf.length + record);
    const time = (record: number): number => {
      const signed = direction * authored[commitOf[record]];
      return Number.isNaN(signed) ? Infinity : signed;
    };
    const versions = records.filter((record) => commitOf[record] !== NONE);
    let best = versions[0] ?? records[0];
    for (const record of versions.length > 0 ? versions : records)
      if (place(record) < place(best)) best = record;
    // The first by number has no ancestor here, so only one with an earlier date can take its place.
    const latest = time(best);
    const rivals = versions.filter((record) => time(record) < latest);
    if (rivals.length === 0) return best;
    rivals.sort((one, other) => place(one) - place(other));
    this.reach(
      versions.map((record) => commitOf[record]),
      commitOf[rivals[rivals.length - 1]],
      direction,
    );
    for (const rival of rivals)
      if (!this.reached.has(commitOf[rival]) && time(rival) < time(best)) best = rival;
    return best;
  }

  /** Marks the descendants, or the ancestors, of `pending` as far as the number `limit`. */
  private reach(pending: number[], limit: number, direction: 1 | -1): void {
    const { tables, reached } = this;
    const starts = direction > 0 ? tables.childStarts : tables.parentStarts;
    const neighbours = direction > 0 ? tables.children : tables.parents;
    reached.clear();
    for (let commit; (commit = pending.pop()) !== undefined;) {
      for (let at = starts[commit]; at < starts[commit + 1]; at++) {
        const next = neighbours[at];
        if ((direction > 0 ? next <= limit : next >= limit) && reached.add(next))
          pending.push(next);
      }
    }
  }
}
