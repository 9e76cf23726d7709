import type { TextType } from '../src-main/engine/letters.ts';

/** Letters by the series whose colour they take. Residues go by their chemistry. */
const FAMILIES: Record<TextType, string[]> = {
  dna: ['C', 'G', 'A', 'T'],
  protein: ['KRH', 'AVLIMC', 'STNQ', 'DE', 'FWY', 'GP'],
  text: [],
};

export const seriesColour = (series: number): string =>
  series < 0 ? 'var(--other)' : `var(--series-${series})`;

export const PRESENCE_COLOURS = { hidden: 'var(--muted)', lacking: 'var(--line)' } as const;

/** -1 for a letter of no family. */
export function letterSeries(letter: string, type: TextType): number {
  return FAMILIES[type].findIndex((family) => family.includes(letter));
}

export function letterColour(letter: string, type: TextType): string {
  return seriesColour(letterSeries(letter, type));
}
