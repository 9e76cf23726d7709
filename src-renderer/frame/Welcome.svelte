<script lang="ts">
  import type { ExampleName } from '../../src-main/service/workspace/types.ts';
  import { sets } from '../saved/sets.svelte.ts';
  import { runCommand } from '../state/commands.ts';
  import { search } from '../state/search.svelte.ts';
  import { workspace } from '../state/workspace.svelte.ts';

  let building = $state<ExampleName>();

  async function openExample(name: ExampleName): Promise<void> {
    building = name;
    const collection = await workspace
      .change('openExample', { name })
      .finally(() => (building = undefined));
    const set = sets.all.find((one) => one.collection === collection);
    if (set) return void (await sets.open(set));
    const saved = workspace.snapshot.projects
      .flatMap(({ savedQueries }) => savedQueries)
      .find(({ query }) => query.collection === collection);
    if (saved) search.load(saved.query);
    else search.open(collection);
  }
</script>

<div class="welcome">
  <h1>Each distinct context, once</h1>
  <p class="muted">
    Search thousands of genomes, or every version of a document, and see the few different ways in
    which a pattern occurs.
  </p>
  <div class="drop">
    <strong>Drop files here</strong>
    <span class="muted">FASTA, FASTQ, GenBank, text or a wiki dump, compressed or not</span>
    <div class="line">
      <button class="primary" onclick={() => runCommand('import')}>Import…</button>
      <button onclick={() => runCommand('openCollection')}>Open a collection…</button>
    </div>
  </div>
  <h2>Or try an example</h2>
  <div class="examples">
    {#each workspace.examples as { name, title, description } (name)}
      <button disabled={building !== undefined} onclick={() => openExample(name)}>
        <strong>{title}</strong>
        <span class="muted">{building === name ? 'Building the index…' : description}</span>
      </button>
    {/each}
  </div>
</div>

<style>
  .welcome {
    display: grid;
    gap: 12px;
    width: min(640px, 90%);
    margin: auto;
  }
  h1 {
    font-size: 24px;
    letter-spacing: -0.01em;
  }
  .drop {
    display: grid;
    justify-items: center;
    gap: 6px;
    margin: 12px 0;
    padding: 32px;
    border: 1.5px dashed var(--outline);
    border-radius: 12px;
  }
  .drop .line {
    margin-top: 8px;
  }
  .examples {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 12px;
  }
  .examples button {
    display: grid;
    align-content: start;
    align-items: start;
    justify-content: start;
    padding: 14px;
    border-radius: 10px;
    text-align: left;
    white-space: normal;
  }
</style>
