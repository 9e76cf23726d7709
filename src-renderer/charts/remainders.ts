import type { Shares } from '../../src-main/analysis/charts/shares.ts';
import { grouped } from '../../src-main/common/words.ts';
import { PRESENCE_COLOURS, seriesColour } from '../colours.ts';

/** What a group has beside the contexts that a chart names. */
export interface Remainder {
  heading: string;
  label: string;
  colour: string;
  count: (shares: Shares) => number;
  /** Its part of a bar. */
  part: (shares: Shares) => number;
}

const OTHER: Remainder = {
  heading: 'Other',
  label: 'Other contexts',
  colour: seriesColour(-1),
  count: ({ holders }) => holders[holders.length - 1],
  part: ({ parts }) => parts[parts.length - 1],
};
export const HIDDEN: Remainder = {
  heading: 'Hidden',
  label: 'Only hidden contexts',
  colour: PRESENCE_COLOURS.hidden,
  count: ({ hidden }) => hidden,
  part: ({ hidden }) => hidden,
};
export const LACKING: Remainder = {
  heading: 'Absent',
  label: 'Without the pattern',
  colour: PRESENCE_COLOURS.lacking,
  count: ({ lacking }) => lacking,
  part: ({ lacking }) => lacking,
};

/** That none lacks the pattern is worth seeing, so that one always stays. */
export function remaindersOf(groups: Shares[]): Remainder[] {
  return [...[OTHER, HIDDEN].filter(({ count }) => groups.some(count)), LACKING];
}

/** Empty where each has one context at most. */
export function withSeveral(groups: Shares[], unit: string): string {
  const several = groups.reduce((sum, shares) => sum + shares.several, 0);
  return several === 0 ? '' : `A ${unit} with several contexts (${grouped(several)} here)`;
}
