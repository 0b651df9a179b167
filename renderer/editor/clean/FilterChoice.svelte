<script lang="ts">
  import { RadioGroup } from 'bits-ui';
  import type { PageSummary } from '#shared/app/library';
  import type { Filter } from '#shared/page/recipe';
  import { preview } from '../preview';

  const { page, value, label }: { page: PageSummary; value: Filter; label: string } = $props();
  const picture = preview(() => ({
    id: page.id,
    recipe: { ...page.recipe, filter: value, brightness: 0, contrast: 0, sharpness: 0 },
    maxSide: 320,
  }));
</script>

<RadioGroup.Item {value}>
  {#snippet child({ props })}
    <button {...props}>
      <span>
        {#if picture.value}<img src={picture.value.url} alt="" />{/if}
      </span>
      {label}
    </button>
  {/snippet}
</RadioGroup.Item>

<style>
  button {
    display: grid;
    gap: var(--space-1);
    border-radius: var(--radius);
    color: var(--text-muted);
    font-size: var(--text-small);
    text-align: center;
    white-space: nowrap;
  }

  span {
    position: relative;
    overflow: hidden;
    aspect-ratio: 1;
    border-radius: var(--radius);
    background: var(--pressed);
    box-shadow: 0 0 0 1px var(--line-strong);
  }

  img {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    object-fit: cover;
    object-position: top;
  }

  [aria-checked='true'] {
    color: var(--accent);
    font-weight: 600;
  }

  [aria-checked='true'] span {
    box-shadow: 0 0 0 2.5px var(--accent);
  }
</style>
