import { counted } from '../../common/words.ts';
import { AmbitError } from '../../common/errors.ts';
import type { GitSelection, ReadOptions, RecordStream } from '../records.ts';
import { BlobReader } from './gitBlobs.ts';
import { readable, readCommits, type Commit } from './gitCommits.ts';
import { traceVersions, type PathVersion } from './gitVersions.ts';
import { LetterDecoder } from './letterDecoder.ts';
import { requireText } from './requireText.ts';

/**
 * One record for each commit and text file that differs there from every parent, oldest first.
 * The whole graph is traced on every read, and only the contents of known versions are spared, so
 * links, commits and current keys never depend on what was read before.
 */
export async function* readGit(selection: GitSelection, options: ReadOptions): RecordStream {
  const { repository, paths = [] } = selection;
  requireText(repository, options);
  const { commits, shallow } = await readCommits(selection);
  const { versions, atTip, outcomes } = traceVersions([...commits.values()]);
  const files = versions.filter(({ kind }) => kind === 'file');
  const texts = new Set(files.filter((version) => options.hasVersion?.(keyOf(version))));
  const unread = files.filter((version) => !texts.has(version));
  const textKeys = (some: PathVersion[]): string[] => some.filter((v) => texts.has(v)).map(keyOf);

  const decoder = new LetterDecoder(options.encoding);
  const objects = unread.map(({ object }) => object);
  const blobs = new BlobReader(repository, objects, decoder);
  try {
    for (const [done, version] of unread.entries()) {
      const metadata = metadataOf(version);
      const name = `${metadata.path}@${metadata.commit}`;
      const letters = await blobs.next(name, metadata.path);
      options.onProgress?.(done + 1, unread.length);
      if (letters === undefined) continue;
      texts.add(version);
      const link = { key: keyOf(version), parents: textKeys(version.replaced) };
      yield [{ name, description: '', letters, circular: false, metadata, version: link }];
    }
  } finally {
    await blobs.close();
  }
  if (texts.size === 0) {
    const matching = paths.length > 0 ? ` that matches ${paths.join(' ')}` : '';
    throw new AmbitError(`${repository}: no commit has a text file${matching}.`);
  }

  const tip = new Set(atTip);
  const notices = describeSkipped(versions, files.length - texts.size);
  if (shallow) notices.push('this is a shallow clone, so its history starts late');
  return {
    type: 'text',
    files: new Set(Array.from(texts, ({ rawPath }) => rawPath)).size,
    notices: [...notices.map((notice) => `${repository}: ${notice}.`), ...decoder.notices()],
    history: {
      source: sourceOf(commits, paths),
      current: textKeys(atTip),
      superseded: textKeys(files.filter((version) => !tip.has(version))),
      repository: {
        head: [...commits.keys()][commits.size - 1],
        names: [],
        commits: Array.from(commits.values(), ({ hash, changes, ...details }) => ({
          id: hash,
          ...details,
          // A text that turns into a binary file or a link is gone just as a deleted one is.
          changes: changes.map((change) => {
            const version = outcomes.get(change);
            return [change.rawPath, version && texts.has(version) ? keyOf(version) : null];
          }),
        })),
      },
    },
  };
}

function keyOf({ commit, rawPath }: PathVersion): string {
  return `git:${commit.hash}:${rawPath}`;
}

function metadataOf({ commit, rawPath }: PathVersion): Record<string, string> {
  const { hash, author, date, subject } = commit;
  return { path: readable(Buffer.from(rawPath, 'latin1')), commit: hash, author, date, subject };
}

/** The root by first parents is the same in each clone, even after other roots are merged in. */
function sourceOf(commits: Map<string, Commit>, paths: string[]): string {
  let root = [...commits.keys()][commits.size - 1];
  for (let parent; (parent = commits.get(root)?.parents[0]);) root = parent;
  return `git:${root}:${JSON.stringify([...new Set(paths)].sort())}`;
}

function describeSkipped(versions: PathVersion[], binaries: number): string[] {
  const count = (wanted: PathVersion['kind']): number =>
    versions.filter(({ kind }) => kind === wanted).length;
  const counts = {
    'binary files': binaries,
    'symbolic links': count('link'),
    submodules: count('submodule'),
  };
  return Object.entries(counts)
    .filter(([, skipped]) => skipped > 0)
    .map(([what, skipped]) => `skipped ${counted(skipped, 'version')} of ${what}`);
}
