import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { AmbitError, describeError, UsageError } from '../common/errors.ts';
import type { TextType } from '../engine/letters.ts';
import { Catalogue } from './catalogue/catalogue.ts';
import { CatalogueWriter } from './catalogue/catalogueWriter.ts';
import { CATALOGUE_FILE } from './catalogue/schema.ts';
import {
  clearLeftovers,
  inspect,
  PARTIAL_CATALOGUE,
  stagingFolder,
  type Found,
} from './collectionFolder.ts';
import { fileError, removeIfPossible, syncToDisk } from './files.ts';
import { LOCK_FILE } from './locks/systemLock.ts';
import { beingChanged, WriteLock } from './locks/writeLock.ts';
import { patiently } from './patiently.ts';

export type EditMode = 'create' | 'replace' | 'change';

/** One change of a collection, which no reader sees until `commit`. */
export interface Edit {
  /** Where new segments go. */
  folder: string;
  /** The state that a `change` starts from. */
  previous: Catalogue | undefined;
  catalogue: CatalogueWriter;
  newSegmentName(): string;
  commit(type: TextType): Promise<void>;
}

/**
 * Runs `work` as the collection's only writer. Segments are only ever added, and the catalogue that
 * lists them is swapped in by one rename. A new collection grows in a hidden folder and is renamed
 * too; an empty folder is filled in place, since a link or a mount point cannot be replaced.
 * Whatever no catalogue lists is a leftover, cleared before and after.
 */
export async function editCollection<T>(
  path: string,
  mode: EditMode,
  work: (edit: Edit) => Promise<T>,
): Promise<T> {
  const target = resolve(path);
  const cleanUps: (() => void)[] = [];
  try {
    const found = checkTarget(path, mode);
    const folder = found === 'nothing' ? stagingFolder(target) : target;
    if (found === 'nothing') mkdirSync(folder, { recursive: true });
    if (found === 'empty') clearAbandoned(target);
    const lock = takeLock(folder, path);
    cleanUps.push(() => {
      const isOwn = lock.isHeld;
      if (isOwn && found !== 'nothing') clearLeftovers(folder);
      lock.release();
      if (isOwn && found !== 'collection' && !existsSync(join(folder, CATALOGUE_FILE)))
        removeIfPossible(found === 'nothing' ? folder : join(folder, LOCK_FILE));
    });
    // Another writer may have finished since the first look.
    if (checkTarget(path, mode) !== found) throw beingChanged(path);
    if (found === 'nothing') rmSync(join(folder, CATALOGUE_FILE), { force: true });
    clearLeftovers(folder);
    const previous = mode === 'change' ? new Catalogue(path) : undefined;
    cleanUps.push(() => previous?.close());
    const partial = join(folder, PARTIAL_CATALOGUE);
    const catalogue = new CatalogueWriter(partial, lock.hasSystemLock);
    cleanUps.push(() => catalogue.close());
    const commit = async (type: TextType): Promise<void> => {
      lock.assertHeld();
      catalogue.finish(type);
      catalogue.close();
      await patiently(() => syncToDisk(partial, 'file'));
      syncToDisk(folder, 'folder');
      await rename(partial, join(folder, CATALOGUE_FILE), lock);
      syncToDisk(folder, 'folder');
      if (found === 'nothing') await moveIntoPlace(folder, path, lock);
    };
    const newSegmentName = (): string => `${randomBytes(8).toString('hex')}.segment`;
    return await work({ folder, previous, catalogue, newSegmentName, commit });
  } catch (error) {
    throw fileError(error, 'write', path);
  } finally {
    for (const cleanUp of cleanUps.reverse()) cleanUp();
  }
}

/** Removes the hidden folder of a new collection whose writer is gone. */
export function clearAbandoned(path: string): void {
  const folder = stagingFolder(path);
  if (!existsSync(folder)) return;
  takeLock(folder, path).release();
  removeIfPossible(folder);
}

function takeLock(folder: string, path: string): WriteLock {
  try {
    return new WriteLock(folder, path);
  } catch (error) {
    // Another writer may just have renamed or removed the hidden folder.
    throw existsSync(folder) ? fileError(error, 'write', path) : beingChanged(path);
  }
}

/** Throws where `mode` does not allow what is there. */
function checkTarget(path: string, mode: EditMode): Found {
  if (path === '') throw new UsageError('The collection needs a name.');
  if (mode === 'change') new Catalogue(path).close();
  const found = inspect(path);
  if (found === 'collection' && mode === 'create')
    throw new AmbitError(`${path} exists. Use --append to add to it, or --force to replace it.`);
  return found;
}

/** Should this fail, hours of work are kept. */
async function moveIntoPlace(folder: string, path: string, lock: WriteLock): Promise<void> {
  const target = resolve(path);
  clearLeftovers(folder);
  lock.beforeMove();
  try {
    await rename(folder, target, lock);
  } catch (error) {
    if (error instanceof AmbitError) throw error;
    const { message } = describeError(fileError(error, 'write', path));
    throw new AmbitError(`${message} The finished collection is kept as ${folder}; rename it.`);
  }
  lock.movedTo(target);
  syncToDisk(dirname(target), 'folder');
}

function rename(from: string, to: string, lock: WriteLock): Promise<void> {
  return patiently(() => {
    lock.assertHeld();
    renameSync(from, to);
  });
}
