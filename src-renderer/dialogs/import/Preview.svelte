<script lang="ts">
  import type { ImportPreview } from '../../../src-main/collection/importing/previewImport.ts';
  import { printable } from '../../../src-main/common/printable.ts';
  import { counted, grouped } from '../../../src-main/common/words.ts';
  import type { Choices } from './choices.ts';
  import PreviewFields from './PreviewFields.svelte';
  import PreviewJoin from './PreviewJoin.svelte';

  let { preview, choices = $bindable() }: { preview: ImportPreview; choices: Choices } = $props();

  const { type, formats, seen, partial, records, join, annotation } = $derived(preview);
  const notices = $derived([...(annotation?.notices ?? []), ...preview.notices]);
</script>

{#if annotation}
  <h3>
    Features <span class="muted">
      · {annotation.partial ? 'the first files' : 'no new records'}
    </span>
  </h3>
  <p class:error={annotation.records === 0}>
    {#if annotation.records === 0}
      No feature fits a record of this collection.
    {:else}
      {counted(annotation.added, 'new feature')} for {counted(annotation.records, 'record')} of this collection{annotation.known >
      0
        ? `; ${grouped(annotation.known)} there already`
        : ''}.
    {/if}
  </p>
{/if}
{#if !annotation || join || annotation.records === 0}
  <h3>
    {[
      type === 'dna' ? 'DNA' : type === 'text' ? 'Text' : 'Protein',
      ...formats.filter((format) => format.toLowerCase() !== type),
    ].join(' · ')}
    <span class="muted">· {partial ? 'the first ' : ''}{counted(seen, 'record')}</span>
  </h3>
  <table aria-label="First records">
    <tbody>
      {#each records as { header, letters, matched }, i (i)}
        <tr>
          <td class="clip" title={header}>{printable(header)}</td>
          {#if letters}
            <td class="letters clip mono muted">{printable(letters.start)}</td>
            <td class="figure number muted">{grouped(letters.count)}</td>
          {/if}
          {#if join}<td class="figure number" class:error={!matched}>
              {matched ? 'has a row' : 'no row'}
            </td>{/if}
        </tr>
      {/each}
    </tbody>
  </table>
{/if}
{#if choices.metadata}<PreviewJoin {preview} bind:choices />{/if}
{#if preview.fields.length > 0}<PreviewFields {preview} bind:choices />{/if}
{#if notices.length > 0}
  <ul aria-label="Notices">
    {#each notices as notice, i (i)}<li>{notice}</li>{/each}
  </ul>
{/if}

<style>
  h3 {
    font-size: 13px;
  }
  h3 span {
    font-weight: 400;
  }
  table {
    width: 100%;
    table-layout: fixed;
    border-spacing: 0;
    font-size: 12px;
  }
  td {
    padding: 2px 0;
  }
  .letters {
    width: 100px;
    padding-left: 10px;
  }
  .figure {
    width: 68px;
  }
  ul {
    padding-left: 16px;
    list-style: disc;
    color: var(--muted);
    font-size: 12px;
    overflow-wrap: anywhere;
  }
</style>
