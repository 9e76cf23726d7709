import { counted } from '../../common/words.ts';
import type { Chunks } from '../files/byteReader.ts';
import { isHidden } from '../files/fileNames.ts';
import type { Notices, Wording } from '../files/notices.ts';
import { HIDDEN, SPECIAL } from '../files/skipped.ts';

export interface ArchiveEntry {
  /** The path within the archive. */
  name: string;
  /** The base name, or more where entries share it. */
  label: string;
  chunks: Chunks;
}

/** A `link` is a symbolic one. */
export type ItemKind = 'file' | 'folder' | 'link' | 'special';

const LINK: Wording = (n) =>
  `Skipped ${counted(n, 'symbolic link')}, since an archive holds only a link's name`;

const STRAY: Wording = (n) => `Skipped ${counted(n, 'byte')} after the end of an archive`;

/** Without a leading `/` or `./`. */
export function plainName(stored: string): string {
  return stored.replace(/^(\.?\/)+/, '');
}

/** Says which items of one archive are read, and counts the others. */
export class Omissions {
  readonly path: string;
  private readonly notices: Notices;
  private readonly hidden = new Set<string>();

  constructor(path: string, notices: Notices) {
    this.path = path;
    this.notices = notices;
  }

  admit(name: string, kind: ItemKind): boolean {
    const parts = name.split('/');
    const depth = parts.findIndex(isHidden);
    if (depth >= 0) {
      // As on a disk, a hidden folder is one item.
      const item = parts.slice(0, depth + 1).join('/');
      if (!this.hidden.has(item)) this.add(HIDDEN, item);
      this.hidden.add(item);
    } else if (kind === 'link' || kind === 'special')
      this.add(kind === 'link' ? LINK : SPECIAL, name);
    return depth < 0 && kind === 'file';
  }

  add(wording: Wording, name: string): void {
    this.notices.add(wording, `${this.path}/${name}`);
  }

  addStrayBytes(count: number): void {
    if (count > 0) this.notices.add(STRAY, this.path, count);
  }
}
