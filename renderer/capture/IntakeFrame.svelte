<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import type { Snippet } from 'svelte';
  import type { DocumentSummary } from '#shared/app/library';
  import { navigation } from '../app/navigation.svelte';
  import Button from '../ui/Button.svelte';
  import { isOverlayOpen } from '../ui/dialogs';
  import { isTyping } from '../ui/keys';
  import Toolbar from '../ui/Toolbar.svelte';
  import { count } from '../ui/words';

  interface Props {
    document: DocumentSummary;
    facts?: (string | undefined)[];
    /** Runs before the screen is left. */
    finish?: () => Promise<unknown>;
    /** Space, unless the keyboard has been moved to a control. */
    onspace?: () => unknown;
    tools?: Snippet;
    children: Snippet;
    dock: Snippet;
    panel?: Snippet;
  }

  const { document, facts = [], finish, onspace, tools, children, dock, panel }: Props = $props();

  async function leave(): Promise<void> {
    const documentId = document.id;
    await finish?.();
    await navigation.go({ screen: 'document', documentId });
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.defaultPrevented || isOverlayOpen() || isTyping()) return;
    if (event.key === 'Escape') void leave();
    if (event.key !== ' ' || event.target !== window.document.body) return;
    event.preventDefault();
    if (!event.repeat) onspace?.();
  }

  /** A button that was clicked would keep the focus, and take the next Space for itself. */
  function releaseFocus({ target, detail }: MouseEvent): void {
    if (detail > 0 && !isOverlayOpen() && target instanceof Element) target.closest('button')?.blur();
  }
</script>

<!-- What the screens that bring pages in have in common: the camera's, the phone's and the scanner's. -->
<svelte:window {onkeydown} onclick={releaseFocus} />

<Toolbar>
  <Button variant="quiet" icon={ChevronLeft} label="Back to all pages" onclick={leave} />
  <div class="grow">
    <h1 class="truncate">{document.title}</h1>
    <p class="hint truncate">{[count(document.pages, 'page'), ...facts].filter(Boolean).join(' · ')}</p>
  </div>
  {@render tools?.()}
  <Button variant="primary" onclick={leave}>Done</Button>
</Toolbar>

<div class="workbench">
  <div class="column grow">
    {@render children()}
    <div class="dock row">{@render dock()}</div>
  </div>
  {@render panel?.()}
</div>

<style>
  h1 {
    font-size: var(--text-body);
    line-height: 1.2;
  }

  .workbench {
    display: flex;
    flex: 1;
    min-height: 0;
  }

  .column {
    display: flex;
    flex-direction: column;
  }

  .dock {
    flex: none;
    gap: var(--space-5);
    height: 132px;
    padding: 0 var(--space-5) 0 var(--space-3);
    border-top: 1px solid var(--line);
    background: var(--sidebar);
  }
</style>
