<script lang="ts">
  import type { QrCode as Code } from '#shared/devices/phone';
  import type { PrintedPage } from '#shared/ipc/export';
  import QrCode from '../ui/QrCode.svelte';

  const { pages = [], separator }: { pages?: (PrintedPage & { url: string })[]; separator?: Code } = $props();
</script>

<div class="printout">
  {#each pages as { url, width, height } (url)}
    <section><img src={url} alt="" style:width="{width}mm" style:height="{height}mm" /></section>
  {/each}
  {#if separator}
    <section>
      <div class="separator">
        <QrCode code={separator} label="Separator code" />
        <p>Flatleaf starts a new document after this sheet.</p>
      </div>
    </section>
  {/if}
</div>

<style>
  .printout {
    display: none;
  }

  /* A page that is larger than the paper is shrunk, as the printer would otherwise cut it. */
  img {
    max-width: 100vw;
    max-height: 100vh;
    object-fit: contain;
  }

  section {
    display: flex;
    align-items: center;
    justify-content: center;
    height: 100vh;
    overflow: hidden;
    break-inside: avoid;
  }

  .separator {
    width: 120mm;
    color: #000;
    font-size: 14pt;
    text-align: center;
  }

  @page {
    margin: 0;
  }

  @media print {
    .printout {
      display: block;
    }

    :global(:root) {
      color-scheme: light !important;
    }

    :global(body) {
      height: auto !important;
      overflow: visible !important;
      background: #fff !important;
    }

    :global(body > :not(.printout)) {
      display: none !important;
    }
  }
</style>
