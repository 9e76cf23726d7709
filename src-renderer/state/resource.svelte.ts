import { problemOf } from '../service/reply.ts';

export interface Resource<T> {
  readonly value: T | undefined;
  readonly problem: string | undefined;
  /** Whether an answer is awaited. */
  readonly pending: boolean;
}

/**
 * Asks again whenever what `ask` reads changes, and drops answers to earlier questions. With `keep`
 * the last value stays meanwhile, so that the controls inside it keep the focus.
 */
export function resource<T>(ask: () => Promise<T> | undefined, meanwhile?: 'keep'): Resource<T> {
  let value = $state.raw<T>();
  let problem = $state<string>();
  let pending = $state(false);
  $effect.pre(() => {
    let current = true;
    problem = undefined;
    if (!meanwhile) value = undefined;
    const asked = ask();
    pending = asked !== undefined;
    asked
      ?.then(
        (answer) => current && (value = answer),
        (error: unknown) => current && ([value, problem] = [undefined, problemOf(error)]),
      )
      .finally(() => current && (pending = false));
    return () => (current = false);
  });
  return {
    get value() {
      return value;
    },
    get pending() {
      return pending;
    },
    get problem() {
      return problem;
    },
  };
}
