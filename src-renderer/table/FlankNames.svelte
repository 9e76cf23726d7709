<script lang="ts">
  import type { Context } from '../../src-main/collection/querying/types.ts';
  import { flankSummary, flankWords } from '../../src-main/common/changeWords.ts';
  import type { SequenceType } from '../../src-main/common/unsequenced.ts';

  const MOST_IN_TOOLTIP = 30;

  interface Props {
    context: Context;
    reference: Context;
    type: SequenceType;
    asked: { left: number; right: number };
  }
  let { context, reference, type, asked }: Props = $props();

  const words = $derived(flankWords(reference, context, type, asked));
  const listed = $derived(words.slice(0, MOST_IN_TOOLTIP).map(({ word }) => word));
</script>

<span title={[...listed, ...(words.length > listed.length ? ['…'] : [])].join('\n')}>
  {flankSummary(words) || 'the same'}
</span>
