import { isFault } from '../../common/errors.ts';
import { missingAmong } from './gitBlobs.ts';
import type { Commit } from './gitCommits.ts';
import { compareTrees, type Difference } from './gitDiffs.ts';
import { isExclusion } from './gitPathspecs.ts';
import type { TopSelection } from './gitPlace.ts';
import { exists, type PathVersion } from './gitVersions.ts';

/** Git pairs any two empty files, though they have nothing to do with each other. */
const COMMON_OPTIONS = ['--no-rename-empty', '--diff-filter=ADR'];
const UNEDITED = ['-M100%', ...COMMON_OPTIONS];
/** Comparing contents is quadratic, so a mere notice gives up at 400 files by 400. */
const edited = (follow = false): string[] => ['-M', follow ? '-l0' : '-l400', ...COMMON_OPTIONS];

/** A version that adds or deletes its path, as seen from one parent. */
export interface Turn {
  version: PathVersion;
  parent: Commit;
}

export interface Renames {
  /** For a turn that is half of a rename, the path of the other half. */
  otherPaths: Map<Turn, string>;
  /** Turns that may be renames with edits, which the repository lacks the contents to tell. */
  untold: Turn[];
}

interface Question {
  commit: Commit;
  parent: Commit;
  /** Those without an answer yet, by path. */
  turns: Map<string, Turn>;
  /** The files that were added or deleted, and are not paired yet. */
  objects: string[];
}

export function turnsOf(version: PathVersion): Turn[] {
  if (version.kind === 'link' || version.kind === 'submodule') return [];
  return version.commit.parents.flatMap((parent, index) =>
    exists(version.replaced[index]) === exists(version) ? [] : { version, parent },
  );
}

/** By git's own detection. Contents are compared only where equal hashes leave a turn open. */
export async function findRenames(
  { repository, paths, follow }: TopSelection,
  turns: Turn[],
): Promise<Renames> {
  const exclusions = paths.filter(isExclusion);
  const otherPaths = new Map<Turn, string>();
  const ask = async (questions: Question[], options: string[]): Promise<Question[]> => {
    const open: Question[] = [];
    for await (const [question, found] of compareTrees(
      repository,
      questions,
      exclusions,
      options,
    )) {
      if (!settle(question, found, otherPaths)) open.push(question);
    }
    return open;
  };
  const open = await ask(questionsOf(turns), UNEDITED);
  try {
    await ask(open, edited(follow));
    return { otherPaths, untold: [] };
  } catch (error) {
    if (!isFault(error)) throw error;
    const needed = open.flatMap(({ objects }) => objects);
    const missing = await missingAmong(repository, needed);
    const isWhole = ({ objects }: Question): boolean => !objects.some((one) => missing.has(one));
    await ask(open.filter(isWhole), edited(follow));
    const untold = open.filter((one) => !isWhole(one)).flatMap((one) => [...one.turns.values()]);
    return { otherPaths, untold };
  }
}

function questionsOf(turns: Turn[]): Question[] {
  const questions = new Map<string, Question>();
  for (const turn of turns) {
    const { version, parent } = turn;
    const key = version.commit.hash + parent.hash;
    const question: Question = questions.get(key) ?? {
      commit: version.commit,
      parent,
      turns: new Map(),
      objects: [],
    };
    question.turns.set(version.rawPath, turn);
    questions.set(key, question);
  }
  return [...questions.values()];
}

/** Notes the renames that were asked about. Returns whether no other turn could be one. */
function settle(question: Question, found: Difference[], otherPaths: Map<Turn, string>): boolean {
  const answer = (path: string, otherPath: string): void => {
    const turn = question.turns.get(path);
    if (turn) otherPaths.set(turn, otherPath);
    question.turns.delete(path);
  };
  const added: string[] = [];
  const deleted: string[] = [];
  for (const { before, after } of found) {
    if (before.rawPath !== after.rawPath) {
      answer(after.rawPath, before.rawPath);
      answer(before.rawPath, after.rawPath);
    } else if (after.kind === 'file') added.push(after.object);
    else if (before.kind === 'file') deleted.push(before.object);
  }
  question.objects = [...added, ...deleted];
  return question.turns.size === 0 || added.length === 0 || deleted.length === 0;
}
