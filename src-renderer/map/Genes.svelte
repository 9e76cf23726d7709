<script lang="ts">
  import type { MapRow } from '../../src-main/analysis/genes/types.ts';
  import type { PlacedFeature } from '../../src-main/common/features.ts';
  import { printable } from '../../src-main/common/printable.ts';
  import { GENE_HEIGHT } from './layout.ts';
  import { geneKey, LONE_GENE } from './palette.ts';
  import { fitted } from './textWidth.ts';
  import type { Viewport } from './viewport.ts';
  import { featureTip, type Terms } from './wording.ts';

  interface Props {
    row: MapRow;
    viewport: Viewport;
    terms: Terms;
    tints: Map<string, string>;
    /** The gene under the pointer, in any row. */
    followed: string | undefined;
  }
  let { row, viewport, terms, tints, followed }: Props = $props();

  const HALF = GENE_HEIGHT / 2;
  const NAME_SIZE = 10.5;

  const start = $derived(-row.flanks.left.length);
  const end = $derived(terms.matchLength + row.flanks.right.length);
  // Genes lie over the elements that carry them.
  const features = $derived(
    row.features
      .filter(({ from, to }) => to > start && from < end)
      .map((feature) => ({ feature, key: geneKey(feature), tip: featureTip(feature, row, terms) }))
      .sort((one, other) => Number(one.feature.isGene) - Number(other.feature.isGene)),
  );

  /** An end that lies past the context's is cut off square, so it is not taken for the gene's. */
  function outline({ from, to, direction, isGene }: PlacedFeature, x0: number, x1: number): string {
    if (!isGene) return `M${x0},${-HALF - 2}H${x1}V${HALF + 1}H${x0}z`;
    const head = Math.min(6, x1 - x0);
    const left = direction < 0 && from >= start ? x0 + head : x0;
    const right = direction > 0 && to <= end ? x1 - head : x1;
    return `M${x0},0L${left},${-HALF}H${right}L${x1},0L${right},${HALF}H${left}z`;
  }

  function isBare(element: PlacedFeature): boolean {
    return !row.features.some(
      (other) => other !== element && other.from < element.to && other.to > element.from,
    );
  }
</script>

{#each features as { feature, key, tip } (feature)}
  {#if viewport.shows(feature)}
    {@const x0 = viewport.x(Math.max(start, feature.from))}
    {@const x1 = viewport.x(Math.min(end, feature.to))}
    {@const [left, right] = [Math.max(0, x0), Math.min(viewport.width, x1)]}
    {@const name = fitted(printable(feature.name), right - left - 3, NAME_SIZE)}
    <g opacity={followed && followed !== key ? 0.55 : undefined}>
      <path
        d={outline(feature, x0, x1)}
        fill={tints.get(key) ?? LONE_GENE}
        fill-opacity={feature.isGene ? undefined : 0.45}
        stroke={followed && followed === key ? 'var(--ink)' : 'var(--muted)'}
        stroke-width={followed && followed === key ? 1.5 : 0.6}
        stroke-dasharray={row.featuresFrom === undefined ? undefined : '3 2'}
        data-gene={key}
        data-tip={tip}
      />
      {#if name && (feature.isGene || isBare(feature))}
        <text x={(left + right) / 2} y="3.5" font-size={NAME_SIZE} text-anchor="middle">
          {name}
        </text>
      {/if}
    </g>
  {/if}
{/each}
