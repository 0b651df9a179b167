<script lang="ts">
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import ReadingOffers from '../reader/ReadingOffers.svelte';
  import Button from '../ui/Button.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import { count } from '../ui/words';
  import { activity } from './activity.svelte';
  import { api } from './api';
  import { navigation } from './navigation.svelte';

  const { unsaved, warning, mirrorTrouble } = $derived(activity.current);
</script>

{#if unsaved}
  <div class="row unsaved" role="alert">
    <TriangleAlert size={16} />
    <p class="grow"><strong>{count(unsaved.count, 'page is', 'pages are')} not saved yet.</strong> {unsaved.reason}</p>
    <Button onclick={() => api.retryUnsaved()}>Try Again</Button>
  </div>
{/if}
{#if mirrorTrouble && navigation.view.screen === 'library'}
  <div class="row" role="alert">
    <TriangleAlert size={16} />
    <p class="grow"><strong>The mirror is not up to date.</strong> {mirrorTrouble}</p>
    <CommandButton command="showFolders">Folders</CommandButton>
  </div>
{/if}
{#if warning}
  <div class="row" role="alert">
    <TriangleAlert size={16} />
    <p class="grow">{warning}</p>
    <Button onclick={() => api.dismiss('warning')}>Dismiss</Button>
  </div>
{/if}
<ReadingOffers />

<style>
  div {
    padding: var(--space-2) var(--space-4);
    background: var(--warning-soft);
    overflow-wrap: anywhere;
    user-select: text;
  }

  .unsaved {
    background: var(--danger-soft);
  }
</style>
