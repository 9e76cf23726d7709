import { constants, copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { AmbitError, UsageError } from '../../common/errors.ts';
import type { TextType } from '../../engine/letters.ts';
import { editCollection } from '../../storage/collectionEdit.ts';
import { setMode, syncToDisk } from '../../storage/files.ts';
import { patiently } from '../../storage/patiently.ts';
import { segmentPath } from '../../storage/segments.ts';
import { withCollection } from '../querying/collection.ts';

/** Combines collections by checking and copying their segments. */
export async function joinCollections(
  parts: readonly string[],
  output: string,
  force = false,
): Promise<void> {
  await editCollection(output, force ? 'replace' : 'create', async (edit) => {
    let type: TextType | undefined;
    const holders = new Map<string, string>();
    for (const part of parts) {
      await withCollection(part, async (collection) => {
        const { catalogue } = collection;
        if (catalogue.type !== (type ??= catalogue.type)) {
          throw new AmbitError(`${part} holds ${catalogue.type}, but ${parts[0]} holds ${type}.`);
        }
        collection.verify();
        const keys = catalogue.history().versions.map(({ key }) => key);
        const shared = keys.find((key) => holders.has(key));
        if (shared)
          throw new AmbitError(
            `${part} and ${holders.get(shared)} hold some of the same versions, which would count twice. Use "ambit index --append".`,
          );
        for (const key of keys) holders.set(key, part);
        edit.catalogue.addAll(catalogue);
        for (const entry of catalogue.segments) {
          const file = edit.newSegmentName();
          const copy = join(edit.folder, file);
          copyFileSync(segmentPath(part, entry), copy, constants.COPYFILE_FICLONE);
          // A copy of a read-only part could not be synced.
          setMode(copy, 0o644);
          await patiently(() => syncToDisk(copy, 'file'));
          edit.catalogue.segments.push({ ...entry, file });
        }
      });
    }
    if (!type) throw new UsageError('Name the collections to join.');
    await edit.commit(type);
  });
}
