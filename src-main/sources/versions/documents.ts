import { dirname, relative, resolve, sep } from 'node:path';
import { shownPath } from '../files/fileChunks.ts';
import { distinctEndings, withoutPacking } from '../files/fileNames.ts';
import type { InputFile } from '../files/listInputs.ts';
import type { Member } from '../files/members.ts';

const ARCHIVE_EXTENSION = /\.(zip|7z|tar|tgz|txz|tbz2?)$/i;

export interface Place {
  document: string;
  /** The path within the document's folder, which stays the same from one import to the next. */
  file: string;
}

const isArchive = (path: string): boolean => ARCHIVE_EXTENSION.test(withoutPacking(path));
const isLoose = ({ explicit, path }: InputFile): boolean => explicit && !isArchive(path);

/** Each folder or archive that was given is a document, and so are the other named files together. */
export class Documents {
  private readonly looseFolder: string;
  private readonly names: Map<string, string>;

  constructor(files: InputFile[]) {
    this.looseFolder = commonFolder(files.filter(isLoose).map(({ path }) => resolve(path)));
    const folders = [...new Set(files.map((file) => this.folderOf(file)))];
    const endings = distinctEndings(folders.map((folder) => folder.split(sep)));
    this.names = new Map(folders.map((folder, i) => [folder, endings[i] || folder]));
  }

  placeOf({ source, path }: Member): Place {
    const document = this.names.get(this.folderOf(source)) ?? '';
    const entry = path.slice(shownPath(source.path).length);
    if (entry !== '' && source.explicit && !isLoose(source)) {
      // An archive of a folder has that folder at its top.
      const top = `/${document.slice(document.lastIndexOf('/') + 1)}/`;
      return { document, file: entry.slice(entry.startsWith(top) ? top.length : 1) };
    }
    const within = relative(isLoose(source) ? this.looseFolder : source.input, source.path);
    const file = source.size === undefined ? source.name : within.replaceAll(sep, '/');
    return { document, file: (file || source.name) + entry };
  }

  private folderOf(file: InputFile): string {
    if (isLoose(file)) return this.looseFolder;
    const path = resolve(file.input);
    return file.explicit ? withoutPacking(path).replace(ARCHIVE_EXTENSION, '') : path;
  }
}

/** Of absolute paths. Across drives, the first one's root. */
function commonFolder(paths: string[]): string {
  let folder = dirname(paths[0] ?? '');
  for (const path of paths)
    while (!path.startsWith(folder + sep) && folder !== dirname(folder)) folder = dirname(folder);
  return folder;
}
