<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import FilePlus from '@lucide/svelte/icons/file-plus';
  import type { Snippet } from 'svelte';
  import type { DocumentSummary } from '#shared/app/library';
  import { api } from '../app/api';
  import { library } from '../app/library.svelte';
  import { navigation } from '../app/navigation.svelte';
  import { settings } from '../app/settings.svelte';
  import { shelf } from '../library/shelf.svelte';
  import Button from '../ui/Button.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import { provideCommands, runCommand } from '../ui/commands.svelte';
  import { isOverlayOpen } from '../ui/dialogs';
  import { isTyping } from '../ui/keys';
  import Switch from '../ui/Switch.svelte';
  import Toolbar from '../ui/Toolbar.svelte';
  import { count } from '../ui/words';
  import { visit } from './visit.svelte';

  interface Props {
    document: DocumentSummary;
    facts?: (string | undefined)[];
    /** Runs before the screen is left. */
    finish?: () => Promise<unknown>;
    /** Runs work once the pages that have been taken are handed over. */
    inTurn?: (work: () => Promise<void>) => Promise<void>;
    /** Space, unless the keyboard has been moved to a control. */
    onspace?: () => unknown;
    tools?: Snippet;
    children: Snippet;
    dock: Snippet;
    panel?: Snippet;
  }

  const {
    document,
    facts = [],
    finish,
    inTurn = (work) => work(),
    onspace,
    tools,
    children,
    dock,
    panel,
  }: Props = $props();

  visit.follow();
  const open = $derived(visit.current ? library.document(visit.current.openId ?? 0) : document);
  const documentCount = $derived(visit.current?.documentCount ?? 0);
  const sofar = $derived(documentCount > (open?.pages ? 1 : 0) && `${count(documentCount, 'document')} so far`);

  // Offered even while the window knows of no page: one may still be on its way.
  provideCommands(() => ({
    nextDocument: !settings.current.receiptsMode && (() => inTurn(() => visit.nextDocument())),
  }));

  async function leave(): Promise<void> {
    const documentId = document.id;
    await finish?.();
    const { documents } = await api.visit();
    if (documents.length > 1) await shelf.show({});
    else await navigation.go({ screen: 'document', documentId: documents.at(0)?.id ?? documentId });
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.defaultPrevented || isOverlayOpen() || isTyping()) return;
    if (event.key === 'Escape') void leave();
    if (![' ', 'Enter'].includes(event.key) || event.target !== window.document.body) return;
    event.preventDefault();
    if (event.key === 'Enter') runCommand('nextDocument');
    else if (!event.repeat) onspace?.();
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
    <h1 class="truncate">{open?.title ?? 'New document'}</h1>
    <p class="hint truncate">{[count(open?.pages ?? 0, 'page'), sofar, ...facts].filter(Boolean).join(' · ')}</p>
  </div>
  <div class="mode" title="Each capture, and each receipt in it, is a document of its own">
    <Switch
      label="Receipts"
      checked={settings.current.receiptsMode}
      onchange={(receiptsMode: boolean) => settings.change({ receiptsMode })}
    />
  </div>
  <CommandButton command="nextDocument" icon={FilePlus}>Next Document</CommandButton>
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

  .mode {
    flex: none;
    margin-right: var(--space-2);
    font-weight: 500;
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
