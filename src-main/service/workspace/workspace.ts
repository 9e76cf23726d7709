import { basename, resolve } from 'node:path';
import { ASSAY_RULES } from '../../common/assays.ts';
import { describeError } from '../../common/errors.ts';
import { findName } from '../../common/words.ts';
import { EXAMPLES } from '../../sources/simulated/examples.ts';
import { openProjectDatabase } from '../../storage/project/projectDatabase.ts';
import {
  ProjectStore,
  type CollectionRow,
  type QueryRow,
} from '../../storage/project/projectStore.ts';
import type { SetRow } from '../../storage/project/savedSetStore.ts';
import type { Query } from '../../analysis/exploration/types.ts';
import { readState } from '../../collection/querying/info.ts';
import { resolveOptions } from '../../collection/querying/options.ts';
import { IndexFolder } from './home.ts';
import type { CollectionItem, ExampleName, SavedSet, SetQuestion, Snapshot } from './types.ts';

const FIRST_PROJECT = 'My project';

/** Samples are a setting of the collection, not of a query. */
export function toQueryRow({ collection, pattern, options }: Query): QueryRow {
  return { collection, pattern, options: JSON.stringify({ ...options, per: undefined }) };
}

function toQuery({ collection, pattern, options }: QueryRow): Query {
  return { collection, pattern, options: resolveOptions(JSON.parse(options), 'dna') };
}

function toSavedSet({ question, generation, ...row }: SetRow, item: CollectionItem): SavedSet {
  const asked = JSON.parse(question) as SetQuestion;
  return {
    ...row,
    kind: asked.kind,
    size: (asked.kind === 'assays' ? asked.assays : asked.patterns).length,
    outdated: generation !== null && item.generation !== null && generation !== item.generation,
  };
}

/** What the sidebar shows, and the rules for changing it. */
export class Workspace {
  readonly store: ProjectStore;
  readonly indexes: IndexFolder;
  readonly notices: string[] = [];

  constructor(home: string) {
    const { sql, setAside } = openProjectDatabase(home);
    this.store = new ProjectStore(sql);
    this.indexes = new IndexFolder(home);
    if (setAside)
      this.notices.push(`The list of projects was damaged. It is kept, unchanged, as ${setAside}.`);
    if (setAside)
      for (const path of this.indexes.list()) this.link(path, this.projectNamed('Recovered'));
  }

  snapshot(): Snapshot {
    const { store } = this;
    const collections = store.collections();
    const saved = store.savedQueries();
    const sets = store.sets.all();
    const projects = store.projects().map(({ id, name }) => {
      const own = collections
        .filter(({ project }) => project === id)
        .map((row) => this.describe(row));
      const savedQueries = saved
        .filter(({ collection }) => own.some((row) => row.id === collection))
        .map((row) => ({ id: row.id, name: row.name, note: row.note, query: toQuery(row) }));
      const savedSets = own.flatMap((item) =>
        sets.filter(({ collection }) => collection === item.id).map((row) => toSavedSet(row, item)),
      );
      return { id, name, collections: own, savedQueries, savedSets };
    });
    return { projects, recent: store.recentQueries().map(toQuery) };
  }

  /** Lists an existing collection, unless it is listed already. */
  link(given: string, project?: number): number {
    const path = resolve(given);
    return (
      this.store.collections().find((row) => row.path === path)?.id ??
      this.add(basename(path, '.ambit'), path, project)
    );
  }

  add(name: string, path: string, project = this.projectNamed(FIRST_PROJECT)): number {
    return this.store.addCollection({ project, name, path, example: null });
  }

  findExample(name: ExampleName): number | undefined {
    return this.store
      .collections()
      .find(({ example, path }) => example === name && this.indexes.owns(path))?.id;
  }

  addExample(example: ExampleName, path: string): number {
    const { title, queries, assay: saved } = EXAMPLES[example];
    return this.store.transaction(() => {
      const collection = this.store.addCollection({
        project: this.projectNamed('Examples'),
        name: title,
        path,
        example,
      });
      if (saved) {
        const { assay, note } = saved;
        const { edits, maxLength } = ASSAY_RULES;
        const question: SetQuestion = {
          kind: 'assays',
          assays: [assay],
          options: { edits, maxLength, where: [] },
        };
        this.store.sets.add({
          collection,
          name: assay.name,
          note,
          question: JSON.stringify(question),
        });
      }
      for (const { name, note, pattern, ...options } of queries) {
        this.store.saveQuery({ name, note, collection, pattern, options: JSON.stringify(options) });
      }
      return collection;
    });
  }

  private projectNamed(name: string): number {
    return (
      this.store.projects().find((project) => project.name === name)?.id ??
      this.store.addProject(name)
    );
  }

  private describe({ id, name, path, example, per }: CollectionRow): CollectionItem {
    const item = { id, name, path, owned: this.indexes.owns(path), simulated: example !== null };
    try {
      const { info, generation } = readState(path);
      // The collection may have been replaced by one without that field.
      return {
        ...item,
        per: per && (findName(info.fields, per) ?? null),
        info,
        generation,
        problem: null,
      };
    } catch (error) {
      return { ...item, per, info: null, generation: null, problem: describeError(error).message };
    }
  }
}
