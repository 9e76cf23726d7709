<script lang="ts">
  import { LIMITS } from '../../src-main/common/limits.ts';
  import { capitalised } from '../../src-main/common/words.ts';
  import { search } from '../state/search.svelte.ts';

  /** Every short length, then ever larger steps up to the limit. */
  const STOPS = [
    ...Array.from({ length: 51 }, (_, i) => i),
    ...[10, 100, 1000].flatMap((unit) => [6, 7, 8, 10, 15, 20, 30, 40, 50].map((n) => n * unit)),
    75_000,
    LIMITS.contextLetters,
  ];

  let { side }: { side: 'left' | 'right' } = $props();
  const length = $derived(search.options[side]);

  function typed({ valueAsNumber }: HTMLInputElement): void {
    if (Number.isInteger(valueAsNumber) && valueAsNumber >= 0)
      search.setLength(side, valueAsNumber);
  }
</script>

<span class="line">
  <span class="muted">{capitalised(side)}</span>
  <input
    type="range"
    aria-label="{capitalised(side)} slider"
    aria-valuetext="{length} letters"
    max={STOPS.length - 1}
    value={STOPS.findLastIndex((stop) => stop <= length)}
    oninput={({ currentTarget }) => search.setLength(side, STOPS[currentTarget.valueAsNumber])}
  />
  <input
    type="number"
    aria-label="{capitalised(side)} length"
    min="0"
    max={STOPS.at(-1)}
    value={length}
    oninput={({ currentTarget }) => typed(currentTarget)}
    onblur={({ currentTarget }) => (currentTarget.valueAsNumber = length)}
  />
</span>

<style>
  [type='range'] {
    width: clamp(70px, 8vw, 170px);
    margin: 0;
  }
  .line [type='number'] {
    width: 76px;
    padding-right: 2px;
  }
</style>
