import { existsSync, lstatSync, readdirSync, readlinkSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { AmbitError } from '../common/errors.ts';
import { Catalogue } from './catalogue/catalogue.ts';
import { CATALOGUE_FILE } from './catalogue/schema.ts';
import { removeIfPossible } from './files.ts';
import { LOCK_FILE } from './locks/systemLock.ts';

export const PARTIAL_CATALOGUE = `${CATALOGUE_FILE}.partial`;
const SEGMENT_NAME = /^[0-9a-f]{16}\.segment$/;
/** What systems and workflow managers put into a folder that its owner takes for empty. */
const LITTER =
  /^(lost\+found|\.DS_Store|\._.*|\.Trash.*|\.Spotlight-V100|\.fseventsd|Thumbs\.db|desktop\.ini|System Volume Information|\$RECYCLE\.BIN|\.nfs\w+|\.snakemake_timestamp|\.(git)?keep)$/i;

/** An `empty` folder may hold what a first import left when it was killed. */
export type Found = 'nothing' | 'empty' | 'collection';

/** What is at `path`; throws if that is anything that Ambit must leave alone. */
export function inspect(path: string): Found {
  const target = resolve(path);
  const found = statSync(target, { throwIfNoEntry: false });
  if (!found && lstatSync(target, { throwIfNoEntry: false })) {
    throw new AmbitError(
      `${path} is a link to ${readlinkSync(target)}, which does not exist. Make that folder, or choose another name.`,
    );
  }
  if (!found) return 'nothing';
  const names = found.isDirectory() ? readdirSync(target) : undefined;
  const isOwn = (name: string): boolean => SEGMENT_NAME.test(name) || name.startsWith(LOCK_FILE);
  if (names?.includes(CATALOGUE_FILE) && names.some(isOwn)) return 'collection';
  // Without a partial catalogue, segments are those of a collection that has lost its own.
  const isLeftover = (name: string): boolean =>
    names?.includes(PARTIAL_CATALOGUE)
      ? isOwn(name) || name === PARTIAL_CATALOGUE
      : name.startsWith(LOCK_FILE);
  if (names?.every((name) => LITTER.test(name) || isLeftover(name))) return 'empty';
  throw new AmbitError(
    `${path} exists and is not an Ambit collection, so it is left alone. Choose another name.`,
  );
}

/** Where a new collection grows until it is whole. */
export function stagingFolder(path: string): string {
  return join(dirname(path), `.${basename(path)}.partial`);
}

/** For the holder of the folder's lock. The partial catalogue goes last, as it marks the rest. */
export function clearLeftovers(folder: string): void {
  const listed = listedSegments(folder);
  for (const name of readdirSync(folder)) {
    if (listed && SEGMENT_NAME.test(name) && !listed.has(name))
      removeIfPossible(join(folder, name));
  }
  removeIfPossible(join(folder, PARTIAL_CATALOGUE));
}

/** Undefined where the catalogue cannot be read: its segments may still be wanted. */
function listedSegments(folder: string): Set<string> | undefined {
  if (!existsSync(join(folder, CATALOGUE_FILE))) return new Set();
  try {
    const catalogue = new Catalogue(folder);
    catalogue.close();
    return new Set(catalogue.segments.map(({ file }) => file));
  } catch (error) {
    if (error instanceof AmbitError) return undefined;
    throw error;
  }
}
