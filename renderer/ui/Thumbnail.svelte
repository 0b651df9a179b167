<script lang="ts">
  import FileWarning from '@lucide/svelte/icons/file-warning';
  import type { PageVersion } from '#shared/app/library';
  import { pictureOf } from './pictures';
  import Spinner from './Spinner.svelte';

  interface Props {
    page: (PageVersion & { pending?: boolean }) | null;
    /** The box that the page fits in, in pixels. */
    width: number;
    height: number;
    /** For a box that is larger than a thumbnail: the page is drawn again, finely. */
    isSharp?: boolean;
  }

  const { page, width, height, isSharp = false }: Props = $props();
  const small = $derived(page && !page.pending ? pictureOf('thumbnail', page) : undefined);
  const large = $derived(page && small && isSharp ? pictureOf('page', page) : undefined);
  let decoded = $state<string>();
  const address = $derived(large && large === decoded ? large : small);
  let shape = $state(1);
  let outcome = $state<'waiting' | 'shown' | 'failed'>('waiting');

  $effect(() => {
    const src = large;
    // The thumbnail stays if this fails.
    if (src)
      void Object.assign(new Image(), { src })
        .decode()
        .then(
          () => (decoded = src),
          () => undefined,
        );
  });

  function show({ currentTarget }: Event): void {
    const { naturalWidth, naturalHeight } = currentTarget as HTMLImageElement;
    [outcome, shape] = ['shown', naturalWidth / naturalHeight];
  }
</script>

<div class="box" style:width="{width}px" style:height="{height}px">
  {#if address}
    <img
      src={address}
      alt=""
      decoding="async"
      hidden={outcome !== 'shown'}
      style:width={isSharp ? `${Math.min(width, height * shape)}px` : undefined}
      onload={show}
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
