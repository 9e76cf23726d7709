import { rootOf, type Commit } from './gitCommits.ts';
import { compareTrees, withFirstParent, type Comparison } from './gitDiffs.ts';
import { isSpecial, parsePathspec, spelled } from './gitPathspecs.ts';
import type { TopSelection } from './gitPlace.ts';
import { NotFetched } from './gitProcess.ts';
import type { Trace } from './gitVersions.ts';
import { listed, readablePath } from './gitWords.ts';

/** A notice for each pathspec, exclusions too, that matches no path in any of the commits. */
export async function describeUnmatched(
  { repository, paths }: TopSelection,
  commits: Commit[],
  head: Commit,
  { versions }: Trace,
): Promise<string[]> {
  if (paths.length === 0) return [];
  const seen = Array.from(new Set(versions.map(({ rawPath }) => rawPath)), readablePath);
  const root = rootOf(head);
  // These two show every path at either end, which mostly spares a pass over the whole history.
  const ends = [withFirstParent(root), { commit: head, parent: root }];
  const everywhere = commits.map(withFirstParent);
  const firstMatch = async (among: Comparison[], pathspec: string): Promise<string | undefined> => {
    for await (const [, [{ after }]] of compareTrees(repository, among, [pathspec])) {
      return readablePath(after.rawPath);
    }
    return undefined;
  };
  const describe = async (text: string): Promise<string[]> => {
    const { magic: given, pattern } = parsePathspec(text);
    const magic = given.filter((word) => word !== 'exclude');
    const folder = pattern.replace(/\/?$/, '/');
    if (seen.some((path) => path === pattern || path.startsWith(folder))) return [];
    const exact = spelled({ magic, pattern });
    if ((await firstMatch(ends, exact)) ?? (await firstMatch(everywhere, exact))) return [];
    const notice = `"${text}" matches no path in any commit`;
    const similar = await firstMatch(everywhere, spelled({ magic: [...magic, 'icase'], pattern }));
    if (similar === undefined) return [notice];
    const start = similar.slice(0, pattern.length);
    const isPrefix = !isSpecial(pattern) && start.toLowerCase() === pattern.toLowerCase();
    return [`${notice}, but ${listed([isPrefix ? start : similar])} differs only in case`];
  };

  const notices: string[] = [];
  for (const text of new Set(paths)) {
    try {
      notices.push(...(await describe(text)));
    } catch (error) {
      // A partial clone may lack the very folders that are excluded.
      if (!(error instanceof NotFetched)) throw error;
    }
  }
  return notices;
}
