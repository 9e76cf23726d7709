<script lang="ts" generics="Item extends RecordData">
  import type { RecordData } from '../../src-main/analysis/records/recordData.ts';
  import type { Listing } from '../../src-main/service/explore/types.ts';
  import { capitalised } from '../../src-main/common/words.ts';
  import { shortened, tellingFirst } from '../format.ts';
  import Pager from './Pager.svelte';

  interface Props {
    label: string;
    unit?: 'record' | 'sample';
    /** A field to show before the name. */
    lead?: string;
    listing: Listing<Item>;
    page: number;
    /** Columns between the name and the metadata. */
    extra?: [heading: string, cell: (item: Item) => string, kind?: 'text'][];
    chosen?: Item;
    onchoose?: (item: Item) => void;
  }
  let {
    label,
    unit = 'record',
    lead,
    listing,
    page = $bindable(),
    extra = [],
    chosen,
    onchoose,
  }: Props = $props();

  // The first column is the header, or the sample.
  const fields = $derived.by(() => {
    const all = (listing.items[0]?.metadata ?? []).map(([field]) => field);
    return tellingFirst(all)
      .map((field) => ({ field, i: all.indexOf(field) }))
      .filter(
        ({ field, i }) =>
          field !== 'header' &&
          field !== lead &&
          listing.items.some(({ title, metadata }) => metadata[i][1] !== title),
      );
  });
  const cell = (text: string): string => text.replace(/(?<=(^|@)[\da-f]{10})[\da-f]{30,54}$/, '');
</script>

<div class="list">
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls) -->
  <div class="scroll" role="region" aria-label={label} tabindex="0">
    <table>
      <thead>
        <tr>
          {#if lead}<th>{lead}</th>{/if}
          <th>{capitalised(unit)}</th>
          {#each extra as [heading, , kind] (heading)}<th class:number={!kind}>{heading}</th>{/each}
          {#each fields as { field } (field)}<th>{field}</th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each listing.items as item (item)}
          {@const name = shortened(cell(item.title), lead ? 40 : onchoose ? 64 : 110)}
          <tr class:chosen={item === chosen}>
            {#if lead}
              {@const value = item.metadata.find(([field]) => field === lead)?.[1] ?? ''}
              <td title={value}>{shortened(value, 28)}</td>
            {/if}
            <td title={item.title}>
              {#if onchoose}<button
                  class="quiet"
                  aria-current={item === chosen}
                  onclick={() => onchoose(item)}
                >
                  {name}
                </button>{:else}{name}{/if}
            </td>
            {#each extra as [heading, value, kind] (heading)}<td class:number={!kind}>
                {value(item)}
              </td>{/each}
            {#each fields as { i } (i)}<td title={item.metadata[i][1]}>
                {shortened(cell(item.metadata[i][1]), 48)}
              </td>{/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
  <Pager {label} {listing} bind:page />
</div>

<style>
  .list {
    flex: 1;
    min-width: 0;
    min-height: 0;
    display: flex;
    flex-direction: column;
  }
  .scroll {
    flex: 1;
    overflow: auto;
  }
  table {
    border-spacing: 0;
    min-width: 100%;
    white-space: nowrap;
    font-size: 12px;
  }
  th {
    position: sticky;
    top: 0;
    background: var(--paper);
    color: var(--muted);
    font-weight: 500;
    border-bottom: 1px solid var(--line);
  }
  th:not(.number) {
    text-align: left;
  }
  th,
  td {
    height: 25px;
    padding: 0 6px 0 14px;
  }
  .chosen {
    background: var(--selected);
  }
  td button {
    min-height: 24px;
    padding: 0;
    color: var(--accent);
  }
</style>
