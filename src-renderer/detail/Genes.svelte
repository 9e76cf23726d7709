<script lang="ts">
  import { inFlank, type Extent, type PlacedFeature } from '../../src-main/common/features.ts';
  import { printable } from '../../src-main/common/printable.ts';
  import { grouped } from '../../src-main/common/words.ts';

  interface Props {
    features: PlacedFeature[];
    /** How far features were looked for on either side. */
    reach: number;
    context: Extent;
  }

  const MOST_IN_GROUP = 200;
  const DIRECTIONS = {
    '1': ['→', 'Points the same way as the pattern'],
    '-1': ['←', 'Points against the pattern'],
    '0': ['–', 'Has no direction'],
  };

  let { features, reach, context }: Props = $props();

  const { match } = $derived(context);
  const distanceOf = ({ from, to }: PlacedFeature): number => Math.max(-to, from - match);
  const groups = $derived.by(() => {
    const apart = features.filter((feature) => distanceOf(feature) >= 0);
    const around = { left: reach, match, right: reach };
    return [
      { title: 'Match', flank: Infinity, rows: features.filter((one) => distanceOf(one) < 0) },
      { title: 'Left', flank: context.left, rows: inFlank(apart, 'left', around) },
      { title: 'Right', flank: context.right, rows: inFlank(apart, 'right', around) },
    ];
  });

  function placeOf(feature: PlacedFeature): string {
    const { from, to } = feature;
    if (distanceOf(feature) >= 0) return `${grouped(distanceOf(feature))} away`;
    if (from === 0 && to === match) return 'is the match';
    if (from <= 0 && to >= match) return 'holds it';
    return from >= 0 && to <= match ? 'within it' : 'overlaps it';
  }

  function about({ kind, product, name }: PlacedFeature): string {
    const isPlain = kind === 'CDS' || kind === 'gene';
    const parts = [
      isPlain || kind === name ? '' : kind.replaceAll('_', ' '),
      product === name ? '' : product,
    ];
    return printable(parts.filter(Boolean).join(' · '));
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls) -->
<div class="genes" role="region" aria-label="Genes" tabindex="0">
  <table>
    <colgroup>
      <col class="side" /><col class="arrow" /><col class="name" /><col class="place" /><col />
    </colgroup>
    {#each groups as { title, flank, rows } (title)}
      <tbody>
        {#each rows.slice(0, MOST_IN_GROUP) as feature, i (i)}
          {@const [arrow, meaning] = DIRECTIONS[feature.direction]}
          {@const isBeyond = distanceOf(feature) >= flank}
          <tr class:muted={isBeyond}>
            <th class="side" scope="row">{i === 0 ? title : ''}</th>
            <td class="arrow" title={meaning}>
              <span role="img" aria-label={meaning}>{arrow}</span>
            </td>
            <td class="name clip" class:gene={feature.isGene && !isBeyond} title={feature.name}>
              {printable(feature.name)}
            </td>
            <td class="place number" title={isBeyond ? "Beyond this context's flank" : undefined}>
              {placeOf(feature)}
            </td>
            <td
              class="clip muted"
              title="{about(feature)} ({grouped(feature.to - feature.from)} letters)"
            >
              {about(feature)}
            </td>
          </tr>
        {:else}
          <tr>
            <th class="side" scope="row">{title}</th>
            <td class="muted" colspan="4">
              {title === 'Match' ? 'In no gene' : `No other gene within ${grouped(reach)} letters`}
            </td>
          </tr>
        {/each}
        {#if rows.length > MOST_IN_GROUP}
          <tr>
            <td></td>
            <td class="muted" colspan="4">and {grouped(rows.length - MOST_IN_GROUP)} more</td>
          </tr>
        {/if}
      </tbody>
    {/each}
  </table>
</div>

<style>
  .genes {
    flex: 1;
    min-height: 0;
    overflow: auto;
  }
  table {
    width: 100%;
    table-layout: fixed;
    border-collapse: collapse;
  }
  tbody + tbody {
    border-top: 1px solid var(--line);
  }
  th,
  td {
    padding: 3px 8px 3px 0;
    text-align: left;
  }
  .side {
    width: 56px;
    padding-left: 12px;
    color: var(--muted);
    font-weight: 400;
  }
  .arrow {
    width: 20px;
  }
  .name {
    width: 20%;
  }
  .gene {
    font-weight: 600;
  }
  .place {
    width: 88px;
    padding-right: 12px;
    text-align: right;
    white-space: nowrap;
  }
</style>
