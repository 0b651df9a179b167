<script lang="ts">
  import FileWarning from '@lucide/svelte/icons/file-warning';
  import type { PageVersion } from '#shared/app/library';
  import { APP_ORIGIN } from '#shared/ipc/channels';
  import Spinner from './Spinner.svelte';

  interface Props {
    page: (PageVersion & { pending?: boolean }) | null;
    /** The box that the page fits in, in pixels. */
    width: number;
    height: number;
  }

  const { page, width, height }: Props = $props();
  const address = $derived(page && !page.pending ? `${APP_ORIGIN}/thumbnail/${page.id}?${page.revision}` : undefined);
  let outcome = $state<'waiting' | 'shown' | 'failed'>('waiting');
</script>

<div class="box" style:width="{width}px" style:height="{height}px">
  {#if address}
    <img
      src={address}
      alt=""
      decoding="async"
      hidden={outcome !== 'shown'}
      onload={() => (outcome = 'shown')}
      onerror={() => (outcome = 'failed')}
    />
  {/if}
  {#if !address || outcome !== 'shown'}
    <div class="blank">
      {#if outcome === 'failed'}<FileWarning size={20} />{:else if page?.pending}<Spinner />{/if}
    </div>
  {/if}
</div>

<style>
  .box {
    display: flex;
    flex: none;
    align-items: center;
    justify-content: center;
  }

  img {
    max-width: 100%;
    max-height: 100%;
    border-radius: 2px;
    box-shadow: var(--shadow-page);
  }

  .blank {
    display: grid;
    place-items: center;
    max-width: 100%;
    height: 100%;
    aspect-ratio: 0.72;
    border-radius: 2px;
    background: var(--pressed);
    color: var(--text-muted);
  }
</style>
