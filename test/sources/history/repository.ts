import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { TextRecord } from './drain.ts';

export const hasGit = spawnSync('git', ['--version']).status === 0;

/** In the form of `Repository.versions`. */
export const texts = (records: TextRecord[]): Record<string, string> =>
  Object.fromEntries(records.map(({ name, text }) => [name, text]));

/** A new repository that the user's own git settings do not reach. */
export class Repository {
  readonly folder: string;
  #commits = 0;

  constructor(parent: string) {
    this.folder = mkdtempSync(join(parent, 'repository-'));
    this.git('init', '-b', 'main');
    // As on Windows, so that the same history is made everywhere.
    for (const name of ['core.symlinks', 'core.fileMode']) this.git('config', name, 'false');
  }

  git(...command: string[]): string {
    const date = `${1_404_388_800 + this.#commits * 86_400} +0200`;
    const identity = ['-c', 'user.name=Simulated Zoë', '-c', 'user.email=zoe@example.invalid'];
    return execFileSync('git', [...identity, ...command], {
      cwd: this.folder,
      encoding: 'utf8',
      stdio: 'pipe',
      env: {
        ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^GIT_/i.test(name))),
        // Git for Windows cannot open the null device by Node's name for it, but any git passes over a missing file.
        GIT_CONFIG_GLOBAL: join(this.folder, '.git', 'no-settings'),
        GIT_CONFIG_NOSYSTEM: '1',
        GIT_AUTHOR_DATE: date,
        GIT_COMMITTER_DATE: date,
      },
    });
  }

  clone(folder: string, ...how: string[]): string {
    this.git('config', 'uploadpack.allowFilter', 'true');
    this.git('clone', ...how, pathToFileURL(this.folder).href, folder);
    return folder;
  }

  /** Puts a link into the index alone, since Windows lets few users make one on the disk. */
  addLink(path: string, target: string): void {
    writeFileSync(join(this.folder, path), target);
    const object = this.git('hash-object', '-w', path).trim();
    this.git('update-index', '--add', '--cacheinfo', `120000,${object},${path}`);
  }

  /** Writes the files and commits the whole folder. Returns the commit's hash. */
  commit(subject: string, files: Record<string, string | Uint8Array> = {}): string {
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(join(this.folder, path)), { recursive: true });
      writeFileSync(join(this.folder, path), content);
    }
    this.git('add', '--all');
    this.git('commit', '--allow-empty', '-m', subject);
    this.#commits++;
    return this.git('rev-parse', 'HEAD').trim();
  }

  /** By brute force, the text of each file that differs from every parent, by `PATH@HASH`. */
  versions(ref: string | string[] = 'HEAD', firstParent = false): Record<string, string> {
    const lines = this.git(
      'rev-list',
      '--parents',
      ...[ref].flat(),
      ...(firstParent ? ['--first-parent'] : []),
    );
    const commits = lines.trim().split('\n');
    const graph = commits.map((line) => line.split(' ', firstParent ? 2 : undefined));
    const trees = new Map(graph.map(([hash]) => [hash, this.#files(hash)]));
    const versions: Record<string, string> = {};
    for (const [hash, ...parents] of graph) {
      for (const [path, object] of trees.get(hash)!) {
        if (parents.some((parent) => trees.get(parent)!.get(path) === object)) continue;
        const text = this.git('show', `${hash}:${path}`);
        if (!text.includes('\0')) versions[`${path}@${hash}`] = text.replace(/\r\n?/g, '\n');
      }
    }
    return versions;
  }

  #files(hash: string): Map<string, string> {
    const entries = this.git('ls-tree', '-rz', hash).matchAll(/100\d+ blob (\w+)\t([^\0]*)\0/g);
    return new Map(Array.from(entries, ([, object, path]) => [path, object]));
  }
}
