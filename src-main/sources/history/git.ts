import { counted } from '../../common/words.ts';
import { AmbitError } from '../../common/errors.ts';
import type { GitSelection, ReadOptions, RecordStream } from '../records.ts';
import { BlobReader, missingAmong } from './gitBlobs.ts';
import { readCommits, rootOf, type Commit } from './gitCommits.ts';
import { withEarlierNames } from './gitFollow.ts';
import { fromTop, type TopSelection } from './gitPlace.ts';
import { resolveTips } from './gitRefs.ts';
import { keyOf, Texts } from './gitTexts.ts';
import { describeUnmatched } from './gitUnmatched.ts';
import { traceVersions, type PathVersion } from './gitVersions.ts';
import { listedPaths, readable } from './gitWords.ts';
import { LetterDecoder } from './letterDecoder.ts';
import { requireText } from './requireText.ts';

/**
 * One record for each commit and text file that differs there from every parent, oldest first.
 * The whole graph is traced on every read, and only the contents of known versions are spared, so
 * links, commits and current keys never depend on what was read before.
 */
export async function* readGit(given: GitSelection, options: ReadOptions): RecordStream {
  requireText(given.repository, options);
  const selection = await fromTop(given);
  const { repository, paths } = selection;
  const notices: string[] = [];
  const { head: headHash, tips, names } = await resolveTips(selection, notices);
  const byHash = await readCommits(selection, tips, notices, options.encoding);
  const commits = [...byHash.values()];
  const head = byHash.get(headHash) as Commit;
  const selected = await traceVersions(repository, commits, paths);
  notices.push(...(await describeUnmatched(selection, commits, head, selected)));
  const { versions, changes } = await withEarlierNames(selection, commits, selected, notices);

  const files = versions.filter(({ kind }) => kind === 'file');
  const unknown = new Set(files.filter((version) => !options.hasVersion?.(keyOf(version))));
  const missing = await missingVersions(selection, [...unknown]);
  const unread = [...unknown].filter((version) => !missing.has(version));
  const texts = new Texts();
  const binaries: PathVersion[] = [];

  const decoder = new LetterDecoder(options.encoding);
  const objects = unread.map(({ object }) => object);
  const blobs = new BlobReader(repository, objects, decoder);
  try {
    let done = 0;
    for (const version of files) {
      if (missing.has(version)) texts.addMissing(version);
      else if (!unknown.has(version)) texts.add(version);
      else {
        const metadata = metadataOf(version, options.encoding);
        const name = `${metadata.path}@${metadata.commit}`;
        const letters = await blobs.next(name, metadata.path);
        options.onProgress?.(++done, unread.length);
        if (letters === undefined) {
          binaries.push(version);
          continue;
        }
        texts.add(version);
        const link = { key: keyOf(version), parents: texts.replacedBy(version).map(keyOf) };
        yield [{ name, description: '', letters, circular: false, metadata, version: link }];
      }
    }
  } finally {
    await blobs.close();
  }

  const { linked, current, missingAtHead } = texts.link(commits, head, changes);
  notices.push(...describeSkipped(versions, binaries));
  notices.push(...describeMissing([...missing], missingAtHead));
  if (selection.shallow) notices.push('this is a shallow clone, so its history starts late');
  const read = [...texts.versions];
  if (read.length === 0) throw nothingToRead(given, selection, notices);
  if (selection.inner !== undefined) {
    notices.unshift(`read as ${paths.join(' ')} in ${repository}, where record paths start`);
  }
  return {
    type: 'text',
    files: new Set(read.map(({ rawPath }) => rawPath)).size,
    notices: [...notices.map((notice) => `${given.repository}: ${notice}.`), ...decoder.notices()],
    history: {
      // The root by first parents is the same in each clone, even after other roots are merged in.
      source: `git:${rootOf(head).hash}:${JSON.stringify([...new Set(paths)].sort())}`,
      current: Array.from(current, keyOf),
      superseded: read.filter((version) => !current.has(version)).map(keyOf),
      repository: {
        head: head.hash,
        names: names.filter(([, commit]) => byHash.has(commit)),
        commits: linked,
      },
    },
  };
}

async function missingVersions(
  { repository, skipMissing }: TopSelection,
  files: PathVersion[],
): Promise<Set<PathVersion>> {
  if (!skipMissing) return new Set();
  const objects = files.map(({ object }) => object);
  const missing = await missingAmong(repository, objects);
  return new Set(files.filter(({ object }) => missing.has(object)));
}

function metadataOf({ commit, rawPath }: PathVersion, encoding?: string): Record<string, string> {
  const { hash, author, date, subject } = commit;
  const path = readable(Buffer.from(rawPath, 'latin1'), encoding);
  return { path, commit: hash, author, date, subject };
}

function describeSkipped(versions: PathVersion[], binaries: PathVersion[]): string[] {
  const skipped = {
    'binary files': binaries,
    'symbolic links': versions.filter(({ kind }) => kind === 'link'),
    submodules: versions.filter(({ kind }) => kind === 'submodule'),
  };
  return Object.entries(skipped)
    .filter(([, some]) => some.length > 0)
    .map(
      ([what, some]) =>
        `skipped ${counted(some.length, 'version')} of ${what}: ${listedPaths(some)}`,
    );
}

function describeMissing(missing: PathVersion[], atHead: PathVersion[]): string[] {
  if (missing.length === 0) return [];
  const skipped = `skipped ${counted(missing.length, 'version')} whose content is missing: ${listedPaths(missing)}. A file counts as unchanged there, so its changes go to the next version that could be read. --append from a full clone fills the gaps`;
  if (atHead.length === 0) return [skipped];
  return [
    skipped,
    `the current content of ${listedPaths(atHead)} is missing, so the last version that could be read, if any, counts as current`,
  ];
}

function nothingToRead(
  given: GitSelection,
  { repository, paths, inner }: TopSelection,
  notices: string[],
): AmbitError {
  const within =
    inner === undefined ? '' : `this is no repository. It lies in ${repository}, where `;
  const matching = paths.length > 0 ? ` that matches ${paths.join(' ')}` : '';
  const causes = [`${within}no commit has a text file${matching}`, ...notices];
  return new AmbitError(`${given.repository}: ${causes.join('; ')}.`);
}
