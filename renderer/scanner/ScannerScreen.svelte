<script lang="ts">
  import Printer from '@lucide/svelte/icons/printer';
  import SearchX from '@lucide/svelte/icons/search-x';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { onDestroy, untrack } from 'svelte';
  import type { DocumentSummary } from '#shared/app/library';
  import type { ScanRun } from '#shared/ipc/scanners';
  import { api } from '../app/api';
  import { toasts } from '../app/toasts.svelte';
  import Filmstrip from '../capture/Filmstrip.svelte';
  import IntakeFrame from '../capture/IntakeFrame.svelte';
  import Button from '../ui/Button.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import { count } from '../ui/words';
  import ScannerPanel from './ScannerPanel.svelte';
  import { ScannerSession } from './session.svelte';

  const { document }: { document: DocumentSummary } = $props();

  const session = new ScannerSession(untrack(() => document.id));
  void session.search();

  const message = $derived.by(() => {
    const { scanner, setup, isSearching, isScanning, lastRun } = session;
    if (!scanner && isSearching) return { icon: Printer, title: 'Looking for scanners…', text: '' };
    if (!scanner)
      return {
        icon: SearchX,
        title: 'No scanner answered',
        text: 'See that it is on and on this network, or add it by its address.',
      };
    if (isScanning) return { icon: Printer, title: 'Scanning…', text: 'Each page is saved as it arrives.' };
    if (lastRun?.trouble)
      return { icon: TriangleAlert, title: 'The scan is not complete', text: `${lastRun.trouble} ${outcome(lastRun)}` };
    const next = `${setup?.source === 'flatbed' ? 'Lay a page on the glass' : 'Load the feeder'}, and press Space.`;
    return { icon: Printer, title: scanner.name, text: lastRun ? `${outcome(lastRun)} ${next}` : next };
  });

  function outcome({ pages, blankBacks }: ScanRun): string {
    const dropped = blankBacks > 0 ? `, and ${count(blankBacks, 'blank back is', 'blank backs are')} in the trash` : '';
    return `${count(pages, 'page was', 'pages were')} saved${dropped}.`;
  }

  async function stop(): Promise<void> {
    if (session.isScanning)
      toasts.show('The scan was stopped. The pages so far are saved. Compare them with the paper.');
    await api.stopScanner();
  }

  onDestroy(() => void stop());
</script>

<IntakeFrame {document} finish={stop} onspace={() => session.scan()}>
  <div class="state" role="status">
    <EmptyState {...message}>
      {#if session.scanner}
        <Button variant="primary" disabled={session.isScanning} onclick={() => session.scan()}>
          {session.lastRun?.trouble ? 'Continue' : 'Scan'}
        </Button>
      {/if}
    </EmptyState>
  </div>
  {#snippet dock()}<Filmstrip placeholder="Pages appear here as they are scanned." />{/snippet}
  {#snippet panel()}<ScannerPanel {session} />{/snippet}
</IntakeFrame>

<style>
  .state {
    display: flex;
    flex: 1;
    min-height: 0;
  }
</style>
