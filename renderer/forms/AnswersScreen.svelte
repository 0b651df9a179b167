<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import Share from '@lucide/svelte/icons/share';
  import TableIcon from '@lucide/svelte/icons/table';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { DocumentSummary } from '#shared/library';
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
  import Panel from '../ui/Panel.svelte';
  import Toolbar from '../ui/Toolbar.svelte';
  import { count } from '../ui/words';
  import AnswerDetails from './answers/AnswerDetails.svelte';
  import AnswerGrid from './answers/AnswerGrid.svelte';
  import { Table } from './answers/table.svelte';
  import { openTemplate } from './template-commands';

  const { document }: { document: DocumentSummary } = $props();

  const rows = loaded(
    () => ({ id: document.id, version: library.version }),
    ({ id }) => api.listAnswers(id),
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
    export: hasTable && (() => exportAs('csv')),
    nextToCheck: table.doubts.length > 0 && showNextDoubt,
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

  function showNextDoubt(): void {
    table.selectNextDoubt();
    grid?.focus();
  }

  async function exportAs(format: 'csv' | 'json'): Promise<void> {
    if (await api.exportAnswers({ documentId: document.id, format }))
      toasts.show(`Exported ${count(table.rows.length, 'row')}.`);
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
    <CommandButton command="nextToCheck" icon={TriangleAlert} variant="warning" title="Next answer to check (N)">
      {table.doubts.length} to Check
    </CommandButton>
  {/if}
  <Button disabled={!hasTable} onclick={() => exportAs('json')}>Export JSON</Button>
  <Button variant="primary" icon={Share} disabled={!hasTable} onclick={() => exportAs('csv')}>Export CSV</Button>
</Toolbar>

{#if hasTable}
  {@const { page, reason, warning } = table.rows[table.selected[0]]}
  <div class="workbench">
    <AnswerGrid
      bind:this={grid}
      {table}
      onedit={() => details?.querySelector<HTMLElement>('textarea, input, button')?.focus()}
    />
    <Panel label="Selected answer">
      <div
        class="details"
        role="presentation"
        bind:this={details}
        onkeydown={({ key }) => key === 'Escape' && grid?.focus()}
      >
        <!-- Keyed, so that a correction that is saved as the selection moves on still goes to its own cell. -->
        {#each cell ? [cell] : [] as shown (`${shown.row.page.id} ${shown.field.name}`)}
          <AnswerDetails cell={shown} ondone={() => grid?.focus()} />
        {/each}
        <div class="stack">
          <h2>Page {table.selected[0] + 1}</h2>
          {#if reason}<p class="muted">It is not aligned: {reason}</p>{/if}
          {#if warning}<p class="muted">It fits badly: {warning}</p>{/if}
          <Button onclick={() => editPage(document.id, page.id, 'form')}>Open Page</Button>
        </div>
      </div>
    </Panel>
  </div>
{:else if table.templates.length > 0}
  {@const [{ id, name }] = table.templates}
  <EmptyState
    icon={TableIcon}
    title="“{name}” has no fields yet"
    text="Draw a field on the template for each answer that you want in the table."
  >
    <Button variant="primary" onclick={() => openTemplate(id)}>Draw Fields</Button>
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

  h2 {
    font-size: var(--text-body);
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
