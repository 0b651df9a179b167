<script lang="ts">
  import { untrack } from 'svelte';
  import type { PageSummary } from '#shared/app/library';
  import type { Correspondence } from '#shared/forms/template';
  import type { TemplateSummary } from '#shared/ipc/templates';
  import { boxCorners, clamp, frameCorners, type Point } from '#shared/maths/geometry';
  import { invert, project, quadToQuad } from '#shared/maths/homography';
  import { toFailure } from '#shared/work/errors';
  import { api } from '../../app/api';
  import { library } from '../../app/library.svelte';
  import Button from '../../ui/Button.svelte';
  import { arrowDirection, followDrag } from '../../ui/drag';
  import Panel from '../../ui/Panel.svelte';
  import { Viewport } from '../../ui/viewport.svelte';
  import PairStage from './PairStage.svelte';
  import { SideBySide, SIDES, type Side } from './side-by-side';

  const { page, template, onclose }: { page: PageSummary; template: TemplateSummary; onclose: () => void } = $props();

  /** A share of the template. Print starts about this far in. */
  const INSET = 0.1;

  /** Screen pixels for one press of an arrow key, and with Shift. */
  const [STEP, LONG_STEP] = [1, 10];

  const layout = $derived(new SideBySide({ scan: page.info, template }));
  const viewport = new Viewport(() => [0, 0, layout.width, layout.height]);
  let points = $state.raw(untrack(firstPoints));
  let problem = $state<string>();
  let isAligning = $state(false);

  /** Where the page's alignment or outline suggests, so that each point has only a short way to go. */
  function firstPoints(): Correspondence[] {
    const { width, height } = template;
    const { alignment, corners } = page.recipe;
    const toScan =
      alignment && page.templateId === template.id
        ? invert(alignment.homography)
        : quadToQuad(frameCorners(template), corners ?? frameCorners(page.info));
    const inner = boxCorners([INSET * width, INSET * height, (1 - 2 * INSET) * width, (1 - 2 * INSET) * height]);
    return inner.map((point) => ({ template: point, scan: within('scan', project(toScan, point)) }));
  }

  function within(side: Side, [x, y]: Point): Point {
    return [clamp(x, 0, layout.sizes[side].width), clamp(y, 0, layout.sizes[side].height)];
  }

  function move(index: number, side: Side, from: Point, [across, down]: Point): void {
    const [x, y] = layout.toLayout(side, from);
    const to = within(side, layout.toPicture(side, [x + across / viewport.scale, y + down / viewport.scale]));
    points = points.with(index, { ...points[index], [side]: to });
  }

  function drag(press: PointerEvent, index: number, side: Side): void {
    press.stopPropagation();
    const from = points[index][side];
    followDrag(press, {
      move: ({ clientX, clientY }) => move(index, side, from, [clientX - press.clientX, clientY - press.clientY]),
      end: (cancelled) => cancelled && move(index, side, from, [0, 0]),
    });
  }

  function nudge(event: KeyboardEvent, index: number, side: Side): void {
    const direction = arrowDirection(event);
    if (!direction) return;
    event.preventDefault();
    const step = event.shiftKey ? LONG_STEP : STEP;
    move(index, side, points[index][side], [direction[0] * step, direction[1] * step]);
    viewport.reveal(layout.toLayout(side, points[index][side]));
  }

  function takeFocus(button: HTMLElement): void {
    untrack(() => button.focus());
  }

  async function align(): Promise<void> {
    isAligning = true;
    try {
      await api.alignByPoints({ pageId: page.id, templateId: template.id, points });
      await library.refresh(onclose);
    } catch (error) {
      [problem, isAligning] = [toFailure(error).message, false];
    }
  }
</script>

<PairStage {page} templateId={template.id} {layout} {viewport}>
  {#snippet over()}
    {#each points as pair, index (index)}
      {#each SIDES as side (side)}
        {@const [x, y] = layout.toLayout(side, pair[side])}
        <button
          aria-label="Point {index + 1} on the {side === 'scan' ? 'page' : 'template'}"
          style:left="{(100 * x) / layout.width}%"
          style:top="{(100 * y) / layout.height}%"
          onpointerdown={(press) => drag(press, index, side)}
          onkeydown={(event) => nudge(event, index, side)}
          onfocus={() => viewport.reveal([x, y])}
          {@attach index === 0 && side === 'scan' && takeFocus}
        >
          <span>{index + 1}</span>
        </button>
      {/each}
    {/each}
  {/snippet}
</PairStage>

<Panel label="Align by hand">
  <div class="stack">
    <h2>Align by hand</h2>
    <p class="muted">
      Put each number on the same spot in both pictures, such as the corner of a box. Keep the four far apart.
    </p>
    <p class="hint">
      Near is enough: Flatleaf then fits the print itself where it can. Arrow keys move a point, and with Shift farther.
    </p>
    {#if problem}<p class="error" role="alert">{problem}</p>{/if}
    <div class="pair">
      <Button onclick={onclose}>Cancel</Button>
      <Button variant="primary" disabled={isAligning} onclick={align}>Align</Button>
    </div>
  </div>
</Panel>

<style>
  h2 {
    margin-bottom: calc(-1 * var(--space-2));
    font-size: var(--text-body);
  }

  button {
    position: absolute;
    width: 28px;
    height: 28px;
    border: 2px solid var(--outline);
    border-radius: 50%;
    background: radial-gradient(circle, var(--outline) 1.5px, transparent 2px);
    box-shadow: 0 0 0 1px rgb(0 0 0 / 45%);
    cursor: grab;
    translate: -50% -50%;
  }

  span {
    position: absolute;
    top: -14px;
    left: 18px;
    width: 18px;
    border-radius: 50%;
    background: var(--accent);
    color: var(--on-accent);
    font-size: var(--text-small);
    font-weight: 600;
    line-height: 18px;
    text-align: center;
  }
</style>
