<script lang="ts" module>
  import type { Argument } from '../../../src-main/service/api.ts';

  const SWITCHES = [
    ['all', 'Read every branch and tag too'],
    ['follow', 'Read the earlier names of these paths too'],
    ['firstParent', 'Follow only the first parent of merges'],
    ['skipMissing', 'Read on where a partial clone lacks a file'],
  ] as const;

  export type GitForm = Record<'refs' | 'paths', string> &
    Record<(typeof SWITCHES)[number][0], boolean>;

  export const EMPTY_GIT_FORM: GitForm = {
    refs: '',
    paths: '',
    all: false,
    follow: false,
    firstParent: false,
    skipMissing: false,
  };

  export function selectionOf(
    repository: string,
    { refs, paths, ...switches }: GitForm,
  ): Argument<'import'>['git'] {
    const linesOf = (text: string): string[] => text.split('\n').filter((line) => line.trim());
    return {
      repository,
      ref: refs.trim() ? linesOf(refs) : undefined,
      paths: linesOf(paths),
      ...switches,
    };
  }
</script>

<script lang="ts">
  let { form = $bindable() }: { form: GitForm } = $props();
</script>

<div>
  <label class="field" title="The first says what is current">
    Refs, one a line<textarea rows="1" placeholder="HEAD" bind:value={form.refs}></textarea>
  </label>
  <label class="field">
    Paths, one a line<textarea rows="1" placeholder="all files" bind:value={form.paths}></textarea>
  </label>
  {#each SWITCHES as [name, label] (name)}
    <label><input type="checkbox" bind:checked={form[name]} />{label}</label>
  {/each}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: 1fr 1fr;
    align-items: start;
    gap: 8px 12px;
  }
  label {
    white-space: normal;
  }
</style>
