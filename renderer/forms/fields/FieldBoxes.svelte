<script lang="ts">
  import { tick } from 'svelte';
  import { boxesOf, fieldBounds, tidy } from '#shared/forms/fields';
  import { bounds, clamp, type Box, type Point } from '#shared/maths/geometry';
  import { followDrag } from '../../ui/drag';
  import type { Viewport } from '../../ui/viewport.svelte';
  import { withBounds } from './boxes';
  import type { Draft } from './draft.svelte';
  import MovableBox from './MovableBox.svelte';

  const { draft, viewport }: { draft: Draft; viewport: Viewport } = $props();
  const { picture, field } = $derived(draft);

  /** Screen pixels. A smaller drag was a click. */
  const SMALLEST_DRAG = 5;

  let drawn = $state.raw<Box>();
  let active = $state<{ focus(): void; drag(press: PointerEvent): void }>();

  export function focus(): void {
    active?.focus();
  }

  function draw(press: PointerEvent): void {
    if (press.button !== 0) return;
    press.stopPropagation();
    const onPicture = (event: PointerEvent): Point => {
      const [x, y] = viewport.picturePoint(event);
      return [clamp(x, 0, picture.width), clamp(y, 0, picture.height)];
    };
    const from = onPicture(press);
    followDrag(press, {
      move: (event) => (drawn = bounds([from, onPicture(event)])),
      end(cancelled) {
        const shortSide = drawn ? Math.min(drawn[2], drawn[3]) : 0;
        if (!cancelled && shortSide >= Math.max(1, SMALLEST_DRAG / viewport.scale)) draft.add(drawn);
        else draft.selected = undefined;
        drawn = undefined;
        void tick().then(focus);
      },
    });
  }

  async function grab(press: PointerEvent, index: number): Promise<void> {
    press.stopPropagation();
    press.preventDefault();
    draft.select(index);
    await tick();
    active?.drag(press);
  }
</script>

{#snippet shape([x, y, width, height]: Box, kind: string, isRound = false)}
  <rect class={kind} {x} {y} {width} {height} rx={isRound ? Math.min(width, height) / 2 : 0} />
{/snippet}

<svg viewBox="0 0 {picture.width} {picture.height}" aria-hidden="true" data-testid="field-canvas" onpointerdown={draw}>
  {#each draft.fields as each, index (index)}
    {#if index !== draft.selected}
      <g role="presentation" onpointerdown={(press) => grab(press, index)}>
        <title>{each.name}</title>
        {@render shape(fieldBounds(each), 'reach')}
        {#each boxesOf(each) as box, option (option)}{@render shape(box, 'field', each.type === 'choice')}{/each}
      </g>
    {/if}
  {/each}
  {#each draft.gridOptions.flat() as { box }, index (index)}{@render shape(box, 'new', true)}{/each}
  {#if drawn}{@render shape(drawn, 'new')}{/if}
</svg>

{#if draft.gridArea}
  <MovableBox
    bind:this={active}
    label="Grid"
    box={draft.gridArea}
    {picture}
    {viewport}
    onchange={(box: Box) => (draft.gridArea = box)}
  />
{:else if field}
  {@const save = (): void => draft.save()}
  <MovableBox
    bind:this={active}
    label="Field {field.name}"
    box={fieldBounds(field)}
    {picture}
    {viewport}
    onchange={(box: Box) => draft.show(withBounds(field, box))}
    oncommit={save}
  />
  {#if field.type === 'choice'}
    {#each field.options as { value, box }, index (index)}
      <MovableBox
        isPart
        label="Option {value}"
        {box}
        {picture}
        {viewport}
        onchange={(to: Box) => draft.show({ ...field, options: field.options.with(index, { value, box: tidy(to) }) })}
        oncommit={save}
      />
    {/each}
  {/if}
{/if}

<style>
  svg {
    --field: #2f6fde;
    position: absolute;
    width: 100%;
    height: 100%;
    cursor: crosshair;
  }

  g {
    cursor: pointer;
  }

  rect {
    vector-effect: non-scaling-stroke;
  }

  .reach {
    fill: transparent;
  }

  .field {
    fill: var(--field);
    fill-opacity: 0.12;
    stroke: var(--field);
  }

  g:hover .field {
    fill-opacity: 0.25;
  }

  .new {
    fill: var(--outline);
    fill-opacity: 0.25;
    stroke: var(--outline);
  }
</style>
