import type { MapStretch } from '../../src-main/analysis/genes/types.ts';
import type { PlacedFeature } from '../../src-main/common/features.ts';
import type { Line } from './layout.ts';

export type BandKind = MapStretch['kind'] | 'match';

export const BAND_FILLS: Record<BandKind, string> = {
  match: 'var(--map-match)',
  inPlace: 'var(--series-0)',
  moved: 'var(--series-1)',
  inverted: 'var(--series-3)',
  kindred: 'var(--map-kindred)',
  unrelated: 'var(--other)',
  unread: 'url(#map-unread)',
  uncompared: 'var(--paper)',
};

export const LONE_GENE = 'var(--panel)';
/** In degrees of hue. Steps of it never come back to a hue, and keep neighbours far apart. */
const GOLDEN_ANGLE = 137.5;
const HUES_A_SHADE = 8;

/** Pale enough, or dark enough, for a name on top. */
function tint(number: number): string {
  const hue = (130 + number * GOLDEN_ANGLE) % 360;
  const shade = Math.floor(number / HUES_A_SHADE) % 3;
  const [light, dark] = [
    ['75% 80%', '50% 30%'],
    ['35% 72%', '25% 37%'],
    ['90% 90%', '70% 19%'],
  ][shade];
  return `light-dark(hsl(${hue} ${light}), hsl(${hue} ${dark}))`;
}

/** What makes two features the same one; empty where a name says nothing. */
export function geneKey({ name, kind }: PlacedFeature): string {
  return name === kind || /^hypothetical/i.test(name) ? '' : name.toLowerCase();
}

/** A tint for each gene that more than one row has, or that the only annotated row has. */
export function geneTints(lines: Line[]): Map<string, string> {
  const rows = new Map<string, number>();
  for (const { row } of lines)
    for (const key of new Set(row.features.map(geneKey))) rows.set(key, (rows.get(key) ?? 0) + 1);
  const least = Math.min(2, lines.filter(({ row }) => row.features.length > 0).length);
  const tinted = [...rows].filter(([key, count]) => key !== '' && count >= least);
  return new Map(tinted.map(([key], i) => [key, tint(i)]));
}
