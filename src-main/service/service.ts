import type { WorkerOptions } from 'node:worker_threads';
import { describeError, UsageError } from '../common/errors.ts';
import { fileError } from '../storage/files.ts';
import type { HandlersOf, Host, Method, Reply } from './api.ts';
import { AssayHandlers } from './assay/handlers.ts';
import { ExploreHandlers } from './explore/handlers.ts';
import { OpenCollections } from './openCollections.ts';
import { readInfo } from '../collection/querying/info.ts';
import { QueryThread } from './queryThread.ts';
import { SCHEMAS } from './schemas.ts';
import type { ServiceParts } from './serviceParts.ts';
import { WorkspaceHandlers } from './workspace/handlers.ts';
import { homeFolder } from './workspace/home.ts';
import { Imports } from './workspace/imports.ts';
import { Workspace } from './workspace/workspace.ts';

/** The one API behind the window and the server. */
export class Service {
  private readonly parts: ServiceParts;
  private readonly workspace: WorkspaceHandlers;
  private readonly explore: ExploreHandlers;
  private readonly assays: AssayHandlers;
  private readonly chosenPaths = new Set<string>();

  constructor(host: Host, home = homeFolder(), workerOptions: WorkerOptions = {}) {
    const workspace = new Workspace(home);
    const [queries, exports] = [new QueryThread(workerOptions), new QueryThread(workerOptions)];
    const chosen = (path: string): string => {
      if (!this.chosenPaths.has(path))
        throw new UsageError(`${path} was not chosen in a dialog or dropped.`);
      return path;
    };
    const collections = new OpenCollections([queries, exports]);
    this.parts = {
      host,
      workspace,
      imports: new Imports(),
      collections,
      queries,
      exports,
      chosen,
      requested: null,
    };
    this.workspace = new WorkspaceHandlers(this.parts);
    this.explore = new ExploreHandlers(this.parts);
    this.assays = new AssayHandlers(this.parts);
    queries.start();
  }

  /** Never throws: a failure is a reply too. */
  async call(method: unknown, argument: unknown, client: string): Promise<Reply> {
    try {
      if (typeof method !== 'string' || !Object.hasOwn(SCHEMAS, method))
        throw new UsageError('There is no such call.');
      const parsed = SCHEMAS[method as Method].safeParse(argument);
      if (!parsed.success) {
        const [{ path, message }] = parsed.error.issues;
        throw new UsageError(`The ${path.join(' ')} of ${method} is not valid: ${message}.`);
      }
      return { value: (await this.dispatch(method, parsed.data as never, client)) ?? null };
    } catch (error) {
      return { error: describeError(fileError(error, 'write', 'the list of projects')) };
    }
  }

  /** For hosts: the user chose these paths, so the page may name them. */
  allow(paths: string[]): string[] {
    for (const path of paths) this.chosenPaths.add(path);
    return paths;
  }

  /** For hosts: lists a collection that was named on the command line, and has the page open it. */
  request(path: string): number {
    readInfo(path);
    return (this.parts.requested = this.parts.workspace.link(path));
  }

  /** For hosts: a few words of their own in `project.sqlite`. */
  get settings(): Pick<Workspace['store'], 'setting' | 'setSetting'> {
    return this.parts.workspace.store;
  }

  async close(): Promise<void> {
    const { imports, collections, queries, exports, workspace } = this.parts;
    await Promise.all([imports.cancel(), collections.close()]);
    await Promise.all([queries.close(), exports.close()]);
    workspace.store.close();
  }

  private dispatch(method: string, argument: never, client: string): unknown {
    const owner = [this.workspace, this.explore, this.assays].find(
      (handlers) => method in handlers,
    );
    if (!owner && AssayHandlers.runs(method)) return this.assays.runTask(method, argument, client);
    if (!owner) return this.explore.runTask(method as never, argument, client);
    return (owner as unknown as HandlersOf<Method>)[method as Method](argument, client);
  }
}
