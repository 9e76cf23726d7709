import type { z } from 'zod';
import type { ErrorData } from '../common/errors.ts';
import type { BuildProgress } from '../collection/importing/types.ts';
import type { View } from '../common/views.ts';
import type { SCHEMAS } from './schemas.ts';

/** Every call takes one argument, and both ways are plain JSON. */
export type Method = keyof typeof SCHEMAS;
export type Argument<M extends Method> = z.output<(typeof SCHEMAS)[M]>;
export type Reply = { value: unknown } | { error: ErrorData };

/** `client` tells apart the pages of one server, so that none cancels another's work. */
export type HandlersOf<M extends Method> = {
  [Name in M]: (argument: Argument<Name>, client: string) => unknown;
};

/** What a menu or a shortcut asks of the page. */
export type Command =
  | 'newProject'
  | 'import'
  | 'openCollection'
  | 'openPanel'
  | 'saveQuery'
  | 'export'
  | 'focusSearch'
  | 'toggleSidebar'
  | 'toggleTheme'
  | `view:${View}`;

export type ServiceEvent =
  | { type: 'progress'; progress: BuildProgress }
  | { type: 'command'; command: Command }
  | { type: 'changed' }
  | { type: 'show'; collection: number }
  | { type: 'files'; paths: string[] }
  | { type: 'download'; url: string };

export type PathPurpose = 'inputs' | 'folder' | 'repository' | 'collection' | 'table' | 'patterns';

/** What only the desktop or the server can do for the service. */
export interface Host {
  /** Asks where to save `name`, and has `write` fill that path. Gives what to tell the user, or null. */
  save(
    name: string,
    write: (path: string) => Promise<void>,
    client: string,
  ): Promise<string | null>;
  reveal(path: string): void;
  emit(event: ServiceEvent, client: string): void;
}

/** What the page has of its host. A path is of use only after one of these gave it. */
export interface Bridge {
  readonly host: 'desktop' | 'server';
  call(method: Method, argument: unknown): Promise<Reply>;
  listen(listener: (event: ServiceEvent) => void): void;
  choosePaths(purpose: PathPurpose): Promise<string[]>;
  droppedPaths(files: File[]): Promise<string[]>;
  copy(text: string): Promise<void>;
}

/** A folder on the server, as its file chooser shows it. */
export interface FolderListing {
  path: string;
  parent: string;
  entries: { name: string; path: string; isFolder: boolean }[];
}
