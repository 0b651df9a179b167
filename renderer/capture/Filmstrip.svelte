<script lang="ts">
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import Trash from '@lucide/svelte/icons/trash-2';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { standsFor } from '#shared/app/library';
  import { api } from '../app/api';
  import { toasts } from '../app/toasts.svelte';
  import { needsAttention, reviewText } from '../document/page-flags';
  import Button from '../ui/Button.svelte';
  import Thumbnail from '../ui/Thumbnail.svelte';
  import type { CaptureSession } from './session.svelte';
  import { visit } from './visit.svelte';

  interface Props {
    placeholder: string;
    before?: number;
    /** With a camera, pages can be retaken. */
    session?: CaptureSession;
  }

  const { placeholder, before, session }: Props = $props();

  /** A long document would load hundreds of thumbnails beside the live picture. */
  const MOST_SHOWN = 60;

  /** The pages that lead up to where captures go. */
  const shown = $derived.by(() => {
    const documents = (visit.current?.documents ?? []).map(({ pages }) => {
      const end = pages.findIndex((page) => standsFor(page, before));
      return pages.slice(0, end < 0 ? undefined : end).map((page, index) => ({ page, number: index + 1 }));
    });
    return documents.flat().slice(-MOST_SHOWN);
  });
  const lastId = $derived(shown.at(-1)?.page.id);
  const isClosed = $derived(visit.current?.openId === null);

  function followLast(strip: HTMLElement): void {
    if (lastId ?? isClosed) strip.scrollTo({ left: strip.scrollWidth });
  }

  async function remove(id: number, number: number): Promise<void> {
    if (session?.retaking === id) session.retake(undefined);
    await api.moveToTrash({ kind: 'page', ids: [id] });
    toasts.show(`Page ${number} is in the trash.`, {
      label: 'Undo',
      run: () => api.restoreFromTrash({ kind: 'page', id }),
    });
  }
</script>

{#if shown.length === 0}
  <p class="muted grow">
    {placeholder}
  </p>
{:else}
  <ul class="grow" aria-label="Pages so far" {@attach followLast}>
    {#each shown as { page, number }, index (page.id)}
      {@const isRetaking = session?.retaking === page.id}
      <li class:retaking={isRetaking} class:first={number === 1 && index > 0} title={reviewText(page) || undefined}>
        <Thumbnail {page} width={68} height={84} />
        <span class="hint row">
          {#if needsAttention(page)}<TriangleAlert
              size={12}
              color="var(--warning)"
              aria-label={reviewText(page)}
            />{/if}
          {isRetaking ? 'Retaking' : number}
        </span>
        <div class="actions">
          {#if session}<Button
              icon={RefreshCw}
              label="Retake page {number}"
              aria-pressed={isRetaking}
              onclick={() => session.retake(isRetaking ? undefined : page.id)}
            />{/if}
          <Button icon={Trash} label="Delete page {number}" onclick={() => remove(page.id, number)} />
        </div>
      </li>
    {/each}
    {#if isClosed}<li class="first"><span class="next hint">Next document</span></li>{/if}
  </ul>
{/if}

<style>
  p {
    padding-left: var(--space-2);
  }

  ul {
    display: flex;
    gap: var(--space-1);
    overflow-x: auto;
    scrollbar-width: thin;
  }

  li {
    position: relative;
    display: grid;
    justify-items: center;
    gap: var(--space-1);
    padding: 6px 6px 2px;
    border-radius: var(--radius);
    animation: arrive 240ms ease-out;
  }

  @keyframes arrive {
    from {
      opacity: 0;
      scale: 0.8;
    }
  }

  /* A line parts two documents. */
  .first {
    margin-left: var(--space-2);
    padding-left: 14px;
    border-left: 2px solid var(--line-strong);
    border-radius: 0 var(--radius) var(--radius) 0;
  }

  .next {
    display: grid;
    align-items: center;
    width: 68px;
    height: 84px;
    border: 1px dashed var(--line-strong);
    border-radius: 3px;
    font-size: 11px;
    text-align: center;
  }

  .retaking {
    background: var(--accent-soft);
  }

  span {
    gap: var(--space-1);
  }

  .actions {
    position: absolute;
    top: 32px;
    display: flex;
    gap: 2px;
    opacity: 0;
    transition: opacity var(--quick);
  }

  li:is(:hover, :focus-within) .actions {
    opacity: 1;
  }
</style>
