<script lang="ts">
  import FileWarning from '@lucide/svelte/icons/file-warning';
  import { fellowItems, type PageSummary } from '#shared/app/library';
  import { bounds, frameCorners, rescaleQuad } from '#shared/maths/geometry';
  import { sideOf } from '#shared/maths/quad-editing';
  import { UNTOUCHED } from '#shared/page/recipe';
  import { api } from '../../app/api';
  import { onClosing } from '../../app/closing';
  import { library } from '../../app/library.svelte';
  import { toasts } from '../../app/toasts.svelte';
  import { placesToCheck } from '../../document/page-flags';
  import CommandButton from '../../ui/CommandButton.svelte';
  import EmptyState from '../../ui/EmptyState.svelte';
  import { keysLabel } from '../../ui/keys';
  import { loaded } from '../../ui/loaded.svelte';
  import Panel from '../../ui/Panel.svelte';
  import Stage from '../../ui/Stage.svelte';
  import Switch from '../../ui/Switch.svelte';
  import { Viewport } from '../../ui/viewport.svelte';
  import ApplyToOthers from '../ApplyToOthers.svelte';
  import Busy from '../Busy.svelte';
  import DoubtMarks from '../DoubtMarks.svelte';
  import { preview } from '../preview';
  import ReviewNote from '../ReviewNote.svelte';
  import ItemOutlines from './ItemOutlines.svelte';
  import PagePaper from './PagePaper.svelte';
  import { Corners } from './corners.svelte';
  import FlatPreview from './FlatPreview.svelte';
  import Loupe from './Loupe.svelte';
  import QuadOverlay from './QuadOverlay.svelte';

  const { page }: { page: PageSummary } = $props();

  const corners = new Corners(() => page);
  const isFlattened = $derived(page.recipe.curve !== null);
  const frame = $derived(frameCorners(page.info));
  const viewport = new Viewport(() => bounds([...frame, ...corners.saved]));

  // A small picture comes at once. The full one, for the loupe and for zooming, waits until it is wanted.
  let isInspected = $state(false);
  const redactions = $derived([page, ...fellowItems(library.pages, page)].flatMap((item) => item.recipe.redactions));
  const recipe = $derived({ ...UNTOUCHED, redactions });
  const original = preview(() => ({ id: page.id, recipe, maxSide: 1600 }));
  const full = preview(() =>
    original.value && (isInspected || viewport.zoom > 1) ? { id: page.id, recipe, maxSide: 8192 } : undefined,
  );
  const sharpest = $derived(full.value ?? original.value);
  const bitmap = loaded(
    () => sharpest,
    ({ blob }) => createImageBitmap(blob),
    (old) => old.close(),
  );
  const found = loaded(
    () => (original.value ? page.id : undefined),
    (id) => api.findEdges(id),
  );
  const edges = $derived([...(found.value ?? []), ...frame.map((_, index) => sideOf(frame, index))]);
  const outside = $derived.by(() => {
    const inPercent = rescaleQuad(corners.quad, page.info, { width: 100, height: 100 });
    const hole = [...inPercent, inPercent[0]].map(([x, y]) => `${x}% ${y}%`);
    return `polygon(evenodd, 0 0, 100% 0, 100% 100%, 0 100%, 0 0, ${hole.join()})`;
  });

  $effect(() => {
    if (corners.active) isInspected = true;
  });

  onClosing(() => void corners.save());

  async function straighten(step: { deskew: boolean } | { dewarp: boolean }): Promise<void> {
    const notes = await api.straighten({ ids: [page.id], ...step });
    await library.refresh();
    const foundNoSlant = 'deskew' in step && step.deskew && page.recipe.skew === 0;
    toasts.showNotes(foundNoSlant && notes.length === 0 ? ['No slant was found in the text.'] : notes);
  }
</script>

{#if original.error}
  <EmptyState icon={FileWarning} title="This page cannot be shown" text={original.error} />
{:else}
  <Stage {viewport} size={original.value ? page.info : { width: 0, height: 0 }}>
    {#snippet picture()}
      {#if original.value}
        <img src={(viewport.zoom > 1 && sharpest?.url) || original.value.url} alt="The original" />
        <div class="outside" style:clip-path={outside}></div>
        <DoubtMarks places={placesToCheck(page)} size={page.info} />
      {/if}
    {/snippet}
    {#if original.value}<ItemOutlines {page} {viewport} /><QuadOverlay {corners} {viewport} {edges} />{:else}<Busy
      />{/if}
    {#if corners.active && bitmap.value}
      <Loupe bitmap={bitmap.value} size={page.info} at={corners.place(corners.active)} quad={corners.quad} {viewport} />
    {/if}
  </Stage>
{/if}

<Panel label="Crop">
  <ReviewNote {page} />
  <FlatPreview {page} quad={corners.quad} moving={corners.draft !== undefined} original={original.value} />
  <div class="stack">
    <div class="pair">
      <CommandButton command="detectAgain">Detect Again</CommandButton>
      <CommandButton command="wholePicture">Whole Picture</CommandButton>
      <CommandButton command="addItem">Add Item</CommandButton>
      {#if page.recipe.item === null}
        <CommandButton command="separateItems">Separate Items</CommandButton>
      {:else}
        <CommandButton command="trashPages">Remove Item</CommandButton>
        <CommandButton command="joinItems">One Page</CommandButton>
      {/if}
    </div>
    <PagePaper {page} />
    {#if page.recipe.alignment}
      <p class="hint">This page is aligned to a template. Moving a corner ends that.</p>
    {:else}
      <Switch
        label="Level the text"
        checked={page.recipe.skew !== 0 || isFlattened}
        disabled={isFlattened}
        onchange={(deskew) => straighten({ deskew })}
      />
      <Switch
        label="Flatten a curved page"
        hint="For a curl, a fold or a book. A flat page is left as it is."
        checked={isFlattened}
        onchange={(dewarp) => straighten({ dewarp })}
      />
    {/if}
  </div>
  <ApplyToOthers
    what="these corners"
    apply={(ids) =>
      api.cropPages({
        ids,
        crop: page.recipe.corners || page.recipe.alignment ? { corners: corners.quad, on: page.info } : 'none',
      })}
  />
  <p class="hint" id="corner-help">
    Drag a handle, or Tab to it and use the arrow keys. Hold {keysLabel('Alt')} to stop it snapping.
  </p>
</Panel>

<style>
  .outside {
    position: absolute;
    inset: 0;
    background: rgb(0 0 0 / 38%);
  }
</style>
