<script lang="ts">
  import GripVertical from '@lucide/svelte/icons/grip-vertical';
  import { onDestroy } from 'svelte';
  import { api } from '../app/api';
  import { library } from '../app/library.svelte';
  import { selection } from '../app/selection.svelte';
  import { toasts } from '../app/toasts.svelte';
  import { needsAttention } from '../document/page-flags';
  import Button from '../ui/Button.svelte';
  import { count } from '../ui/words';

  const { documentId }: { documentId: number } = $props();

  const ids = $derived(selection.ids.length > 0 ? selection.ids : undefined);
  const what = $derived(ids ? count(ids.length, 'selected page') : 'the document');
  /** Only the newest gesture may hand over a PDF, and only its own. */
  let newest = { isHeld: false };
  const letGo = (): void => void (newest.isHeld = false);
  onDestroy(letGo);

  /** The system takes a drag only of a file that exists, and only while the button is down. */
  async function drag(event: MouseEvent): Promise<void> {
    event.preventDefault();
    const gesture = (newest = { isHeld: event.type === 'dragstart' });
    const pages = { documentId, ids };
    const unchecked = library.pages.filter((page) => needsAttention(page) && (ids?.includes(page.id) ?? true)).length;
    const key = await api.prepareDrag(pages);
    const losses = await api.exportLosses({ files: [[pages]] });
    if (gesture !== newest) return;
    const notes = [
      !gesture.isHeld && 'The PDF is ready. Drag this button into a mail or a folder.',
      unchecked > 0 && `${count(unchecked, 'page is', 'pages are')} unchecked.`,
      ...losses,
    ];
    toasts.showNotes(notes.filter((note) => note !== false));
    if (gesture.isHeld) await api.startDrag({ ...pages, key });
  }
</script>

<svelte:window onmouseup={letGo} />

<Button
  variant="quiet"
  icon={GripVertical}
  draggable="true"
  title="Drag {what} out as a PDF"
  ondragstart={drag}
  onclick={drag}
>
  PDF
</Button>
