import { AmbitError, isFault } from '../../common/errors.ts';
import { MISSING_ADVICE } from './gitBlobs.ts';
import { firstParentLine, type Commit } from './gitCommits.ts';
import { isExclusion, literally } from './gitPathspecs.ts';
import type { TopSelection } from './gitPlace.ts';
import { findRenames, turnsOf, type Turn } from './gitRenames.ts';
import { exists, traceVersions, type PathVersion, type Trace } from './gitVersions.ts';
import { listed, listedPaths, readablePath } from './gitWords.ts';

/** Well within the shortest limit on a command line, that of Windows. */
const MOST_PATHSPEC_LETTERS = 8000;
/** What every system hands to git unchanged. */
const PORTABLE = /^[ -[\]-~]*$/;

/** The selected history with that of its earlier names, or else with a notice that it has some. */
export async function withEarlierNames(
  selection: TopSelection,
  commits: Commit[],
  selected: Trace,
  notices: string[],
): Promise<Trace> {
  // Without a pathspec that narrows, any earlier name is either read or excluded.
  if (selection.paths.every(isExclusion)) return selected;
  if (selection.follow) return new Follower(selection, commits, selected).follow(notices);
  const cut = await renamesInto(selection, selected);
  if (cut.length > 0) {
    notices.push(`a rename cuts the history short (${listed(cut)}); --follow reads earlier names`);
  }
  return selected;
}

const pathsOf = ({ versions }: Trace): Set<string> => new Set(versions.map((one) => one.rawPath));
const additionsOf = ({ versions }: Trace): Turn[] => versions.filter(exists).flatMap(turnsOf);

async function renamesInto(selection: TopSelection, selected: Trace): Promise<string[]> {
  const paths = pathsOf(selected);
  try {
    const { otherPaths } = await findRenames(selection, additionsOf(selected));
    return [...otherPaths].flatMap(([{ version }, earlier]) =>
      paths.has(earlier) ? [] : `${readablePath(version.rawPath)} was ${readablePath(earlier)}`,
    );
  } catch (error) {
    // The check looks beyond the selection, where a partial clone may lack even the folders.
    if (isFault(error)) return [];
    throw error;
  }
}

/**
 * Follows versions and not names, since another file may have the same name at another time. From
 * the version that a rename took away it goes back through all that this one replaced, and in the
 * end forward again, along the branches that went on editing under the old name.
 */
class Follower {
  readonly #selection: TopSelection;
  readonly #commits: Commit[];
  readonly #selected: Trace;
  readonly #selectedPaths: Set<string>;
  readonly #earlier: Trace[] = [];
  /** For each earlier name, what each commit that changed it left there. */
  readonly #outcomes = new Map<string, Map<Commit, PathVersion | undefined>>();
  readonly #followed = new Set<PathVersion | undefined>();
  readonly #askedDeletions = new Set<PathVersion>();

  constructor(selection: TopSelection, commits: Commit[], selected: Trace) {
    this.#selection = selection;
    this.#commits = commits;
    this.#selected = selected;
    this.#selectedPaths = pathsOf(selected);
  }

  async follow(notices: string[]): Promise<Trace> {
    const doubtful: PathVersion[] = [];
    for (let turns = additionsOf(this.#selected); turns.length > 0;) {
      const { otherPaths, untold } = await findRenames(this.#selection, turns);
      for (const { version } of untold) doubtful.push(version);
      const arrivals = [...otherPaths].filter(([{ version }]) => exists(version));
      await this.#trace(arrivals.map(([, earlierName]) => earlierName));
      turns = this.#goBack(turns.map((turn) => this.#before(turn, otherPaths.get(turn))));
    }
    if (doubtful.length > 0) {
      const { repository, skipMissing } = this.#selection;
      const doubt = `contents are missing that would tell of a rename of ${listedPaths(doubtful)}`;
      if (!skipMissing) throw new AmbitError(`${repository}: ${doubt}. ${MISSING_ADVICE}.`);
      notices.push(doubt);
    }
    const versions = this.#goForward();
    if (versions.length > 0) notices.push(`read earlier names too: ${listedPaths(versions)}`);
    const changes = this.#earlier
      .flatMap((trace) => trace.changes)
      .filter(({ from, to }) => this.#followed.has(from) || this.#followed.has(to));
    return {
      versions: inOrder([...this.#selected.versions, ...versions]),
      changes: inOrder([...this.#selected.changes, ...changes]),
    };
  }

  async #trace(names: string[]): Promise<void> {
    const isNew = (name: string): boolean =>
      !this.#selectedPaths.has(name) && !this.#outcomes.has(name);
    const wanted = new Set(names.filter(isNew));
    if (wanted.size === 0) return;
    const pathspecs = Array.from(wanted, literally);
    const line = pathspecs.join(' ');
    const narrowing = line.length <= MOST_PATHSPEC_LETTERS && PORTABLE.test(line) ? pathspecs : [];
    const trace = await traceVersions(this.#selection.repository, this.#commits, narrowing, wanted);
    this.#earlier.push(trace);
    for (const name of wanted) this.#outcomes.set(name, new Map());
    for (const { commit, rawPath, to } of trace.changes) {
      this.#outcomes.get(rawPath)?.set(commit, to);
    }
  }

  /** The version of an earlier name that a turn leads back to, if any. */
  #before({ version, parent }: Turn, otherPath: string | undefined): PathVersion | undefined {
    if (exists(version) && otherPath !== undefined) {
      const outcomes = this.#outcomes.get(otherPath);
      if (!outcomes) return undefined;
      for (const commit of firstParentLine(parent)) {
        if (outcomes.has(commit)) return outcomes.get(commit);
      }
    }
    // A file that was deleted and put back is the same, but one that was moved away is another.
    if (otherPath !== undefined || this.#selectedPaths.has(version.rawPath)) return undefined;
    return version.replaced[version.commit.parents.indexOf(parent)];
  }

  /** Follows these versions as far back as their paths go, and returns the turns where they end. */
  #goBack(waiting: (PathVersion | undefined)[]): Turn[] {
    const turns: Turn[] = [];
    while (waiting.length > 0) {
      const version = waiting.pop();
      if (!version || this.#followed.has(version) || this.#askedDeletions.has(version)) continue;
      turns.push(...turnsOf(version));
      if (version.kind === 'absent') this.#askedDeletions.add(version);
      else {
        this.#followed.add(version);
        waiting.push(...version.replaced.filter(exists));
      }
    }
    return turns;
  }

  /** Follows the edits of what is followed, and returns all the followed versions. */
  #goForward(): PathVersion[] {
    const versions = this.#earlier.flatMap((trace) => trace.versions).filter(exists);
    for (const version of versions) {
      const edited = version.replaced.filter(exists);
      if (edited.length > 0 && edited.every((one) => this.#followed.has(one))) {
        this.#followed.add(version);
      }
    }
    return versions.filter((version) => this.#followed.has(version));
  }
}

function inOrder<Item extends { commit: Commit }>(items: Item[]): Item[] {
  return items.sort((one, other) => one.commit.order - other.commit.order);
}
