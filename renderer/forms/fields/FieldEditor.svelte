<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import Plus from '@lucide/svelte/icons/plus';
  import Share from '@lucide/svelte/icons/share';
  import { tick, untrack } from 'svelte';
  import type { FieldType } from '#shared/forms/fields';
  import type { TemplateSummary } from '#shared/ipc/templates';
  import { longSide } from '#shared/maths/geometry';
  import { api } from '../../app/api';
  import { navigation } from '../../app/navigation.svelte';
  import { sideFor } from '../../editor/preview';
  import Button from '../../ui/Button.svelte';
  import { provideCommands } from '../../ui/commands.svelte';
  import Panel from '../../ui/Panel.svelte';
  import Segmented from '../../ui/Segmented.svelte';
  import Stage from '../../ui/Stage.svelte';
  import TitleField from '../../ui/TitleField.svelte';
  import Toolbar from '../../ui/Toolbar.svelte';
  import { Viewport } from '../../ui/viewport.svelte';
  import { templatePicture } from '../pictures';
  import { exportTemplate } from '../template-commands';
  import { Draft } from './draft.svelte';
  import { FIELD_TYPES } from './field-types';
  import FieldBoxes from './FieldBoxes.svelte';
  import FieldDetails from './FieldDetails.svelte';
  import FieldList from './FieldList.svelte';
  import FormPages from './FormPages.svelte';
  import Proposal from './Proposal.svelte';
  import GridSettings from './GridSettings.svelte';

  const { template }: { template: TemplateSummary } = $props();

  const TOOLS = Object.entries(FIELD_TYPES).map(([type, { label, icon }]) => ({
    value: type as FieldType,
    label,
    icon,
  }));

  const draft = new Draft(untrack(() => template));
  const viewport = new Viewport(() => [0, 0, draft.picture.width, draft.picture.height]);
  const picture = templatePicture(() => ({
    id: template.id,
    maxSide: sideFor(viewport.scale * longSide(draft.picture)),
  }));
  let boxes = $state<{ focus(): void }>();

  if (draft.fields.length === 0) void draft.propose();

  provideCommands(() => ({
    undo: () => draft.undo(),
    redo: () => draft.redo(),
    export: () => exportTemplate(template),
  }));

  async function thenFocusBox(change: () => void): Promise<void> {
    change();
    await tick();
    boxes?.focus();
  }

  function keydown({ key, target }: KeyboardEvent): void {
    if (key === 'Escape') draft.select(undefined);
    if (!(target instanceof Element) || !target.closest('.picture')) return;
    if (key === 'Delete' || key === 'Backspace') void thenFocusBox(() => draft.remove());
    if (key === 'Enter') void thenFocusBox(() => draft.addGrid());
  }
</script>

<Toolbar>
  <Button
    variant="quiet"
    icon={ChevronLeft}
    label="Back to all templates"
    onclick={() => navigation.go({ screen: 'templates' })}
  />
  <div class="grow row">
    <TitleField
      label="Template name"
      title={template.name}
      maxlength={200}
      onrename={(name) => api.renameTemplate({ id: template.id, name })}
    />
  </div>
  <Segmented label="Type of field to draw" options={TOOLS} bind:value={draft.tool} />
  <Button variant="quiet" icon={Share} label="Export template…" onclick={() => exportTemplate(template)} />
</Toolbar>

<div class="workbench" role="presentation" onkeydown={keydown}>
  <Stage {viewport} size={draft.picture} picture={sheet} />
  <Panel label="Fields">
    {#if draft.gridArea}
      <GridSettings {draft} onadd={() => thenFocusBox(() => draft.addGrid())} />
    {:else}
      <div class="stack">
        <FormPages {template} />
        <Proposal {draft} />
        <p class="muted">Drag around {FIELD_TYPES[draft.tool].target}.</p>
        <Button icon={Plus} onclick={() => thenFocusBox(() => draft.add())}>Add {FIELD_TYPES[draft.tool].label}</Button>
      </div>
      {#if draft.fields.length > 0}<FieldList {draft} {viewport} />{/if}
      {#key draft.selected}<FieldDetails {draft} />{/key}
    {/if}
  </Panel>
</div>

{#snippet sheet()}
  {#if picture.value}<img src={picture.value} alt="The template" />{/if}
  <FieldBoxes bind:this={boxes} {draft} {viewport} />
{/snippet}

<style>
  .workbench {
    display: flex;
    flex: 1;
    min-height: 0;
  }
</style>
