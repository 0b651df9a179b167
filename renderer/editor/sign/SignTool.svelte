<script lang="ts">
  import Calendar from '@lucide/svelte/icons/calendar';
  import Check from '@lucide/svelte/icons/check';
  import Eraser from '@lucide/svelte/icons/eraser';
  import Highlighter from '@lucide/svelte/icons/highlighter';
  import Signature from '@lucide/svelte/icons/signature';
  import Type from '@lucide/svelte/icons/type';
  import { onDestroy } from 'svelte';
  import type { PageSummary } from '#shared/app/library';
  import { isWipe } from '#shared/marks/mark';
  import type { Box } from '#shared/maths/geometry';
  import { api } from '../../app/api';
  import { onClosing } from '../../app/closing';
  import Button from '../../ui/Button.svelte';
  import { loaded } from '../../ui/loaded.svelte';
  import Panel from '../../ui/Panel.svelte';
  import Segmented from '../../ui/Segmented.svelte';
  import { count } from '../../ui/words';
  import BoxDrawer from '../BoxDrawer.svelte';
  import { onPage } from '../on-page';
  import PageStage from '../PageStage.svelte';
  import MarkSheet from './MarkSheet.svelte';
  import SignatureList from './SignatureList.svelte';
  import { signatures } from './signatures.svelte';
  import { desk, isDragged, Signing, type Instrument } from './signing.svelte';

  const { page }: { page: PageSummary } = $props();

  const INSTRUMENTS = [
    { value: 'text', label: 'Text', icon: Type },
    { value: 'date', label: 'Date', icon: Calendar },
    { value: 'tick', label: 'Tick', icon: Check },
    { value: 'signature', label: 'Signature', icon: Signature },
    { value: 'highlight', label: 'Highlight', icon: Highlighter },
    { value: 'wipe', label: 'Eraser', icon: Eraser },
  ] as const;
  const HINTS: Record<Instrument, string> = {
    text: 'Click a field, or anywhere, and type. Shift+Enter starts a new line.',
    date: 'Click where today’s date belongs.',
    tick: 'Click where a tick belongs.',
    signature: 'Click where your signature belongs.',
    highlight: 'Drag a box over what matters.',
    wipe: 'Drag a box over a hole or dirt, to fill it with the paper’s colour. This is no redaction: what is under it stays in the library, and may stay in a PDF. For secrets, use Redact.',
    lift: 'Drag a box closely around a signature on this page.',
  };
  const INK_OPTIONS = [
    { value: 'black', label: 'Black' },
    { value: 'blue', label: 'Blue' },
  ] as const;

  const signing = new Signing(() => page);
  onDestroy(() => signing.close());
  onClosing(() => void signing.finishTyping());

  const redactions = onPage(
    () => page,
    ({ recipe }) => recipe.redactions,
  );
  const blanks = loaded(
    () => ({ id: page.id, recipe: { ...page.recipe, marks: [] } }),
    ({ id }) => api.findBlanks(id),
  );
  const drags = $derived(isDragged(desk.instrument));
  let box = $state.raw<Box>();
  /** A click that ends the typing starts nothing new. */
  let wasTyping = false;

  async function finishBox(drawn: Box): Promise<void> {
    const { instrument } = desk;
    if (instrument === 'highlight' || instrument === 'wipe') await signing.cover(instrument, drawn);
    else if (await signatures.takeFrom(page, drawn)) desk.instrument = 'signature';
  }

  function press(event: PointerEvent): void {
    if (event.button === 0) event.stopPropagation();
    wasTyping = signing.typing !== undefined;
  }

  async function click({
    currentTarget,
    clientX,
    clientY,
  }: MouseEvent & { currentTarget: HTMLElement }): Promise<void> {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    if (!wasTyping) await signing.useAt([(clientX - left) / width, (clientY - top) / height]);
  }

  async function addInMiddle(): Promise<void> {
    if (drags) box = [0.35, 0.47, 0.3, 0.04];
    else await signing.useAt([0.4, 0.5]);
  }
</script>

<PageStage {page} recipe={{ ...page.recipe, marks: page.recipe.marks.filter(isWipe) }}>
  {#if signing.isReady}
    {#if drags}
      <BoxDrawer bind:box tint="rgb(34 197 131 / 20%)" enter="uses it" ondraw={finishBox} />
    {:else}
      <div class="paper" role="presentation" onpointerdown={press} onclick={click}></div>
    {/if}
    <MarkSheet {signing} blanks={(!drags && !blanks.stale && blanks.value) || []} redactions={redactions.quads} />
  {/if}
</PageStage>

<Panel label="Fill and sign">
  <div class="stack">
    <div class="pair" role="group" aria-label="Add">
      {#each INSTRUMENTS as { value, label, icon } (value)}
        {@const isInHand = desk.instrument === value}
        <Button
          {icon}
          variant={isInHand ? 'primary' : 'plain'}
          aria-pressed={isInHand}
          onclick={() => (desk.instrument = value)}
        >
          {label}
        </Button>
      {/each}
    </div>
    <p class="muted" aria-live="polite">{HINTS[desk.instrument]}</p>
    {#if ['text', 'date', 'tick'].includes(desk.instrument)}
      <Segmented label="Ink" options={INK_OPTIONS} bind:value={desk.ink} />
    {/if}
    <Button disabled={!signing.isReady} onclick={addInMiddle}>{drags ? 'Add a Box' : 'Add in the Middle'}</Button>
    <p class="hint" role="status">
      {blanks.error ?? (blanks.stale ? 'Looking for fields…' : `${count(blanks.value?.length ?? 0, 'field')} found.`)}
    </p>
  </div>
  <SignatureList />
  <p class="hint" id="mark-help">
    Drag a mark or its corner. Arrow keys move it, and with Shift they size it. Enter edits text, and Delete removes.
  </p>
</Panel>

<style>
  .paper {
    position: absolute;
    inset: 0;
    cursor: crosshair;
  }
</style>
