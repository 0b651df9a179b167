<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check-big';
  import Crop from '@lucide/svelte/icons/crop';
  import { untrack } from 'svelte';
  import { countUnchecked } from '#shared/app/library';
  import { activity } from '../../app/activity.svelte';
  import { api } from '../../app/api';
  import { library } from '../../app/library.svelte';
  import { navigation } from '../../app/navigation.svelte';
  import { editPage } from '../../document/page-commands';
  import Button from '../../ui/Button.svelte';
  import CommandButton from '../../ui/CommandButton.svelte';
  import { provideCommands } from '../../ui/commands.svelte';
  import { isOverlayOpen } from '../../ui/dialogs';
  import { arrowDirection } from '../../ui/drag';
  import EmptyState from '../../ui/EmptyState.svelte';
  import { loaded } from '../../ui/loaded.svelte';
  import Toolbar from '../../ui/Toolbar.svelte';
  import { count } from '../../ui/words';
  import CheckCard from './CheckCard.svelte';
  import CheckStage from './CheckStage.svelte';
  import { checkQueue as queue, keyOf } from './queue.svelte';

  /** The rest move up as these are done. */
  const MOST_DOCUMENTS = 60;

  const { waiting, current, documents, scope } = $derived(queue);
  const total = $derived(documents.reduce((sum, document) => sum + countUnchecked(document), 0));
  const unread = $derived(activity.current.preparing + activity.current.reading);
  const checks = loaded(
    () => ({ ids: documents.slice(0, MOST_DOCUMENTS).map(({ id }) => id), version: library.version }),
    ({ ids }) => api.listChecks(ids),
  );

  $effect(() => {
    const { value, stale } = checks;
    if (value && (!stale || untrack(() => queue.waiting.length === 0))) untrack(() => queue.load(value));
  });

  provideCommands(() => ({
    nextToCheck: current && (() => queue.step(1)),
    markChecked: current && (() => queue.accept(current)),
    editPage: current && (() => editPage(current.documentId, current.page.id, 'crop')),
  }));

  function keydown(event: KeyboardEvent): void {
    if (event.defaultPrevented || isOverlayOpen() || !(event.target instanceof Element)) return;
    if (event.target.matches('input, select, [role=separator]')) return;
    const step = arrowDirection(event)?.[1];
    if (step) queue.step(step);
    else if (event.key === 'Escape') void navigation.go({ screen: 'library' });
    else if (event.key !== 'Enter' || !current || event.target.matches('main button')) return;
    else if (current.kind === 'page') void editPage(current.documentId, current.page.id, 'crop');
    else document.querySelector<HTMLInputElement>(`#check-${keyOf(current)} input`)?.focus();
    event.preventDefault();
  }
</script>

<svelte:window onkeydown={keydown} />

<Toolbar>
  <div class="grow">
    <h1>To Check</h1>
    {#if total > 0}<p class="hint truncate" aria-live="polite">
        {count(total, 'thing')} in {count(documents.length, 'document')}
      </p>{/if}
  </div>
  {#if scope}<Button variant="quiet" onclick={() => queue.open()}>Whole Library</Button>{/if}
  {#if current}
    <p class="hint keys"><kbd>Y</kbd> right <kbd>N</kbd> next <kbd>Enter</kbd> correct</p>
    <CommandButton command="editPage" icon={Crop}>Edit Page</CommandButton>
  {/if}
</Toolbar>

{#if total === 0}
  <EmptyState
    icon={CircleCheck}
    title="Nothing to check"
    text={unread > 0
      ? `More may follow: ${count(unread, 'page is', 'pages are')} still being read.`
      : 'Pages that may not show all that is on the paper, and dates, senders and totals that may be misread, wait here.'}
  >
    <Button onclick={() => navigation.go({ screen: 'library' })}>Back to the Library</Button>
  </EmptyState>
{:else}
  <div class="workbench">
    <ul aria-label="To check">
      {#each waiting as check (keyOf(check))}
        {@const document = library.document(check.documentId)}
        {#if document}<CheckCard {check} {document} isCurrent={check === current} />{/if}
      {/each}
    </ul>
    {#if current}{#key current.page.id}<CheckStage check={current} />{/key}{/if}
  </div>
{/if}

<style>
  h1 {
    line-height: 1.2;
  }

  .keys {
    margin-right: var(--space-2);
    white-space: nowrap;
  }

  kbd {
    margin: 0 2px 0 var(--space-2);
    padding: 1px 6px;
    border: 1px solid var(--line-strong);
    border-radius: 4px;
    background: var(--surface);
  }

  .workbench {
    display: flex;
    flex: 1;
    min-height: 0;
  }

  ul {
    flex: none;
    width: clamp(420px, 50%, 560px);
    padding: var(--space-3);
    overflow-y: auto;
    border-right: 1px solid var(--line);
    scroll-padding: var(--space-3) 0 120px;
    scrollbar-width: thin;
  }
</style>
