import { EXAMPLES } from '../../sources/simulated/examples.ts';
import type { CollectionRow } from '../../storage/project/projectStore.ts';
import type { Argument } from '../api.ts';
import type { ImportPreview } from '../../collection/importing/previewImport.ts';
import { readInfo } from '../../collection/querying/info.ts';
import type { ServiceParts } from '../serviceParts.ts';
import type { ImportJob, ImportOutcome } from './imports.ts';
import { lastRun } from './lastRun.ts';
import type { ExampleName, LastRun, SetQuestion, Snapshot, Start } from './types.ts';
import { toQueryRow } from './workspace.ts';

/** The calls that change or show projects, collections and what is saved with them. */
export class WorkspaceHandlers {
  private readonly parts: ServiceParts;
  private readonly store: ServiceParts['workspace']['store'];

  constructor(parts: ServiceParts) {
    this.parts = parts;
    this.store = parts.workspace.store;
  }

  start(): Start {
    const { workspace, requested } = this.parts;
    const examples = Object.entries(EXAMPLES).map(([name, { title, description }]) => ({
      name: name as ExampleName,
      title,
      description,
    }));
    return {
      preferences: this.store.setting('page'),
      requested,
      notices: workspace.notices.splice(0),
      examples,
    };
  }

  snapshot(): Snapshot {
    return this.parts.workspace.snapshot();
  }

  remember({ preferences }: Argument<'remember'>): void {
    this.store.setSetting('page', preferences);
  }

  createProject({ name }: Argument<'createProject'>): number {
    return this.store.addProject(name);
  }

  renameProject({ id, name }: Argument<'renameProject'>): void {
    this.store.rename('projects', id, name);
  }

  async removeProject({ id }: Argument<'removeProject'>): Promise<void> {
    const own = this.store.collections().filter(({ project }) => project === id);
    this.store.remove('projects', id);
    for (const row of own) await this.discard(row);
  }

  linkCollection({ path, project }: Argument<'linkCollection'>): number {
    readInfo(this.parts.chosen(path));
    return this.parts.workspace.link(path, project);
  }

  relocateCollection({ id, path }: Argument<'relocateCollection'>): void {
    readInfo(this.parts.chosen(path));
    this.store.moveCollection(id, path);
  }

  renameCollection({ id, name }: Argument<'renameCollection'>): void {
    this.store.rename('collections', id, name);
  }

  countBy({ id, per }: Argument<'countBy'>): void {
    this.store.setSampleField(id, per);
  }

  async removeCollection({ id }: Argument<'removeCollection'>): Promise<void> {
    const row = this.store.collection(id);
    this.store.remove('collections', id);
    await this.discard(row);
  }

  revealCollection({ id }: Argument<'revealCollection'>): void {
    this.parts.host.reveal(this.store.collection(id).path);
  }

  saveQuery({ query, ...naming }: Argument<'saveQuery'>): number {
    return this.store.saveQuery({ ...naming, ...toQueryRow(query) });
  }

  deleteQuery({ id }: Argument<'deleteQuery'>): void {
    this.store.remove('saved_queries', id);
  }

  saveSet({ question, ...set }: Argument<'saveSet'>): number {
    this.store.collection(set.collection);
    return this.store.sets.add({ ...set, question: JSON.stringify(question) });
  }

  editSet({ id, name, note, question }: Argument<'editSet'>): void {
    this.store.sets.edit(id, name, note, question && JSON.stringify(question));
  }

  deleteSet({ id }: Argument<'deleteSet'>): void {
    this.store.remove('saved_sets', id);
  }

  readSet({ id }: Argument<'readSet'>): SetQuestion {
    return JSON.parse(this.store.sets.withRun(id).question) as SetQuestion;
  }

  runSet({ id }: Argument<'runSet'>): Promise<LastRun> {
    return lastRun(this.parts, id);
  }

  addRecent({ query }: Argument<'addRecent'>): void {
    this.store.addRecent(toQueryRow(query));
  }

  async openExample({ name }: Argument<'openExample'>, client: string): Promise<number> {
    const { workspace } = this.parts;
    const known = workspace.findExample(name);
    if (known !== undefined) return known;
    const output = workspace.indexes.newPath(`simulated ${name}`);
    await this.run({ output, example: name }, client);
    return this.listOrDiscard(output, () => workspace.addExample(name, output));
  }

  previewImport(
    { collection, ...options }: Argument<'previewImport'>,
    client: string,
  ): Promise<ImportPreview> {
    const { imports, chosen } = this.parts;
    for (const path of [...options.inputs, options.metadata]) if (path !== undefined) chosen(path);
    const output = collection === undefined ? '' : this.store.collection(collection).path;
    return imports.preview({ ...options, output, append: collection !== undefined }, client);
  }

  async import(
    { target, ...options }: Argument<'import'>,
    client: string,
  ): Promise<ImportOutcome & { collection: number }> {
    const { workspace, chosen } = this.parts;
    for (const path of [...options.inputs, options.metadata, options.git?.repository])
      if (path !== undefined) chosen(path);
    if ('collection' in target) {
      const output = this.store.collection(target.collection).path;
      return {
        ...(await this.run({ ...options, output, append: true }, client)),
        collection: target.collection,
      };
    }
    const output = workspace.indexes.newPath(target.name);
    const outcome = await this.run({ ...options, output }, client);
    return {
      ...outcome,
      collection: this.listOrDiscard(output, () =>
        workspace.add(target.name, output, target.project),
      ),
    };
  }

  cancelImport(_: unknown, client: string): Promise<void> {
    return this.parts.imports.cancel(client);
  }

  cancelPreview(_: unknown, client: string): void {
    this.parts.imports.cancelPreview(client);
  }

  private run(job: ImportJob, client: string): Promise<ImportOutcome> {
    return this.parts.imports.run(job, client, (progress) =>
      this.parts.host.emit({ type: 'progress', progress }, client),
    );
  }

  /** Its project may have been removed while the index was built. */
  private listOrDiscard(path: string, list: () => number): number {
    try {
      return list();
    } catch (error) {
      this.parts.workspace.indexes.discard(path);
      throw error;
    }
  }

  private async discard({ path }: CollectionRow): Promise<void> {
    if (this.store.collections().some((row) => row.path === path)) return;
    await this.parts.collections.release(path, true);
    this.parts.workspace.indexes.discard(path);
  }
}
