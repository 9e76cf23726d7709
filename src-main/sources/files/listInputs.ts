import type { Stats } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import { basename, join, resolve, sep } from 'node:path';
import { AmbitError } from '../../common/errors.ts';
import { grouped } from '../../common/words.ts';
import type { ReadOptions } from '../records.ts';
import { STDIN, unreadable } from './fileChunks.ts';
import { distinctEndings, isHidden, naturalOrder } from './fileNames.ts';
import type { Notices, Wording } from './notices.ts';
import { HIDDEN, REPEATED, SPECIAL } from './skipped.ts';

export interface InputFile {
  path: string;
  /** The folder that was given, or else `path`. */
  input: string;
  /** What a text record is called: the path within the folder that was given. */
  name: string;
  /** The `file` field: the base name, or as much of the path as tells it from the others. */
  label: string;
  /** Named by the user, rather than found in a folder or an archive. */
  explicit: boolean;
  /** Unknown for a pipe, which can be read only once. */
  size: number | undefined;
  /** The standard name of the one that was given, since UTF-16 need not show by itself. */
  encoding?: string;
}

const BROKEN_LINK: unknown[] = ['ENOENT', 'ENOTDIR', 'ELOOP'];
const COLLECTION = /\.ambit$/i;
const BARE_REPOSITORY = ['HEAD', 'objects', 'refs'];

const REPOSITORY: Wording = (n) =>
  `Read ${n === 1 ? 'a git repository as a plain folder' : `${grouped(n)} git repositories as plain folders`}; to index every version of the files, give --git`;

/** The files that the inputs stand for, in the order given, each folder in natural order. */
export async function listInputs(
  inputs: string[],
  notices: Notices,
  { output, encoding }: ReadOptions,
): Promise<InputFile[]> {
  const found: (Omit<InputFile, 'name' | 'label'> & { name?: string })[] = [];
  const visited = new Set<string>();
  const beingWritten = output && (await realpath(output).catch(() => undefined));

  async function visit(input: string, path: string, stats: Stats, within: string[]) {
    const explicit = path === input;
    const regular = stats.isFile() || stats.isDirectory();
    if (!regular && !explicit) return notices.add(SPECIAL, path);
    const identity = regular ? await orRefuse(path, realpath(path)) : path;
    if (identity === beingWritten) return notices.add(HIDDEN, path);
    if (visited.has(identity)) return notices.add(REPEATED, path);
    visited.add(identity);
    if (!stats.isDirectory()) {
      const name = explicit ? undefined : within.join('/');
      found.push({ path, input, name, explicit, size: regular ? stats.size : undefined });
      return;
    }
    const entries = (await orRefuse(path, readdir(path))).sort(naturalOrder);
    const isBare = BARE_REPOSITORY.every((entry) => entries.includes(entry));
    if (isBare || entries.includes('.git')) notices.add(REPOSITORY, path);
    for (const entry of entries) {
      const child = join(path, entry);
      if (isHidden(entry) || COLLECTION.test(entry) || (isBare && entry === 'objects')) {
        notices.add(HIDDEN, child);
        continue;
      }
      const childStats = await stat(child).catch((error: NodeJS.ErrnoException) => {
        if (!BROKEN_LINK.includes(error.code)) throw unreadable(child, error);
      });
      if (childStats) await visit(input, child, childStats, [...within, entry]);
      else notices.add(SPECIAL, child);
    }
  }

  const inputNames = endingsOf(inputs);
  for (const [index, path] of inputs.entries()) {
    if (path === STDIN) {
      if (inputs.indexOf(STDIN) === index)
        found.push({ path, input: path, explicit: true, size: undefined });
      continue;
    }
    const stats = await orRefuse(path, stat(path));
    if (stats.isDirectory() && COLLECTION.test(basename(path))) {
      throw new AmbitError(`${path} is an Ambit collection. Give the files it was made from.`);
    }
    await visit(path, path, stats, inputs.length > 1 ? [inputNames[index]] : []);
  }
  const labels = endingsOf(found.map(({ path }) => path));
  return found.map((file, i) => ({
    ...file,
    name: file.name ?? labels[i],
    label: labels[i],
    encoding,
  }));
}

function endingsOf(paths: string[]): string[] {
  return distinctEndings(
    paths.map((path) => (path === STDIN ? ['stdin'] : resolve(path).split(sep))),
  );
}

function orRefuse<T>(path: string, action: Promise<T>): Promise<T> {
  return action.catch((error: unknown) => Promise.reject(unreadable(path, error)));
}
