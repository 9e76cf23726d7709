import type { LinkedCommit } from '../../common/commits.ts';
import { firstParentLine, type Commit } from './gitCommits.ts';
import type { Change, PathVersion } from './gitVersions.ts';

export const keyOf = ({ commit, rawPath }: PathVersion): string => `git:${commit.hash}:${rawPath}`;

/**
 * Which versions are texts, and so what each commit holds. A version whose content is missing
 * counts as the text that it replaced: a gap would name the wrong commits as removing a wording and
 * bringing it back. Versions are to be added parents first.
 */
export class Texts {
  readonly versions = new Set<PathVersion>();
  readonly #standIns = new Map<PathVersion, PathVersion | undefined>();

  add(version: PathVersion): void {
    this.versions.add(version);
  }

  addMissing(version: PathVersion): void {
    this.#standIns.set(version, this.replacedBy(version)[0]);
  }

  replacedBy({ replaced }: PathVersion): PathVersion[] {
    return [...new Set(replaced.flatMap((version) => this.#textOf(version) ?? []))];
  }

  /** The commits with their changes, the texts at the head, and the versions missing there. */
  link(
    commits: Commit[],
    head: Commit,
    changes: Change[],
  ): { linked: LinkedCommit<string>[]; current: Set<PathVersion>; missingAtHead: PathVersion[] } {
    const linked = commits.map(
      ({ hash, parents, author, date, committed, subject }): LinkedCommit<string> => ({
        id: hash,
        parents: parents.map((parent) => parent.hash),
        author,
        date,
        committed,
        subject,
        changes: [],
      }),
    );
    const line = new Set(firstParentLine(head));
    const standing = new Map<string, PathVersion | undefined>();
    const missing = new Map<string, PathVersion>();
    for (const { commit, rawPath, to } of changes) {
      const text = this.#textOf(to);
      const isMissing = to !== undefined && this.#standIns.has(to);
      if (line.has(commit)) {
        if (isMissing) missing.set(rawPath, to);
        else missing.delete(rawPath);
      }
      if (isMissing && !text) continue;
      // A text that turns into a binary file or a link is gone just as a deleted one is.
      linked[commit.order].changes.push([rawPath, text ? keyOf(text) : null]);
      if (line.has(commit)) standing.set(rawPath, text);
    }
    const current = new Set([...standing.values()].filter((text) => text !== undefined));
    return { linked, current, missingAtHead: [...missing.values()] };
  }

  #textOf(version: PathVersion | undefined): PathVersion | undefined {
    return version && (this.versions.has(version) ? version : this.#standIns.get(version));
  }
}
