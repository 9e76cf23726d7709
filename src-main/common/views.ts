/** In the order of their shortcuts. */
export const VIEWS = [
  'table',
  'flow',
  'logo',
  'timeline',
  'groups',
  'diversity',
  'absent',
  'lineage',
  'map',
] as const;
export type View = (typeof VIEWS)[number];

/** In the order of their tabs. */
export function viewsOf(isHistory: boolean): View[] {
  const [table, ...others] = VIEWS.filter((view) => view !== 'lineage' && view !== 'map');
  return isHistory
    ? [table, 'lineage', ...others.filter((view) => view !== 'logo')]
    : [table, ...others, 'map'];
}
