<script lang="ts">
  import { isOverlayOpen } from '../ui/dialogs';
  import { api } from './api';
  import { finishBeforeClosing } from './closing';
  import { library } from './library.svelte';
  import { navigation } from './navigation.svelte';

  let hovering = $state(false);
  const title = $derived(library.document(navigation.documentId ?? 0)?.title);

  async function take(event: Event, transfer: DataTransfer | null): Promise<void> {
    const files = [...(transfer?.files ?? [])];
    hovering = false;
    if (files.length === 0 || isOverlayOpen()) return;
    event.preventDefault();
    const to = { documentId: navigation.documentId ?? null };
    const onDisk = window.flatleaf.importFiles(files, to);
    // A screenshot on the clipboard, or a picture dragged out of a browser, has only its bytes.
    for (const file of files.filter((_, index) => !onDisk[index])) {
      const added = await api.addPicture({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()), to });
      to.documentId = added?.documentId ?? to.documentId;
    }
  }

  function hover(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files') || isOverlayOpen()) return;
    event.preventDefault();
    hovering = true;
  }
</script>

<svelte:window
  ondragover={hover}
  ondragleave={({ relatedTarget }) => (hovering &&= relatedTarget !== null)}
  ondrop={(event) => finishBeforeClosing(take(event, event.dataTransfer))}
  onpaste={(event) => finishBeforeClosing(take(event, event.clipboardData))}
/>

{#if hovering}
  <div><p class="truncate">{title ? `Drop to add to “${title}”` : 'Drop to add to the library'}</p></div>
{/if}

<style>
  div {
    position: fixed;
    inset: var(--space-2);
    z-index: 30;
    display: flex;
    align-items: center;
    justify-content: center;
    border: 2px dashed var(--accent);
    border-radius: var(--radius-large);
    background: color-mix(in srgb, var(--accent-soft) 70%, transparent);
    pointer-events: none;
  }

  p {
    max-width: 70%;
    padding: var(--space-3) var(--space-5);
    border-radius: 24px;
    background: var(--accent);
    color: var(--on-accent);
    font-size: var(--text-title);
    font-weight: 600;
  }
</style>
