<script lang="ts">
  import type { PageSummary } from '#shared/app/library';
  import { turnedAdjustment, UNADJUSTED, type Adjustment } from '#shared/book/place';
  import { api } from '../../app/api';
  import { library } from '../../app/library.svelte';
  import { editPage } from '../../document/page-commands';
  import Button from '../../ui/Button.svelte';
  import Panel from '../../ui/Panel.svelte';
  import Slider from '../../ui/Slider.svelte';
  import Switch from '../../ui/Switch.svelte';
  import PageStage from '../PageStage.svelte';

  const { page }: { page: PageSummary } = $props();

  const SLIDERS = [
    { key: 'across', label: 'Left or right', min: -30, max: 30 },
    { key: 'down', label: 'Up or down', min: -30, max: 30 },
    { key: 'zoom', label: 'Size', min: 50, max: 150 },
  ] as const;

  let draft = $state.raw<Adjustment>();
  const { book, turns } = $derived(page.recipe);
  const adjustment = $derived(draft ?? turnedAdjustment(book?.adjustment ?? UNADJUSTED, turns));

  async function save(change: Partial<Adjustment>): Promise<void> {
    const saved = (draft = { ...adjustment, ...change });
    try {
      await api.adjustInBook({ id: page.id, adjustment: turnedAdjustment(saved, -turns) });
      await library.refresh();
    } finally {
      if (draft === saved) draft = undefined;
    }
  }
</script>

<PageStage
  {page}
  recipe={{ ...page.recipe, book: book && { ...book, adjustment: turnedAdjustment(adjustment, -turns) } }}
/>

<Panel label="Book">
  {#if book}
    <div class="stack">
      {#each SLIDERS as { key, ...slider } (key)}
        <Slider
          {...slider}
          value={Math.round(100 * adjustment[key])}
          oninput={(percent) => (draft = { ...adjustment, [key]: percent / 100 })}
          oncommit={(percent) => save({ [key]: percent / 100 })}
        />
      {/each}
      <Switch
        label="Clean the edges"
        hint="Turn this off if something in the margin is missing."
        checked={adjustment.isTrimmed}
        onchange={(isTrimmed) => save({ isTrimmed })}
      />
    </div>
    <Button onclick={() => api.takeOutOfBook([page.id]).then(() => editPage(page.documentId, page.id, 'crop'))}>
      Take Out of the Book
    </Button>
    <p class="hint">Moving a corner in Crop does that too. Make a Book sets the page like the others again.</p>
  {:else}<p class="muted">
      This page is not set in a book. Choose Document ▸ Make a Book, with all the pages in view.
    </p>{/if}
</Panel>
