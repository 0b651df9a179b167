<script lang="ts">
  import Crosshair from '@lucide/svelte/icons/crosshair';
  import type { PageSummary } from '#shared/app/library';
  import { api } from '../app/api';
  import { library } from '../app/library.svelte';
  import { toasts } from '../app/toasts.svelte';
  import PageStage from '../editor/PageStage.svelte';
  import Button from '../ui/Button.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import Panel from '../ui/Panel.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import Select from '../ui/Select.svelte';
  import Slider from '../ui/Slider.svelte';
  import Switch from '../ui/Switch.svelte';
  import AlignByHand from './inspector/AlignByHand.svelte';
  import AlignmentStatus from './inspector/AlignmentStatus.svelte';
  import Matches from './inspector/Matches.svelte';
  import Overlay from './inspector/Overlay.svelte';
  import { templates } from './templates.svelte';

  const { page }: { page: PageSummary } = $props();

  const VIEWS = [
    { value: 'overlay', label: 'Overlay' },
    { value: 'difference', label: 'Difference' },
    { value: 'matches', label: 'Matches' },
  ] as const;

  let chosenId = $state<number>();
  let view = $state<(typeof VIEWS)[number]['value']>('overlay');
  let opacity = $state(50);
  let showsKeypoints = $state(true);
  let isByHand = $state(false);
  let isAligning = $state(false);

  const assignedId = $derived(page.templateId ?? library.document(page.documentId)?.templateId);
  const template = $derived(templates.find(chosenId) ?? templates.find(assignedId) ?? templates.all.at(0));
  const isOnTemplate = $derived(page.recipe.alignment !== null && page.templateId === template?.id);
  const options = $derived(templates.all.map(({ id, name }) => ({ value: String(id), label: name })));

  async function align(templateId: number): Promise<void> {
    isAligning = true;
    try {
      const refused = await api.alignPages({ ids: [page.id], templateIds: [templateId] });
      toasts.show(refused > 0 ? 'The page does not match this template.' : 'The page is aligned.');
    } finally {
      isAligning = false;
    }
  }
</script>

{#if template && isByHand}
  <AlignByHand {page} {template} onclose={() => (isByHand = false)} />
{:else}
  {#if template && view === 'matches'}
    <Matches {page} {template} {showsKeypoints} />
  {:else if template && isOnTemplate}
    <Overlay {page} {template} opacity={opacity / 100} isDifference={view === 'difference'} />
  {:else}
    <PageStage {page} />
  {/if}

  <Panel label="Form">
    <AlignmentStatus {page} />
    {#if template}
      <div class="stack">
        <Select label="Template" {options} value={String(template.id)} onchange={(id) => (chosenId = Number(id))} />
        <div class="pair">
          <Button variant={isOnTemplate ? 'plain' : 'primary'} disabled={isAligning} onclick={() => align(template.id)}>
            {isOnTemplate ? 'Align Again' : 'Align'}
          </Button>
          <Button icon={Crosshair} onclick={() => (isByHand = true)}>By Hand</Button>
        </div>
      </div>
      <div class="stack">
        <h2>Inspect</h2>
        <Segmented label="View" options={VIEWS} bind:value={view} />
        {#if view === 'matches'}
          <Switch label="Show keypoints" bind:checked={showsKeypoints} />
        {:else if !isOnTemplate}
          <p class="hint">Once the page is aligned, the template is laid over it here.</p>
        {:else if view === 'overlay'}
          <Slider
            label="Template opacity"
            min={0}
            max={100}
            value={opacity}
            oninput={(value: number) => (opacity = value)}
          />
        {:else}
          <p class="hint">What is the same in both fades. Answers stay dark, and so does print that is out of place.</p>
        {/if}
      </div>
    {/if}
    <div class="stack">
      <h2>More</h2>
      {#if isOnTemplate}<CommandButton command="answers">Show Answers</CommandButton>{/if}
      <CommandButton command="saveAsTemplate">Save as Template</CommandButton>
      {#if page.recipe.alignment || page.refusal}<CommandButton command="detectAgain">
          Crop Without a Template
        </CommandButton>{/if}
    </div>
  </Panel>
{/if}

<style>
  h2 {
    font-size: var(--text-body);
  }
</style>
