<script lang="ts">
  import ScanEye from '@lucide/svelte/icons/scan-eye';
  import { library } from '../app/library.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import { needsAttention } from './page-flags';

  const unsure = $derived(library.pages.filter(needsAttention).length);
</script>

{#if unsure > 0}<CommandButton command="nextToCheck" variant="warning" icon={ScanEye}>
    {unsure} to check
  </CommandButton>{/if}
