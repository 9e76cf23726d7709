<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Listing } from '../../src-main/service/explore/types.ts';
  import { grouped } from '../../src-main/common/words.ts';
  import IconButton from './IconButton.svelte';

  let {
    label,
    listing,
    page = $bindable(),
  }: { label: string; listing: Listing<unknown>; page: number } = $props();

  const first = $derived(page * listing.size);
</script>

<div class="line muted">
  <span class="grow">
    {label}: {grouped(first + 1)}–{grouped(first + listing.items.length)} of {grouped(
      listing.total,
    )}
  </span>
  <IconButton
    icon={ChevronLeft}
    label="Previous page"
    disabled={page === 0}
    onclick={() => page--}
  />
  <IconButton
    icon={ChevronRight}
    label="Next page"
    disabled={first + listing.size >= listing.total}
    onclick={() => page++}
  />
</div>

<style>
  div {
    flex: none;
    padding: 0 8px 0 14px;
    border-top: 1px solid var(--line);
    font-size: 12px;
  }
</style>
