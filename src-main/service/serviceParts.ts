import type { Host } from './api.ts';
import type { OpenCollections } from './openCollections.ts';
import type { Lent, QueryThread } from './queryThread.ts';
import type { Imports } from './workspace/imports.ts';
import type { Workspace } from './workspace/workspace.ts';

/** What the handlers of calls share. */
export interface ServiceParts {
  host: Host;
  workspace: Workspace;
  imports: Imports;
  collections: OpenCollections;
  queries: QueryThread;
  /** Apart from the queries, so that searching goes on during a long export. */
  exports: QueryThread;
  /** Gives back a path that the user chose, and throws for any other. */
  chosen(path: string): string;
  requested: number | null;
}

export function lend({ collections, workspace }: ServiceParts, collection: number): Lent {
  return collections.lend(workspace.store.collection(collection).path);
}

export function fileName(title: string, extension: string): string {
  return `${title
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .replace(/^-/, '')
    .slice(0, 60)}.${extension}`;
}
