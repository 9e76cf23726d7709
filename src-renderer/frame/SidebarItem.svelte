<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    name: string;
    detail?: string;
    /** What calls for a look. */
    news?: string;
    current?: boolean;
    onclick: () => void;
    actions?: Snippet;
  }
  let { name, detail, news, current = false, onclick, actions }: Props = $props();
</script>

<li class:current>
  <button
    class="quiet main"
    aria-current={current}
    title={[name, detail, news].filter(Boolean).join('\n')}
    {onclick}
  >
    <span class="clip">{name}</span>
    {#if detail}<span class="clip muted detail">{detail}</span>{/if}
    {#if news}<span class="clip detail news">{news}</span>{/if}
  </button>
  {#if actions}<span class="actions">{@render actions()}</span>{/if}
</li>

<style>
  li {
    position: relative;
    border-radius: 6px;
    background: var(--panel);
  }
  li:hover {
    background: var(--hover);
  }
  li.current {
    background: var(--selected);
  }
  li .main,
  li .main:hover:enabled {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0;
    width: 100%;
    padding: 3px 8px;
    background: none;
    text-align: left;
  }
  .detail {
    font-size: 11px;
  }
  .news {
    color: var(--accent);
    font-weight: 550;
  }
  .actions {
    position: absolute;
    top: 1px;
    right: 2px;
    display: flex;
    border-radius: 6px;
    background: inherit;
    opacity: 0;
  }
  li:hover .actions,
  .actions:focus-within {
    opacity: 1;
  }
</style>
