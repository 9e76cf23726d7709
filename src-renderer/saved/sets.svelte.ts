import type { SavedSet, SetQuestion } from '../../src-main/service/workspace/types.ts';
import { call } from '../service/call.ts';
import { assays } from '../state/assays.svelte.ts';
import { search } from '../state/search.svelte.ts';
import { shell } from '../state/shell.svelte.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { differences } from './differences.ts';

/** The assays or the panel in view. */
interface Shown {
  name: string;
  question: SetQuestion;
  /** The set that it was opened from, or saved as. */
  set: SavedSet | undefined;
}

/** Opens and saves assays and panels. */
class Sets {
  /** Counts the changes to saved questions, which the sidebar's snapshot does not hold. */
  revision = $state(0);

  readonly shown: Shown | undefined = $derived.by(() => {
    if (assays.shown) {
      if (!assays.question) return undefined;
      const { assays: list, options } = assays.question;
      const name = list.length === 1 ? list[0].name : assays.name;
      const question = { kind: 'assays', assays: list, options } as const;
      return { name, question, set: this.all.find(({ id }) => id === assays.saved) };
    }
    if (search.view !== 'panel' || !search.panel) return undefined;
    const { name, patterns, saved } = search.panel;
    const question = { kind: 'panel', patterns, options: search.asked } as const;
    return { name, question, set: this.all.find(({ id }) => id === saved) };
  });

  get all(): SavedSet[] {
    return workspace.snapshot.projects.flatMap(({ savedSets }) => savedSets);
  }

  /** Count by is the collection's own setting, so opening leaves it alone. */
  async open({ id, collection, name }: SavedSet): Promise<SetQuestion> {
    const question = await call('readSet', { id });
    search.open(collection);
    if (question.kind === 'panel') {
      const options = { ...question.options, per: undefined };
      search.load({ collection, pattern: search.pattern, options });
      search.showPanel({ name, patterns: question.patterns, notices: [], saved: id });
    } else assays.open({ name, assays: question.assays, options: question.options, saved: id });
    return question;
  }

  async restore(set: SavedSet): Promise<void> {
    const { per } = (await this.open(set)).options;
    if (per !== search.per) await search.countBy(per ?? '');
  }

  /** Opens the dialog for what is shown. */
  async offerSave(replace = false): Promise<void> {
    if (!this.shown) return;
    const { name, question, set } = this.shown;
    const isSaved =
      set && differences(await call('readSet', { id: set.id }), question).length === 0;
    shell.dialog = {
      kind: 'saveSet',
      name,
      set,
      question: isSaved ? undefined : question,
      replace,
    };
  }

  async add(name: string, note: string, question: SetQuestion): Promise<void> {
    const { collection, panel } = search;
    if (collection === null) return;
    const saved = await workspace.change('saveSet', { collection, name, note, question });
    if (question.kind === 'assays') this.keepAssays(name, saved);
    else if (panel) search.panel = { ...panel, name, saved };
  }

  async edit(id: number, name: string, note: string, question?: SetQuestion): Promise<void> {
    await workspace.change('editSet', { id, name, note, question });
    if (question) this.revision++;
    if (question?.kind === 'assays') this.keepAssays(name, id);
    else if (assays.saved === id) assays.name = name;
  }

  /** Once saved, a suggested oligo is no longer on trial. */
  private keepAssays(name: string, id: number): void {
    assays.name = name;
    assays.saved = id;
    assays.trials = [];
  }
}

export const sets: Sets = new Sets();
