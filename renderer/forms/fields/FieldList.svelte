<script lang="ts">
  import { fieldBounds } from '#shared/forms/fields';
  import type { Viewport } from '../../ui/viewport.svelte';
  import { count } from '../../ui/words';
  import type { Draft } from './draft.svelte';
  import { FIELD_TYPES } from './field-types';

  const { draft, viewport }: { draft: Draft; viewport: Viewport } = $props();

  function reveal(row: HTMLElement): void {
    row.scrollIntoView({ block: 'nearest' });
  }

  function choose(index: number): void {
    draft.select(index);
    const [x, y, width, height] = fieldBounds(draft.fields[index]);
    viewport.reveal([x + width / 2, y + height / 2]);
  }
</script>

<div class="fields">
  <h2>{count(draft.fields.length, 'field')}</h2>
  <div class="list" role="radiogroup" aria-label="Fields">
    {#each draft.fields as field, index (index)}
      {@const { icon: Glyph, label } = FIELD_TYPES[field.type]}
      {@const checked = index === draft.selected}
      <label class="row" {@attach checked && reveal}>
        <input class="unseen" type="radio" name="field" {checked} onchange={() => choose(index)} />
        <Glyph size={15} />
        <span class="grow truncate">{field.name}</span>
        <span class="hint">{field.type === 'choice' ? count(field.options.length, 'option') : label}</span>
      </label>
    {/each}
  </div>
</div>

<style>
  .fields {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: var(--space-2);
    min-height: 110px;
  }

  h2 {
    font-size: var(--text-body);
  }

  .list {
    margin: 0 calc(-1 * var(--space-2));
    overflow-y: auto;
  }

  label {
    position: relative;
    height: 30px;
    padding: 0 var(--space-2);
    border-radius: var(--radius);
  }

  label:hover {
    background: var(--hover);
  }

  label:has(:checked) {
    background: var(--accent-soft);
  }

  label:has(:focus-visible) {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }
</style>
