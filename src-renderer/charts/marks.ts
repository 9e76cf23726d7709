import type { SVGAttributes } from 'svelte/elements';

/** The attributes of a shape that has a tooltip and, with `choose`, acts as a button. */
export function mark(tip: string, choose?: () => void): SVGAttributes<SVGElement> {
  const described = { 'data-tip': tip, 'aria-label': tip };
  if (!choose) return { ...described, role: 'img' };
  const onkeydown = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    choose();
  };
  return { ...described, role: 'button', tabindex: 0, onclick: choose, onkeydown };
}

/** The mean width of a letter in labels, and the exact one in sequences. */
export const LABEL_LETTER = 6.8;
export const MONO_LETTER = 7.2;

/** Says what the labels of contexts mean. */
export function namingHint(pinned: number = 0): string {
  return `Matches are named against the pattern, flanks against #${pinned + 1}: −n is before the match, +n after it.`;
}
