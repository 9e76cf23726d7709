import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { AmbitError } from '../common/errors.ts';
import type { TextType } from '../engine/letters.ts';
import { Catalogue } from './catalogue/catalogue.ts';
import { CatalogueWriter } from './catalogue/catalogueWriter.ts';
import { CATALOGUE_FILE } from './catalogue/schema.ts';
import { errorCode, fileError, syncToDisk } from './files.ts';
import { Sql } from './sql.ts';

const LOCK_FILE = 'write.lock';
const PARTIAL_CATALOGUE = `${CATALOGUE_FILE}.partial`;
const SEGMENT_NAME = /^[0-9a-f]{16}\.segment$/;

export type EditMode = 'create' | 'replace' | 'change';

/** One change of a collection, which no reader sees until `commit`. */
export interface Edit {
  /** Where new segments go. */
  folder: string;
  /** The state that a `change` starts from. */
  previous: Catalogue | undefined;
  catalogue: CatalogueWriter;
  newSegmentName(): string;
  commit(type: TextType): void;
}

/**
 * Runs `work` as the collection's only writer. Segments are only ever added, and the catalogue that
 * lists them is swapped in by one rename; a new collection grows in a hidden folder and is renamed
 * too. Whatever no catalogue lists is a leftover, cleared before and after.
 */
export async function editCollection<T>(
  path: string,
  mode: EditMode,
  work: (edit: Edit) => Promise<T>,
): Promise<T> {
  const target = resolve(path);
  const cleanUps: (() => void)[] = [];
  try {
    const isNew = isVacant(path, mode);
    const folder = isNew ? stagingFolder(target) : target;
    if (isNew) mkdirSync(folder, { recursive: true });
    const lock = takeLock(folder, path);
    if (isNew) cleanUps.push(() => rmSync(folder, { recursive: true, force: true }));
    cleanUps.push(() => lock.close());
    if (isNew) rmSync(join(folder, CATALOGUE_FILE), { force: true });
    clearLeftovers(folder);
    if (!isNew) cleanUps.push(() => clearLeftovers(folder));
    const previous = mode === 'change' ? new Catalogue(path) : undefined;
    const catalogue = new CatalogueWriter(join(folder, PARTIAL_CATALOGUE));
    cleanUps.push(
      () => previous?.close(),
      () => catalogue.close(),
    );
    const commit = (type: TextType): void => {
      catalogue.finish(type);
      catalogue.close();
      syncToDisk(join(folder, PARTIAL_CATALOGUE), 'file');
      syncToDisk(folder, 'folder');
      renameSync(join(folder, PARTIAL_CATALOGUE), join(folder, CATALOGUE_FILE));
      syncToDisk(folder, 'folder');
      if (!isNew) return;
      clearLeftovers(folder);
      // Windows cannot rename a folder that holds an open file.
      if (process.platform === 'win32') lock.close();
      renameSync(folder, target);
      cleanUps.shift();
      syncToDisk(dirname(target), 'folder');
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
  takeLock(folder, path).close();
  rmSync(folder, { recursive: true, force: true });
}

function stagingFolder(path: string): string {
  return join(dirname(path), `.${basename(path)}.partial`);
}

/** Whether nothing is at `path`; throws where `mode` does not allow what is there. */
function isVacant(path: string, mode: EditMode): boolean {
  const found = statSync(path, { throwIfNoEntry: false });
  const entries = found?.isDirectory() ? readdirSync(path) : undefined;
  if (mode === 'change') new Catalogue(path).close();
  if (!found || entries?.length === 0) return true;
  if (
    !entries?.includes(CATALOGUE_FILE) ||
    !entries.some((name) => SEGMENT_NAME.test(name) || name === LOCK_FILE)
  ) {
    throw new AmbitError(
      `${path} exists and is not an Ambit collection, so it is left alone. Choose another name.`,
    );
  }
  if (mode === 'create')
    throw new AmbitError(`${path} exists. Use --append to add to it, or --force to replace it.`);
  return false;
}

/** SQLite's lock on an empty file: portable, and gone with a process that is killed. */
function takeLock(folder: string, name: string): Sql {
  const lock = new Sql(join(folder, LOCK_FILE), { timeout: 0 });
  try {
    lock.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
    return lock;
  } catch (error) {
    lock.close();
    if (errorCode(error) !== 'SQLITE_BUSY') throw error;
    throw new AmbitError(
      `${name} is being changed by another import. Try again when that has ended.`,
    );
  }
}

function clearLeftovers(folder: string): void {
  rmSync(join(folder, PARTIAL_CATALOGUE), { force: true });
  const listed = listedSegments(folder);
  for (const name of readdirSync(folder)) {
    if (listed && SEGMENT_NAME.test(name) && !listed.has(name))
      rmSync(join(folder, name), { force: true });
  }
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
