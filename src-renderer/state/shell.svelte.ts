import type { Query } from '../../src-main/analysis/exploration/types.ts';
import type { BuildProgress } from '../../src-main/collection/importing/types.ts';
import type { SavedQuery, SavedSet, SetQuestion } from '../../src-main/service/workspace/types.ts';

export type Dialog =
  | { kind: 'name'; title: string; name: string; accept: (name: string) => Promise<unknown> }
  | { kind: 'confirm'; title: string; text: string; accept: () => Promise<unknown> }
  | { kind: 'import'; paths: string[]; project?: number; collection?: number }
  | { kind: 'save'; query: Query; saved?: SavedQuery }
  | { kind: 'saveSet'; name: string; set?: SavedSet; question?: SetQuestion; replace?: boolean }
  | { kind: 'export' };

/** The frame around a search. */
class Shell {
  theme = $state<'light' | 'dark'>();
  sidebar = $state(true);
  dialog = $state.raw<Dialog>();
  progress = $state.raw<BuildProgress>();

  toggleTheme(): void {
    const isDark = this.theme
      ? this.theme === 'dark'
      : matchMedia('(prefers-color-scheme: dark)').matches;
    this.theme = isDark ? 'light' : 'dark';
  }
}

export const shell: Shell = new Shell();
