import type { Host } from './api.ts';
import type { OpenCollections } from './openCollections.ts';
import type { QueryThread } from './queryThread.ts';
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
