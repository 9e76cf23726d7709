<script lang="ts">
  import type { ImportOutcome } from '../../../src-main/service/workspace/imports.ts';
  import { describeFeatures } from '../../../src-main/common/features.ts';
  import { describeJoin } from '../../../src-main/common/joins.ts';
  import { counted, size } from '../../../src-main/common/words.ts';
  import { baseName } from '../../format.ts';

  let { outcome }: { outcome: ImportOutcome } = $props();
</script>

{#if outcome.summary}
  {@const { records, letters, type, files, kind, bytes } = outcome.summary}
  <p>
    Read {counted(records, 'record')} with {counted(letters, 'letter')} of {type === 'dna'
      ? 'DNA'
      : type} from {counted(files, 'file')}. The {kind} index takes {size(bytes)}.
  </p>
{:else if !outcome.features}
  <p>The table is attached.</p>
{/if}
{#if outcome.features?.records}<p>{describeFeatures(outcome.features)}</p>{/if}
{#if outcome.join}<p>
    {describeJoin({ ...outcome.join, table: baseName(outcome.join.table) })}
  </p>{/if}
<ul>
  {#each outcome.notices as notice, i (i)}<li>{notice}</li>{/each}
</ul>

<style>
  ul {
    padding-left: 18px;
    list-style: disc;
    color: var(--muted);
    overflow-wrap: anywhere;
  }
  ul:empty {
    display: none;
  }
</style>
