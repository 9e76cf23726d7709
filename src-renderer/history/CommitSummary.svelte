<script lang="ts">
  import { dayOf, shortId, type Commit } from '../../src-main/common/commits.ts';

  let { commit, heading }: { commit: Commit; heading?: string } = $props();

  const { id, date, author, subject } = $derived(commit);
</script>

<span class="commit" title={[id, date, author, subject].filter(Boolean).join('\n')}>
  <span class="clip">
    {#if heading}<strong>{heading}</strong>{/if}
    {[dayOf(date), author].filter(Boolean).join(' · ')}
  </span>
  <span class="clip muted"><span class="mono">{shortId(id)}</span> {subject}</span>
</span>

<style>
  .commit {
    display: grid;
    min-width: 0;
    font-size: 12px;
  }
  .mono {
    font-size: 11px;
  }
  strong {
    font-weight: 600;
  }
</style>
