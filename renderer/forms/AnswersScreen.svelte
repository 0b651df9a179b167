<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import KeyRound from '@lucide/svelte/icons/key-round';
  import Share from '@lucide/svelte/icons/share';
  import TableIcon from '@lucide/svelte/icons/table';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import Users from '@lucide/svelte/icons/users';
  import type { DocumentSummary } from '#shared/app/library';
  import { api } from '../app/api';
  import { library } from '../app/library.svelte';
  import { navigation } from '../app/navigation.svelte';
  import { toasts } from '../app/toasts.svelte';
  import { editPage } from '../document/page-commands';
  import Button from '../ui/Button.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import { provideCommands } from '../ui/commands.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import { loaded } from '../ui/loaded.svelte';
  import MenuButton from '../ui/MenuButton.svelte';
  import Panel from '../ui/Panel.svelte';
  import Toolbar from '../ui/Toolbar.svelte';
  import { answerCommands, confirmSelected } from './answers/answer-commands';
  import AnswerDetails from './answers/AnswerDetails.svelte';
  import AnswerGrid from './answers/AnswerGrid.svelte';
  import AnswerNotes from './answers/AnswerNotes.svelte';
  import PupilChoice from './answers/PupilChoice.svelte';
  import SheetDetails from './answers/SheetDetails.svelte';
  import { Table } from './answers/table.svelte';
  import { openTemplate } from './template-commands';

  const { document }: { document: DocumentSummary } = $props();

  const rows = loaded(
    () => ({ id: document.id, version: library.version }),
    ({ id }) => api.listAnswers(id),
  );
  const key = loaded(
    () => ({ id: document.id, version: library.version }),
    ({ id }) => api.getKey(id),
  );
  const roster = loaded(
    () => ({ id: document.id, version: library.version }),
    ({ id }) => api.getRoster(id),
  );
  const table = new Table(() => rows.value ?? []);
  const cell = $derived(table.cellAt(table.selected));
  const hasTable = $derived(table.columns.length > 0);
  const hasUnread = $derived(
    hasTable && table.rows.some(({ templateId, answers }) => templateId !== null && answers === null),
  );

  /** Reading that was cancelled or failed waits to be asked for again. */
  let reading = $state<'idle' | 'running' | 'stopped'>('idle');
  let grid = $state<{ focus(): void }>();
  let details = $state<HTMLElement>();

  provideCommands(() => ({
    ...answerCommands(document.id, table, key.value ?? undefined, roster.value ?? undefined),
    nextToCheck: table.doubts.length > 0 && showNextDoubt,
    markChecked: table.doubts.length > 0 && confirmAndGoOn,
  }));

  $effect(() => {
    if (hasUnread && !rows.stale && reading === 'idle') void read();
  });

  async function read(): Promise<void> {
    reading = 'running';
    try {
      await api.readAnswers(document.id);
      await library.refresh(() => (reading = 'idle'));
    } catch (error) {
      reading = 'stopped';
      toasts.showError(error);
    }
  }

  async function confirmAndGoOn(): Promise<void> {
    if (await confirmSelected(table)) showNextDoubt();
    else edit();
  }

  function edit(): void {
    details?.querySelector<HTMLElement>('textarea, input, select, button')?.focus();
  }

  function showNextDoubt(): void {
    table.selectNextDoubt();
    grid?.focus();
  }
</script>

<Toolbar>
  <Button
    variant="quiet"
    icon={ChevronLeft}
    label="Back to all pages"
    onclick={() => navigation.go({ screen: 'document', documentId: document.id })}
  />
  <h1 class="grow truncate">{document.title} <span class="muted">· Answers</span></h1>
  {#if hasUnread && reading === 'stopped'}<Button onclick={read}>Read the Rest</Button>{/if}
  {#if table.doubts.length > 0}
    <CommandButton
      command="nextToCheck"
      icon={TriangleAlert}
      variant="warning"
      title="N goes to the next, and Y confirms it"
    >
      {table.doubts.length} to Check
    </CommandButton>
  {/if}
  {#if !roster.value}
    <CommandButton command="openRoster" icon={Users}>Class List…</CommandButton>
  {:else if key.value}
    <CommandButton command="exportGradebook">Gradebook…</CommandButton>
  {/if}
  {#if key.value}
    <CommandButton command="exportMarked">Marked Sheets…</CommandButton>
  {:else}
    <CommandButton command="openKey" icon={KeyRound}>Answer Key…</CommandButton>
  {/if}
  <CommandButton command="export" variant="primary" icon={Share}>Export CSV</CommandButton>
  <MenuButton
    label="More"
    groups={[
      ['openKey', 'useAsKey', 'removeKey'],
      ['openRoster', 'removeRoster'],
      ['exportJson', 'exportQuestions', 'exportGradebook', 'exportMarked'],
    ]}
  />
</Toolbar>

{#if hasTable}
  {@const row = table.rows[table.selected[0]]}
  <AnswerNotes {table} roster={roster.value ?? undefined} />
  <div class="workbench">
    <AnswerGrid bind:this={grid} {table} isScored={Boolean(key.value)} onedit={edit} />
    <Panel label="Selected answer">
      <div
        class="details"
        role="presentation"
        bind:this={details}
        onkeydown={({ key }) => key === 'Escape' && grid?.focus()}
      >
        <!-- Keyed, so that a correction that is saved as the selection moves on still goes to its own cell. -->
        {#each cell ? [cell] : [] as shown (`${shown.page.id} ${shown.column.name}`)}
          <AnswerDetails cell={shown} ondone={() => grid?.focus()} />
        {/each}
        {#if !cell && roster.value && row.pupil !== undefined && !row.reason}
          <PupilChoice {row} roster={roster.value} clues={table.identityCells(table.selected[0])} />
        {/if}
        <SheetDetails {row} pageId={cell?.page.id} onopen={(id: number) => editPage(document.id, id, 'form')} />
      </div>
    </Panel>
  </div>
{:else if table.templates.length > 0}
  {@const [{ id, name }] = table.templates}
  <EmptyState
    icon={TableIcon}
    title="“{name}” has no fields yet"
    text="Open it to have its fields found, or to draw them."
  >
    <Button variant="primary" onclick={() => openTemplate(id)}>Open Template</Button>
  </EmptyState>
{:else if rows.value}
  <EmptyState
    icon={TableIcon}
    title="No page is aligned"
    text="Align these pages to a template, and its fields are read into a table here."
  >
    <CommandButton command="alignToTemplate" variant="primary">Align to Template…</CommandButton>
  </EmptyState>
{/if}

<style>
  h1 span {
    font-weight: 400;
  }

  .workbench {
    display: flex;
    flex: 1;
    min-height: 0;
  }

  .details {
    display: flex;
    flex: 1;
    flex-direction: column;
    justify-content: space-between;
    gap: var(--space-5);
  }
</style>
