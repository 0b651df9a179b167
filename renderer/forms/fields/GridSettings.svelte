<script lang="ts">
  import { untrack } from 'svelte';
  import { MOST_OPTIONS } from '#shared/forms/fields';
  import { clamp } from '#shared/maths/geometry';
  import Button from '../../ui/Button.svelte';
  import Segmented from '../../ui/Segmented.svelte';
  import Slider from '../../ui/Slider.svelte';
  import Switch from '../../ui/Switch.svelte';
  import { count } from '../../ui/words';
  import { splitValues } from './boxes';
  import type { Draft } from './draft.svelte';

  const { draft, onadd }: { draft: Draft; onadd: () => void } = $props();

  const MOST_QUESTIONS = 200;
  const DIRECTIONS = [
    { value: 'rows', label: 'A row each' },
    { value: 'columns', label: 'A column each' },
  ] as const;

  const { grid, gridRules: rules } = $derived(draft);
  const first = untrack(() => ({ questions: grid.questions, values: grid.values.join(', ') }));

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    onadd();
  }
</script>

<form class="stack" onsubmit={submit}>
  <h2>A block of bubbles</h2>
  <p class="muted">Fit the frame to the outer bubbles, so that each circle lies on one.</p>
  <label class="row">
    <span>Questions</span>
    <input
      class="grow"
      type="number"
      min="1"
      max={MOST_QUESTIONS}
      value={first.questions}
      oninput={({ currentTarget }) =>
        (grid.questions = clamp(Math.floor(currentTarget.valueAsNumber) || 1, 1, MOST_QUESTIONS))}
    />
  </label>
  <label class="row">
    <span>Values</span>
    <input
      class="grow"
      value={first.values}
      oninput={({ currentTarget }) => (grid.values = splitValues(currentTarget.value).slice(0, MOST_OPTIONS))}
    />
  </label>
  {#if !draft.canAddGrid}<p class="error" role="alert">
      Give each bubble of a question its own value, such as A, B, C, and a joined value a name of its own.
    </p>{/if}
  <Segmented label="How the questions lie" options={DIRECTIONS} bind:value={grid.direction} />
  <Slider
    label="Bubble size"
    min={10}
    max={100}
    value={Math.round(100 * grid.fill)}
    oninput={(percent) => (grid.fill = percent / 100)}
  />
  <Switch label="Choose one" hint="Two marks are flagged." bind:checked={rules.chooseOne} />
  <label class="row">
    <span>Join into</span>
    <input class="grow" placeholder="such as candidate" bind:value={rules.partOf} />
  </label>
  <div class="actions row">
    <Button onclick={() => draft.select(undefined)}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={!draft.canAddGrid}>
      Add {count(grid.questions, 'Question')}
    </Button>
  </div>
</form>

<style>
  h2 {
    margin-bottom: calc(-1 * var(--space-2));
    font-size: var(--text-body);
  }

  span {
    width: 76px;
  }

  .actions {
    justify-content: flex-end;
    margin-top: var(--space-2);
  }
</style>
