<script lang="ts">
  import LayoutTemplate from '@lucide/svelte/icons/layout-template';
  import Plus from '@lucide/svelte/icons/plus';
  import type { ViewOf } from '#shared/app/view';
  import { api } from '../app/api';
  import Button from '../ui/Button.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import Toolbar from '../ui/Toolbar.svelte';
  import FieldEditor from './fields/FieldEditor.svelte';
  import { importTemplates, openTemplate } from './template-commands';
  import TemplateCard from './TemplateCard.svelte';
  import { templates } from './templates.svelte';

  const { view }: { view: ViewOf<'templates'> } = $props();
</script>

<!-- Keyed, so that an editor that is closing keeps its own template. -->
{#each templates.all.filter(({ id }) => id === view.templateId) as template (template.id)}
  <FieldEditor {template} />
{:else}
  <Toolbar>
    <h1 class="grow">Templates</h1>
    <Button variant="primary" icon={Plus} onclick={importTemplates}>Add Template…</Button>
  </Toolbar>
  {#if templates.all.length > 0}
    <ul>
      {#each templates.all as template (template.id)}<TemplateCard {template} />{/each}
    </ul>
  {:else if templates.isLoaded}
    <EmptyState
      icon={LayoutTemplate}
      title="No templates yet"
      text="Add a picture or PDF of a form, or save a scanned page as a template. Every copy then lands in the same position, and its answers come out as a table."
    >
      <Button onclick={async () => openTemplate(await api.addSampleTemplate())}>Try the Sample Form</Button>
    </EmptyState>
  {/if}
{/each}

<style>
  ul {
    display: grid;
    flex: 1;
    grid-template-columns: repeat(auto-fill, minmax(210px, 1fr));
    align-content: start;
    gap: var(--space-5);
    padding: var(--space-5);
    overflow-y: auto;
  }
</style>
