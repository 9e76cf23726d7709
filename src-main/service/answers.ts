import type { HandlersOf, Method } from './api.ts';
import type { AssayHandlers } from './assay/handlers.ts';
import type { ExploreHandlers, TaskHandlers } from './explore/handlers.ts';
import type { WorkspaceHandlers } from './workspace/handlers.ts';

type Complete<T extends HandlersOf<Method>> = T;
type Handlers = Complete<
  WorkspaceHandlers &
    Pick<ExploreHandlers, keyof ExploreHandlers> &
    Pick<AssayHandlers, keyof AssayHandlers> &
    TaskHandlers
>;

/** What a call gives, as its handler declares it. */
export type Answer<M extends Method> = Awaited<ReturnType<Handlers[M]>>;
