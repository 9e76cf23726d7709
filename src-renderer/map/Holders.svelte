<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { capitalised, grouped } from '../../src-main/common/words.ts';
  import { unitOf } from '../format.ts';
  import Awaited from '../parts/Awaited.svelte';
  import IconButton from '../parts/IconButton.svelte';
  import RecordList from '../parts/RecordList.svelte';
  import { resource } from '../state/resource.svelte.ts';
  import { search, type Result } from '../state/search.svelte.ts';
  import type { Line } from './layout.ts';
  import { settings } from './settings.svelte.ts';
  import { rowName } from './wording.ts';

  interface Props {
    result: Result;
    line: Line;
    clustered: number;
    onclose: () => void;
  }
  let { result, line, clustered, onclose }: Props = $props();

  const unit = $derived(unitOf(result.query.options));
  const title = $derived(
    `${capitalised(unit)}s of ${line.cluster ? 'cluster' : 'context'} ${rowName(line.row.row)}`,
  );
  let page = $derived((void line, 0));
  const holders = resource(
    () =>
      search.ask(result, 'holders', {
        row: line.cluster?.head ?? line.row.row,
        cluster: line.cluster && { percent: settings.percent, clustered },
        page,
      }),
    'keep',
  );
</script>

<section aria-label={title}>
  <div class="line">
    <h2 class="grow">{title}</h2>
    <IconButton icon={X} label="Close the list" onclick={onclose} />
  </div>
  <Awaited of={holders}>
    {#snippet children(listing)}
      <RecordList
        label="{capitalised(unit)}s"
        {unit}
        {listing}
        extra={[['Count', ({ count }) => grouped(count)]]}
        bind:page
      />
    {/snippet}
  </Awaited>
</section>

<style>
  section {
    flex: 0 0 clamp(190px, 32vh, 340px);
    min-height: 0;
    display: flex;
    flex-direction: column;
    border-top: 1px solid var(--outline);
  }
  div {
    padding: 4px 8px 4px 14px;
    background: var(--panel);
  }
</style>
