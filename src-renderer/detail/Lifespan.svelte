<script lang="ts">
  import type { RecordData } from '../../src-main/analysis/records/recordData.ts';
  import { day } from '../format.ts';
  import { resource } from '../state/resource.svelte.ts';
  import { search, type Result } from '../state/search.svelte.ts';

  let { result, row }: { result: Result; row: number } = $props();

  const lifespan = resource(() => search.ask(result, 'lifespan', { row }));
</script>

{#snippet change(heading: string, metadata: RecordData['metadata'])}
  {@const {
    date = '',
    author,
    contributor,
    subject,
    comment,
    commit,
    revision,
  } = Object.fromEntries(metadata)}
  <div>
    <dt class="clip">
      <span class="muted">{heading}</span>
      {day(date)} · {author || contributor || 'unknown author'}
    </dt>
    <dd class="clip" title={subject || comment}>
      <span class="mono muted">{commit?.slice(0, 8) || revision}</span>
      {subject || comment}
    </dd>
  </div>
{/snippet}

<dl>
  {#if lifespan.value}
    {@const { first, last, current, removal } = lifespan.value}
    {@render change('First', first.metadata)}
    {@render change('Last', last.metadata)}
    {#if removal}
      {@render change('Removed', removal)}
    {:else}
      <div>
        <dt class="muted">Now</dt>
        <dd>{current ? 'Still in the current version' : 'In no current version'}</dd>
      </div>
    {/if}
  {/if}
</dl>

<style>
  dl {
    flex: none;
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: 16px;
    height: 46px;
    padding: 5px 14px;
    border-bottom: 1px solid var(--line);
    font-size: 12px;
  }
</style>
