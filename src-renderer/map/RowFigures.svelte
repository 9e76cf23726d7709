<script lang="ts">
  import { counted, grouped } from '../../src-main/common/words.ts';
  import { mark } from '../charts/marks.ts';
  import type { Columns, Line } from './layout.ts';
  import { fitted, textWidth } from './textWidth.ts';
  import { rowName, valueNames } from './wording.ts';

  interface Props {
    line: Line;
    columns: Columns;
    unit: string;
    tabindex: number;
    listHolders: () => void;
  }
  let { line, columns, unit, tabindex, listHolders }: Props = $props();

  const VALUE_SIZE = 11;

  const { row, cluster, height } = $derived(line);
  const names = $derived(valueNames(row));
  const more = (shown: number): string =>
    row.valueCount > shown ? ` +${grouped(row.valueCount - shown)}` : '';

  /** As many whole values as fit, on one line or two. */
  const written = $derived.by(() => {
    const most = height < 30 ? 1 : 2;
    const lines: string[] = [];
    for (let shown = 0; shown < names.length && lines.length < most;) {
      const tail = (): string => (lines.length === most - 1 ? more(shown) : '');
      const room = (): number => columns.fieldWidth - 2 - textWidth(tail(), VALUE_SIZE);
      let text = names[shown++];
      while (shown < names.length && textWidth(`${text}, ${names[shown]}`, VALUE_SIZE) <= room())
        text += `, ${names[shown++]}`;
      lines.push(fitted(text, room(), VALUE_SIZE) + tail());
    }
    return lines;
  });
  const baseline = (i: number, lines: number): number =>
    height / 2 + 4 + 13 * i - 6.5 * (lines - 1);
</script>

<text x={columns.count} y={baseline(0, cluster?.shorter ? 2 : 1)} text-anchor="end">
  {grouped(row.count)}
</text>
{#if cluster?.shorter}
  <text class="muted" x={columns.count} y={baseline(1, 2)} font-size="10.5" text-anchor="end">
    {grouped(cluster.shorter)} cut
  </text>
  <rect
    x={columns.count - 40}
    width="40"
    {height}
    fill="transparent"
    data-tip="An edge cuts {counted(
      cluster.shorter,
      'context',
    )} short. They are alike only that far."
  />
{/if}
<g
  {...mark(`List the ${counted(row.samples, unit)} of ${rowName(row.row)}`, listHolders)}
  role="button"
  {tabindex}
>
  <rect x={columns.samples - 44} width="50" {height} fill="transparent" />
  <text x={columns.samples} y={baseline(0, 1)} text-anchor="end" fill="var(--accent)">
    {grouped(row.samples)}
  </text>
</g>
{#if written.length > 0}
  <g {...mark(names.join('\n') + more(names.length).replace(' ', '\n'))}>
    <rect x={columns.field} width={columns.fieldWidth} {height} fill="transparent" />
    {#each written as text, i (i)}
      <text x={columns.field} y={baseline(i, written.length)} font-size={VALUE_SIZE}>{text}</text>
    {/each}
  </g>
{/if}
