<script lang="ts">
  import { ROLES, type Assay, type Role } from '../../src-main/common/assays.ts';
  import { assays } from '../state/assays.svelte.ts';
  import { openPasted } from './reading.ts';
  import { ROLE_LABELS } from './wording.ts';

  let { collection, assay }: { collection: number; assay: Assay | undefined } = $props();

  const typed = $derived.by(() => {
    const [forward, reverse, probe] = ROLES.map((role) => assay?.[role][0]?.sequence ?? '');
    const fields = $state({ name: assay?.name ?? '', forward, reverse, probe });
    return fields;
  });

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    const oligosOf = (role: Role): Assay[Role] => {
      const sequence = typed[role].trim();
      if (assay && sequence === assay[role][0]?.sequence) return assay[role];
      return sequence === '' ? [] : [{ name: role, sequence }];
    };
    const [forward, reverse, probe] = ROLES.map(oligosOf);
    const name = typed.name.trim() || 'Assay';
    const saved = name === assay?.name ? assays.saved : undefined;
    assays.open({ name, assays: [{ name, forward, reverse, probe }], saved });
  }

  /** A field of one line would run a pasted list together. */
  async function onpaste(event: ClipboardEvent): Promise<void> {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    if (!/[\r\n]/.test(text.trim())) return;
    event.preventDefault();
    await openPasted(collection, text);
  }
</script>

<form {onsubmit}>
  <label class="field">
    <span class="muted">Name</span>
    <input placeholder="Assay" autocomplete="off" bind:value={typed.name} {onpaste} />
  </label>
  {#each ROLES as role (role)}
    <label class="field">
      <span class="muted">{ROLE_LABELS[role]}</span>
      <input
        id={role}
        class="mono"
        placeholder={role === 'probe' ? 'Optional' : '5′ to 3′, as ordered'}
        autocomplete="off"
        spellcheck="false"
        required={role !== 'probe'}
        pattern={role === 'probe' ? undefined : '.*\\S.*'}
        bind:value={typed[role]}
        {onpaste}
      />
    </label>
  {/each}
  <button class="primary">Check</button>
</form>

<style>
  form {
    display: grid;
    grid-template-columns: minmax(60px, 0.4fr) repeat(3, minmax(0, 1fr)) auto;
    align-items: end;
    gap: 8px;
  }
  .field {
    gap: 1px;
    font-size: 12px;
  }
  .field > input {
    height: 28px;
  }
</style>
