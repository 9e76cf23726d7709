<script lang="ts">
  import Maximize from '@lucide/svelte/icons/move-horizontal';
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import IconButton from '../parts/IconButton.svelte';
  import { ZOOM_STEP } from './gestures.ts';
  import type { MapState } from './mapState.svelte.ts';
  import { settings } from './settings.svelte.ts';
  import type { Viewport } from './viewport.ts';

  interface Props {
    map: MapState;
    viewport: Viewport;
    fields: string[];
    field: string | undefined;
  }
  let { map, viewport, fields, field }: Props = $props();

  /** Unrelated DNA is half identical by chance. */
  const LEAST_PERCENT = 50;

  function setPercent(input: HTMLInputElement): void {
    if (Number.isFinite(input.valueAsNumber))
      settings.percent = Math.max(LEAST_PERCENT, Math.min(100, input.valueAsNumber));
    input.valueAsNumber = settings.percent;
  }
</script>

<label title="Contexts that are at least so identical share a row">
  Cluster at
  <input
    type="number"
    min={LEAST_PERCENT}
    max="100"
    step="any"
    value={settings.percent}
    onchange={({ currentTarget }) => setPercent(currentTarget)}
  />%
</label>
<select aria-label="Order of the clusters" bind:value={settings.order}>
  <option value="count">Largest first</option>
  <option value="shared">Most shared first</option>
</select>
{#if fields.length > 0}
  <select
    aria-label="Field beside each row"
    title="Field beside each row"
    bind:value={() => field, (chosen) => (settings.field = chosen)}
  >
    {#each fields as name (name)}<option>{name}</option>{/each}
  </select>
{/if}
<span class="zoom">
  <IconButton
    icon={ZoomOut}
    label="Zoom out"
    disabled={viewport.isWhole}
    onclick={() => map.show(viewport.zoomed(1 / ZOOM_STEP))}
  />
  <IconButton
    icon={ZoomIn}
    label="Zoom in"
    disabled={viewport.isClosest}
    onclick={() => map.show(viewport.zoomed(ZOOM_STEP))}
  />
  <IconButton
    icon={Maximize}
    label="Show the whole flanks"
    disabled={viewport.isWhole}
    onclick={() => map.show(undefined)}
  />
</span>

<style>
  input {
    width: 66px;
  }
  select {
    max-width: 150px;
  }
  .zoom {
    display: flex;
  }
</style>
