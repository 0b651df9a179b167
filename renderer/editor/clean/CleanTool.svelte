<script lang="ts">
  import { RadioGroup } from 'bits-ui';
  import type { PageSummary } from '#shared/app/library';
  import type { Look } from '#shared/ipc/pages';
  import type { Filter } from '#shared/page/recipe';
  import { api } from '../../app/api';
  import { library } from '../../app/library.svelte';
  import { placesToCheck } from '../../document/page-flags';
  import Button from '../../ui/Button.svelte';
  import { isOverlayOpen } from '../../ui/dialogs';
  import { loaded } from '../../ui/loaded.svelte';
  import Panel from '../../ui/Panel.svelte';
  import Select from '../../ui/Select.svelte';
  import Slider from '../../ui/Slider.svelte';
  import Switch from '../../ui/Switch.svelte';
  import ApplyToOthers from '../ApplyToOthers.svelte';
  import DoubtMarks from '../DoubtMarks.svelte';
  import { onPage } from '../on-page';
  import PageStage from '../PageStage.svelte';
  import ReviewNote from '../ReviewNote.svelte';
  import FilterChoice from './FilterChoice.svelte';
  import { FILTER_OPTIONS } from './filters';
  import { KIND_OPTIONS, KIND_WORDS, lookAs } from './kinds';

  const { page }: { page: PageSummary } = $props();

  const SLIDERS = [
    ['brightness', 'Brightness'],
    ['contrast', 'Contrast'],
    ['sharpness', 'Sharpness'],
  ] as const;
  const NEUTRAL = { brightness: 0, contrast: 0, sharpness: 0 };

  /** Shown at once, and dropped when the library has it. */
  let draft = $state.raw<Look>({});
  let comparing = $state(false);
  const recipe = $derived({ ...page.recipe, ...draft });
  const doubts = onPage(() => page, placesToCheck);
  const seen = loaded(
    () => (recipe.isKindChosen ? undefined : { id: page.id, recipe: { ...page.recipe, ...NEUTRAL } }),
    (request) => api.cleanedAs(request),
  );
  const kind = $derived((!seen.stale && seen.value) || recipe.kind);

  async function save(change: Look): Promise<void> {
    const look = (draft = { ...draft, ...change });
    try {
      await api.setLook({ ids: [page.id], look });
    } finally {
      await library.refresh(() => draft === look && (draft = {}));
    }
  }

  /** Without the kind, which is each page's own. */
  function applyLook(ids: number[]): Promise<unknown> {
    const { filter, fingers, brightness, contrast, sharpness } = recipe;
    return api.setLook({ ids, look: { filter, fingers, brightness, contrast, sharpness } });
  }

  function holdToCompare({ key, type, ctrlKey, metaKey }: KeyboardEvent): void {
    if (key.toLowerCase() === 'c') comparing = type === 'keydown' && !ctrlKey && !metaKey && !isOverlayOpen();
  }
</script>

<svelte:window
  onkeydown={holdToCompare}
  onkeyup={holdToCompare}
  onpointerup={() => (comparing = false)}
  onblur={() => (comparing = false)}
/>

<PageStage {page} recipe={comparing ? { ...recipe, ...NEUTRAL, filter: 'original' } : recipe}>
  <DoubtMarks places={doubts.quads} size={{ width: 1, height: 1 }} />
</PageStage>

<Panel label="Clean">
  <RadioGroup.Root aria-label="Filter" bind:value={() => recipe.filter, (filter) => save({ filter: filter as Filter })}>
    {#snippet child({ props })}
      <div {...props} class="filters">
        {#each FILTER_OPTIONS as option (option.value)}<FilterChoice {page} {...option} />{/each}
      </div>
    {/snippet}
  </RadioGroup.Root>
  <div class="kind">
    <Select label="Treat as" options={KIND_OPTIONS} value={kind} onchange={(chosen) => save(lookAs(chosen, recipe))} />
    <p>{recipe.filter === 'original' ? 'Original changes no colours.' : KIND_WORDS[kind].hint}</p>
  </div>
  <!-- Under the filters and the kind, since a choice may raise or settle a doubt, and they must not move meanwhile. -->
  <ReviewNote {page} />
  <Switch
    label="Remove fingers"
    hint={recipe.filter === 'original' ? 'Original leaves them as they are.' : 'Only where they cover no print.'}
    checked={recipe.fingers}
    disabled={recipe.filter === 'original'}
    onchange={(fingers) => save({ fingers })}
  />
  <div class="stack">
    {#each SLIDERS as [name, label] (name)}
      <Slider
        {label}
        min={-100}
        max={100}
        step={2}
        value={Math.round(100 * recipe[name])}
        oninput={(value) => (draft = { ...draft, [name]: value / 100 })}
        oncommit={(value) => save({ [name]: value / 100 })}
      />
    {/each}
    <div class="pair">
      <Button disabled={SLIDERS.every(([name]) => recipe[name] === 0)} onclick={() => save(NEUTRAL)}>Reset</Button>
      <Button
        title="Hold this, or C, to see the page before cleaning"
        aria-pressed={comparing}
        onpointerdown={() => (comparing = true)}
        onkeydown={({ key }) => (comparing ||= key === ' ' || key === 'Enter')}
        onkeyup={() => (comparing = false)}
      >
        Hold to Compare
      </Button>
    </div>
  </div>
  <ApplyToOthers what="this look" apply={applyLook} />
</Panel>

<style>
  .kind p {
    margin-top: var(--space-1);
    color: var(--text-muted);
    font-size: var(--text-small);
  }

  .filters {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: var(--space-3) 10px;
  }
</style>
