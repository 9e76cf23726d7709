import { counted } from '../../common/words.ts';
import { AmbitError } from '../../common/errors.ts';
import type { Deletion, GitSelection, ReadOptions, RecordStream } from '../records.ts';
import { BlobReader } from './gitBlobs.ts';
import { readable, readCommits, type Commit } from './gitCommits.ts';
import { traceVersions, type PathVersion } from './gitVersions.ts';
import { requireText } from './requireText.ts';

/**
 * One record for each commit and text file that differs there from every parent, oldest first.
 * The whole graph is traced on every read, and only the contents of known versions are spared, so
 * links, deletions and current keys never depend on what was read before.
 */
export async function* readGit(selection: GitSelection, options: ReadOptions): RecordStream {
  const { repository, paths = [] } = selection;
  requireText(repository, options);
  const { commits, shallow } = await readCommits(selection);
  const { versions, atTip } = traceVersions([...commits.values()]);
  const files = versions.filter(({ kind }) => kind === 'file');
  const texts = new Set(files.filter((version) => options.hasVersion?.(keyOf(version))));
  const unread = files.filter((version) => !texts.has(version));
  const textKeys = (some: PathVersion[]): string[] => some.filter((v) => texts.has(v)).map(keyOf);

  let guesses = 0;
  const objects = unread.map(({ object }) => object);
  const blobs = new BlobReader(repository, objects);
  try {
    for (const [done, version] of unread.entries()) {
      const metadata = metadataOf(version);
      const name = `${metadata.path}@${metadata.commit}`;
      const text = await blobs.next(name);
      options.onProgress?.(done + 1, unread.length);
      if (text === undefined) continue;
      if (text.guessed) guesses++;
      texts.add(version);
      const link = { key: keyOf(version), parents: textKeys(version.replaced) };
      const { letters } = text;
      yield [{ name, description: '', letters, circular: false, metadata, version: link }];
    }
  } finally {
    await blobs.close();
  }
  if (texts.size === 0) {
    const matching = paths.length > 0 ? ` that matches ${paths.join(' ')}` : '';
    throw new AmbitError(`${repository}: no commit has a text file${matching}.`);
  }

  // A text that turns into a binary file or a link is gone just as a deleted one is.
  const deletions = versions.flatMap((version): Deletion[] => {
    const parents = texts.has(version) ? [] : textKeys(version.replaced);
    return parents.length > 0 ? [{ parents, metadata: metadataOf(version) }] : [];
  });
  const tip = new Set(atTip);
  const notices = describeSkipped(versions, files.length - texts.size);
  if (guesses > 0) notices.push(`read ${counted(guesses, 'version')} as Windows-1252, not UTF-8`);
  if (shallow) notices.push('this is a shallow clone, so its history starts late');
  return {
    type: 'text',
    files: new Set(Array.from(texts, ({ rawPath }) => rawPath)).size,
    notices: notices.map((notice) => `${repository}: ${notice}.`),
    histories: [
      {
        source: sourceOf(commits, paths),
        current: textKeys(atTip),
        superseded: textKeys(files.filter((version) => !tip.has(version))),
        deletions,
      },
    ],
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
