import { counted } from '../../common/words.ts';
import { ByteReader, type Chunks } from '../files/byteReader.ts';
import type { Wording } from '../files/notices.ts';
import { REPEATED, SPECIAL } from '../files/skipped.ts';
import type { ArchiveEntry, Omissions } from './archiveEntry.ts';
import { SeekableFile } from './seekableFile.ts';
import { tarItems } from './tarItems.ts';

const UNREACHABLE: Wording = (n) =>
  `Skipped ${counted(n, 'hard link')} to earlier files, since a tar on a pipe or in another archive is read only once; give it as a file to read them too`;

/**
 * The files of a tar archive in its own order, and then its hard links. A hard link is stored
 * without content, so `again` gives the archive a second time, where that can be done.
 */
export async function* untar(
  reader: ByteReader,
  omissions: Omissions,
  again?: () => Chunks,
): AsyncGenerator<ArchiveEntry> {
  const labels = new Set<string>();
  function entry(name: string, chunks: Chunks): ArchiveEntry {
    const base = name.slice(name.lastIndexOf('/') + 1);
    const label = [base, name].find((short) => !labels.has(short)) ?? `./${name}`;
    labels.add(label);
    return { name, label, chunks };
  }

  /** For each name, the number of the item that has its content; and for each such item, its links. */
  const holders = new Map<string, number>();
  const links = new Map<number, string[]>();
  let number = 0;
  for await (const { name, kind, sameAs, content } of tarItems(reader)) {
    const holder = sameAs === undefined ? number : holders.get(sameAs);
    number++;
    if (kind === 'file' && holder !== undefined) holders.set(name, holder);
    if (!omissions.admit(name, kind)) continue;
    if (sameAs === undefined) yield entry(name, content);
    else if (holder === undefined) omissions.add(SPECIAL, name);
    else if (sameAs === name) omissions.add(REPEATED, name);
    else if (!again) omissions.add(UNREACHABLE, name);
    else if (links.has(holder)) links.get(holder)?.push(name);
    else links.set(holder, [name]);
  }
  if (!again || links.size === 0) return;
  for await (const [name, chunks] of linked(again(), links, omissions.path))
    yield entry(name, chunks);
}

async function* linked(
  archive: Chunks,
  links: Map<number, string[]>,
  path: string,
): AsyncGenerator<[name: string, content: Chunks]> {
  const reader = new ByteReader(archive);
  try {
    let number = 0;
    for await (const { content } of tarItems(reader)) {
      const names = links.get(number) ?? [];
      links.delete(number++);
      const copy = names.length > 1 ? await SeekableFile.spool(content, path) : undefined;
      try {
        for (const name of names) yield [name, copy?.range() ?? content];
      } finally {
        await copy?.close();
      }
      if (links.size === 0) return;
    }
    throw new Error('it changed while it was read');
  } finally {
    await reader.close();
  }
}
