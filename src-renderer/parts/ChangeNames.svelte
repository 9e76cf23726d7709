<script lang="ts">
  import type { Change } from '../../src-main/common/changes.ts';
  import { matchName, matchNameWithin } from '../../src-main/common/changeWords.ts';
  import type { TextType } from '../../src-main/engine/letters.ts';

  const MOST_IN_TOOLTIP = 60;

  interface Props {
    changes: Change[];
    type: TextType;
    /** In letters. Changes that do not fit are counted. */
    room: number;
  }
  let { changes, type, room }: Props = $props();
</script>

<span
  class="changes mono clip"
  class:muted={changes.length === 0}
  title="Against the pattern: {matchName(changes, type, MOST_IN_TOOLTIP)}"
>
  {matchNameWithin(changes, type, room)}
</span>

<style>
  .changes {
    display: block;
    font-size: 11.5px;
    font-weight: 600;
  }
  .muted {
    font-weight: 400;
  }
</style>
