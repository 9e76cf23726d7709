<script lang="ts">
  import type { Verdict } from '../../src-main/common/assays.ts';
  import { colourOf } from './wording.ts';

  let { verdict }: { verdict: Verdict } = $props();
</script>

<i style:background={colourOf(verdict)}></i>

<style>
  i {
    display: inline-block;
    width: 9px;
    height: 9px;
    margin-right: 4px;
    border-radius: 2px;
  }
</style>
