<script lang="ts" generics="T">
  import type { Snippet } from 'svelte';
  import type { Resource } from '../state/resource.svelte.ts';

  let { of, children }: { of: Resource<T>; children: Snippet<[T]> } = $props();
</script>

{#if of.value !== undefined}
  {@render children(of.value)}
{:else if of.problem}
  <p class="error" role="alert">{of.problem}</p>
{:else}
  <p class="muted working" aria-busy="true">Working…</p>
{/if}

<style>
  p {
    margin: auto;
    padding: 16px;
  }
  /* Most answers come before this shows. */
  .working {
    animation: appear 0.2s step-end;
  }
  @keyframes appear {
    from {
      visibility: hidden;
    }
    to {
      visibility: hidden;
    }
  }
</style>
