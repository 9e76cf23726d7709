import { realpath, stat } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { AmbitError, isFault, UsageError } from '../../common/errors.ts';
import type { GitSelection } from '../records.ts';
import { pathspecsWithin } from './gitPathspecs.ts';
import { gitLines } from './gitProcess.ts';

/** A selection whose repository is the top folder, and whose paths start from there. */
export interface TopSelection extends GitSelection {
  paths: string[];
  shallow: boolean;
  /** The file or folder inside the repository that was given in its place. */
  inner?: string;
}

export async function fromTop(selection: GitSelection): Promise<TopSelection> {
  const { repository: given, paths = [] } = selection;
  const file = await realFile(given);
  const folder = file === undefined ? given : dirname(file);
  const questions = ['rev-parse', '--is-shallow-repository', '--show-prefix'];
  const [shallowness, ...prefix] = await gitLines(folder, questions).catch((error: unknown) => {
    if (file === undefined || !isFault(error)) throw error;
    throw new AmbitError(`${given} is a file, so its folder was tried. ${error.message}`);
  });
  const shallow = shallowness === 'true';
  // In a linked work tree, `.git` is a file that stands for the repository.
  const name = file === undefined || basename(file) === '.git' ? '' : basename(file);
  const inner = (prefix.join('\n') + name).replace(/\/$/, '');
  if (inner === '') return { ...selection, repository: folder, paths, shallow };
  if (name !== '' && paths.length > 0) {
    throw new UsageError(`${given} is a file. Give a folder of the repository to use --path.`);
  }
  const repository = (await gitLines(folder, ['rev-parse', '--show-toplevel'])).join('\n');
  return { ...selection, repository, paths: pathspecsWithin(inner, paths), shallow, inner };
}

/** Undefined for anything but a file. Git says what is wrong with a path that leads nowhere. */
async function realFile(path: string): Promise<string | undefined> {
  const found = await stat(path).catch(() => undefined);
  return found?.isFile() ? realpath(path) : undefined;
}
