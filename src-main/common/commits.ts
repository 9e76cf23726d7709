/** A git commit, a wiki's revision, or a file in a folder of versions. */
export interface Commit {
  /** The full hash, the revision's id or the file's name. */
  id: string;
  /** The author's date, in ISO form and UTC; empty if unknown. */
  date: string;
  author: string;
  subject: string;
}

/** A commit of a repository. `Version` names a file's content. */
export interface LinkedCommit<Version> extends Commit {
  parents: string[];
  /** When it was committed, in the form of `date`. */
  committed: string;
  /** What differs from the first parent. Null where a path no longer has a text. */
  changes: [path: string, version: Version | null][];
}

export interface Repository<Version> {
  commits: LinkedCommit<Version>[];
  /** The commit whose first parents say what stood when. */
  head: string;
  /** Tags and branches. */
  names: [name: string, commit: string][];
}

export const UNKNOWN_AUTHOR = 'unknown author';

export const dayOf = (date: string): string => date.replace(/T\d.*/, '');

export const shortId = (id: string): string => (/^[\da-f]{40,}$/.test(id) ? id.slice(0, 9) : id);

/** Only a folder's versions start with these two fields. */
export const isFolderHistory = ({
  history,
  fields,
}: {
  history: boolean;
  fields: string[];
}): boolean => history && fields[0] === 'file' && fields[1] === 'path';
