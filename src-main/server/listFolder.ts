import { readdirSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { FolderListing } from '../service/api.ts';
import { fileError } from '../storage/files.ts';

/** For the page's file chooser, since the data sits on this machine. */
export function listFolder(given: string): FolderListing {
  const path = resolve(given);
  try {
    const entries = readdirSync(path, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith('.'))
      .map((entry) => {
        const own = join(path, entry.name);
        const isFolder = entry.isSymbolicLink() ? leadsToFolder(own) : entry.isDirectory();
        return { name: entry.name, path: own, isFolder };
      })
      .sort(
        (one, other) =>
          Number(other.isFolder) - Number(one.isFolder) ||
          one.name.localeCompare(other.name, 'en', { numeric: true }),
      );
    return { path, parent: dirname(path), entries };
  } catch (error) {
    throw fileError(error, 'read', path);
  }
}

/** A link that loops, or leads nowhere or out of reach, is listed as a file; choosing it says why. */
function leadsToFolder(link: string): boolean {
  try {
    return statSync(link).isDirectory();
  } catch {
    return false;
  }
}
