<script lang="ts">
  import type { Flow, NamedCount } from '../../src-main/analysis/charts/flow.ts';
  import { allowsChanges } from '../../src-main/common/nearness.ts';
  import { printable } from '../../src-main/common/printable.ts';
  import { counted, grouped, percent } from '../../src-main/common/words.ts';
  import { shortened } from '../format.ts';
  import type { Result } from '../state/search.svelte.ts';
  import { mark, MONO_LETTER } from './marks.ts';

  const LINE = 16;
  const PADDING = 10;

  /** Is centred on the origin. */
  let {
    result,
    flow,
    width,
    height,
  }: { result: Result; flow: Flow; width: number; height: number } = $props();

  const { occurrences } = $derived(result.totals);
  const letters = $derived(Math.floor((width - 2 * PADDING) / MONO_LETTER));
  const matches = $derived(allowsChanges(result.query.options) ? flow.matches : []);
  const listed = $derived(withOthers(Math.floor((height - PADDING) / LINE) - 2));
  const top = $derived(12 - ((listed.length + 2) * LINE) / 2);
  const tip = $derived(
    [
      printable(shortened(result.pattern, 120)),
      counted(occurrences, 'occurrence'),
      ...withOthers(flow.matches.length).map(
        ({ name, count }) => `${name}: ${grouped(count)} (${percent(count, occurrences)})`,
      ),
    ].join('\n'),
  );

  function withOthers(lines: number): NamedCount[] {
    const most = Math.min(lines, matches.length);
    if (most === 0 || flow.matchCount <= most) return matches;
    const named = matches.slice(0, most - 1);
    const count = named.reduce((rest, match) => rest - match.count, occurrences);
    return [...named, { name: counted(flow.matchCount - named.length, 'other'), count }];
  }
</script>

<rect
  x={-width / 2}
  y={-height / 2}
  {width}
  {height}
  rx="3"
  fill="var(--accent)"
  {...mark(tip)}
  {@attach (box: Element) => box.scrollIntoView({ inline: 'center', block: 'nearest' })}
/>
<g fill="var(--on-accent)">
  <text class="mono" y={top} text-anchor="middle" font-weight="650">
    {printable(shortened(result.pattern, letters))}
  </text>
  <text y={top + LINE} text-anchor="middle">{grouped(occurrences)}</text>
  {#each listed as { name, count }, i (name)}
    {@const y = top + (i + 2) * LINE + 3}
    <text class="mono" x={PADDING - width / 2} {y}>
      {shortened(name, letters - grouped(count).length - 1)}
    </text>
    <text x={width / 2 - PADDING} {y} text-anchor="end">{grouped(count)}</text>
  {/each}
</g>
