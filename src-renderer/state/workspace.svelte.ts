import type { Answer } from '../../src-main/service/answers.ts';
import type { Argument, Method } from '../../src-main/service/api.ts';
import type { CollectionItem, Snapshot, Start } from '../../src-main/service/workspace/types.ts';
import { call } from '../service/call.ts';

/** The page's copy of the projects. */
class Workspace {
  snapshot = $state.raw<Snapshot>({ projects: [], recent: [] });
  examples = $state.raw<Start['examples']>([]);

  collection(id: number | null): CollectionItem | undefined {
    return this.snapshot.projects
      .flatMap(({ collections }) => collections)
      .find((item) => item.id === id);
  }

  projectOf(collection: number | null): number | undefined {
    return this.snapshot.projects.find(({ collections }) =>
      collections.some(({ id }) => id === collection),
    )?.id;
  }

  async refresh(): Promise<void> {
    const snapshot = await call('snapshot', {});
    if (JSON.stringify(snapshot) !== JSON.stringify(this.snapshot)) this.snapshot = snapshot;
  }

  /** A call after which the sidebar may look different. */
  async change<M extends Method>(method: M, argument: Argument<M>): Promise<Answer<M>> {
    const answer = await call(method, argument);
    await this.refresh();
    return answer;
  }
}

export const workspace: Workspace = new Workspace();
