/** In the order of their tabs and shortcuts. */
export const VIEWS = [
  'table',
  'flow',
  'logo',
  'timeline',
  'groups',
  'diversity',
  'absent',
] as const;
export type View = (typeof VIEWS)[number];
