<script lang="ts">
  import { untrack } from 'svelte';
  import type { Argument } from '../../../src-main/service/api.ts';
  import type { ImportOutcome } from '../../../src-main/service/workspace/imports.ts';
  import { isFolderHistory } from '../../../src-main/common/commits.ts';
  import { capitalised, counted } from '../../../src-main/common/words.ts';
  import { baseName } from '../../format.ts';
  import Chip from '../../parts/Chip.svelte';
  import { bridge, call } from '../../service/call.ts';
  import { resource } from '../../state/resource.svelte.ts';
  import { search } from '../../state/search.svelte.ts';
  import { shell, type Dialog } from '../../state/shell.svelte.ts';
  import { workspace } from '../../state/workspace.svelte.ts';
  import type { Choices } from './choices.ts';
  import GitOptions, { EMPTY_GIT_FORM, selectionOf } from './GitOptions.svelte';
  import EncodingChoice from './EncodingChoice.svelte';
  import Preview from './Preview.svelte';
  import ImportReport from './ImportReport.svelte';
  import Modal from '../Modal.svelte';

  const MOST_CHIPS = 6;
  const KINDS = {
    auto: 'Picks runs for near-identical texts, and packed where that is much smaller.',
    runs: 'Small and fast for many near-identical texts.',
    packed: 'The smallest for bacterial genomes and other records that differ more.',
    fm: 'For unrelated records; counts as quickly whatever the length of the flanks.',
    compact: 'For varied data too: larger than fm, with quicker access to positions.',
    grammar: 'For repetitive data and very long flanks. Slow to build.',
    plain: 'Uncompressed: the quickest for each context, and by far the largest.',
  };
  const isTable = (path: string): boolean => /\.(csv|tsv|xlsx|jsonl|ndjson)(\.\w+)?$/i.test(path);
  const mayAnnotate = (path: string): boolean =>
    /\.(gff3?|gtf|gb[kf]?|gbff|genbank|embl)(\.\w+)?$/i.test(path);

  let { initial }: { initial: Dialog & { kind: 'import' } } = $props();

  const { paths, collection: named, project: firstProject } = untrack(() => initial);
  const earlier = workspace.collection(named ?? null)?.info;
  let collection = $state(named);
  let inputs = $state<string[]>([]);
  let repository = $state<string>();
  let git = $state({ ...EMPTY_GIT_FORM });
  let settings = $state<Pick<Argument<'import'>, 'kind' | 'circular' | 'skipDuplicates'>>({
    kind: 'auto',
  });
  let choices = $state<Choices>({
    skipFields: [],
    renameFields: {},
    versions: !!earlier && isFolderHistory(earlier),
  });
  let project = $state(
    firstProject ??
      workspace.snapshot.projects.findLast(
        ({ collections }) => !collections.some(({ simulated }) => simulated),
      )?.id,
  );
  let typedName = $state<string>();
  let outcome = $state.raw<ImportOutcome>();
  let importing = $state(false);
  let isAsking = $state(false);
  add(paths);
  void offerToAnnotate();

  const name = $derived(
    typedName ??
      baseName(repository ?? inputs[0] ?? '').replace(
        /(\.[a-z]\w{0,4})?(\.(gz|xz|zst|bz2|7z))?$/i,
        '',
      ),
  );
  const hasSource = $derived(inputs.length > 0 || repository !== undefined);
  const title = $derived(
    collection === undefined ? 'Import' : `Add to “${workspace.collection(collection)?.name}”`,
  );

  const previewed = $derived(
    !repository &&
      !outcome &&
      (inputs.length > 0 || (collection !== undefined && choices.metadata !== undefined)),
  );
  // The import cancels a preview, which is asked for again should that fail.
  const preview = resource(
    () =>
      previewed && !importing && !isAsking
        ? call('previewImport', $state.snapshot({ ...choices, inputs, collection }))
        : undefined,
    'keep',
  );

  const annotates = $derived(previewed && preview.value?.annotation !== undefined);

  $effect(() => () => void call('cancelPreview', {}));

  /** Files that are dropped on a collection, and describe its records, are meant for it. */
  async function offerToAnnotate(): Promise<void> {
    const shown = search.collection;
    if (named !== undefined || shown === null || paths.length === 0 || !paths.every(mayAnnotate))
      return;
    isAsking = true;
    // Any fault in the files is shown by the preview that follows.
    const asked = await call('previewImport', { inputs: [...paths], collection: shown }).catch(
      () => undefined,
    );
    if (asked?.annotation?.records && !importing) collection = shown;
    isAsking = false;
  }

  function setTable(metadata: string | undefined): void {
    choices = { ...choices, metadata, key: undefined, join: undefined, dateField: undefined };
  }

  /** A table that comes along with other files is their metadata. */
  function add(chosen: string[]): void {
    const tables = chosen.filter(isTable);
    const asMetadata =
      tables.length === 1 && (chosen.length > 1 || inputs.length > 0 || collection !== undefined);
    if (asMetadata) setTable(tables[0]);
    inputs = [...new Set([...inputs, ...chosen.filter((path) => !asMetadata || !isTable(path))])];
  }

  async function ondrop(event: DragEvent): Promise<void> {
    add(await bridge.droppedPaths([...(event.dataTransfer?.files ?? [])]));
  }

  async function accept(): Promise<'stay' | undefined> {
    if (outcome) return;
    shell.progress = undefined;
    importing = true;
    const job: Argument<'import'> = {
      ...settings,
      ...$state.snapshot(choices),
      type: repository ? undefined : choices.type,
      target: collection === undefined ? { name, project } : { collection },
      inputs: repository ? [] : inputs,
      versions: repository ? undefined : choices.versions,
      git: repository ? selectionOf(repository, git) : undefined,
    };
    const done = await workspace.change('import', job).catch((error: unknown) => {
      importing = false;
      throw error;
    });
    outcome = done;
    search.open(done.collection);
    search.retry();
    return 'stay';
  }
</script>

<svelte:window {ondrop} />

<Modal
  {title}
  action={outcome ? 'Done' : annotates ? 'Annotate' : 'Import'}
  wide={previewed}
  final={outcome !== undefined}
  ready={collection === undefined
    ? hasSource && name.trim() !== ''
    : hasSource || choices.metadata !== undefined}
  {accept}
  stop={() => call('cancelImport', {})}
>
  {#snippet children(working)}
    {#if outcome}
      <ImportReport {outcome} />
    {:else if working}
      {@const { stage = 'reading', records = 0, letters = 0, fraction } = shell.progress ?? {}}
      {#if stage === 'reading' && fraction !== undefined}<progress
          aria-label="Import"
          value={fraction}
        ></progress>{:else}<progress aria-label="Import"></progress>{/if}
      <p class="muted">
        {capitalised(stage)}: {counted(records, 'record')}, {counted(letters, 'letter')}
      </p>
    {:else}
      <div class="columns" class:previewed>
        <div class="column">
          <div class="line wrap">
            {#if repository}
              <Chip
                text="Git history of {baseName(repository)}"
                onremove={() => (repository = undefined)}
              />
            {:else}
              <button type="button" onclick={async () => add(await bridge.choosePaths('inputs'))}>
                Choose files…
              </button>
              <button type="button" onclick={async () => add(await bridge.choosePaths('folder'))}>
                Folder…
              </button>
              <button
                type="button"
                disabled={inputs.length > 0}
                onclick={async () => ([repository] = await bridge.choosePaths('repository'))}
              >
                Git repository…
              </button>
              <span class="muted">or drop files</span>
            {/if}
          </div>
          {#if inputs.length > 0}
            <div class="line wrap">
              {#each inputs.slice(0, MOST_CHIPS) as path, i (path)}<Chip
                  text={baseName(path)}
                  onremove={() => inputs.splice(i, 1)}
                />{/each}
              {#if inputs.length > MOST_CHIPS}<span class="muted">
                  and {inputs.length - MOST_CHIPS} more
                </span>{/if}
            </div>
          {/if}
          {#if repository}<GitOptions bind:form={git} />{/if}
          {#if collection !== named}
            <div class="line">
              <button type="button" onclick={() => (collection = undefined)}>
                Make a new collection instead
              </button>
            </div>
          {/if}
          {#if collection === undefined}
            <div class="pair">
              <label class="field">
                Name<input
                  value={name}
                  oninput={({ currentTarget }) => (typedName = currentTarget.value)}
                />
              </label>
              <label class="field">
                Project
                <select bind:value={project}>
                  {#each workspace.snapshot.projects as { id, name } (id)}<option value={id}>
                      {name}
                    </option>{/each}
                  {#if project === undefined}<option value={undefined}>My project</option>{/if}
                </select>
              </label>
              <label class="field">
                Type
                <select bind:value={choices.type} disabled={repository !== undefined}>
                  <option value={undefined}>Detect</option><option value="dna">DNA</option><option
                    value="protein"
                  >
                    Protein
                  </option><option value="text">Text</option>
                </select>
              </label>
              <label class="field">
                Kind of index<select bind:value={settings.kind}>
                  {#each Object.keys(KINDS) as kind (kind)}<option>{kind}</option>{/each}
                </select>
              </label>
            </div>
            <p class="muted">
              <span class="mono">{settings.kind}</span> · {KINDS[settings.kind ?? 'auto']}
            </p>
          {/if}
          <div class="line">
            {#if choices.metadata}
              <Chip
                text="Metadata: {baseName(choices.metadata)}"
                onremove={() => setTable(undefined)}
              />
            {:else}
              <button
                type="button"
                onclick={async () => setTable((await bridge.choosePaths('table'))[0])}
              >
                Metadata table…
              </button>
              <span class="muted">CSV, TSV, Excel or JSON Lines</span>
            {/if}
          </div>
          {#if repository && choices.metadata}
            <input
              aria-label="Key column"
              placeholder="Key column (found if left empty)"
              bind:value={
                () => choices.key ?? '', (key) => (choices.key = key.trim() ? key : undefined)
              }
            />
          {/if}
          <EncodingChoice bind:encoding={choices.encoding} />
          {#if !repository && !annotates}<label>
              <input
                type="checkbox"
                bind:checked={() => choices.versions ?? false, (on) => (choices.versions = on)}
              />The files are versions of one document
            </label>
            <label>
              <input type="checkbox" bind:checked={settings.circular} />The records are circular,
              like plasmids
            </label>
            <label>
              <input type="checkbox" bind:checked={settings.skipDuplicates} />Skip records with the
              name and letters of an earlier one
            </label>{/if}
        </div>
        {#if previewed}
          <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls) -->
          <section
            class="column preview"
            aria-label="Preview"
            aria-busy={preview.pending}
            tabindex="0"
          >
            {#if preview.value}<Preview preview={preview.value} bind:choices />{:else}<p
                class={preview.problem ? 'error' : 'muted'}
                role="status"
              >
                {preview.problem ?? 'Reading the first records…'}
              </p>{/if}
          </section>
        {/if}
      </div>
    {/if}
  {/snippet}
</Modal>

<style>
  .columns {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 20px;
  }
  .previewed {
    grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
  }
  .column {
    display: flex;
    flex-direction: column;
    gap: 12px;
  }
  .column > label {
    white-space: normal;
  }
  .preview {
    gap: 10px;
    height: min(560px, 100vh - 190px);
    padding: 12px 14px;
    overflow: auto;
    border-radius: 8px;
    background: var(--panel);
  }
  .preview[aria-busy='true'] {
    opacity: 0.5;
    transition: opacity 0.2s 0.5s;
  }
  .wrap {
    flex-wrap: wrap;
  }
  .pair {
    display: grid;
    grid-template-columns: 1fr 1fr;
    align-items: start;
    gap: 12px;
  }
</style>
