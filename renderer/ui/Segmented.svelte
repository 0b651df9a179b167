<script lang="ts" generics="Value extends string">
  import { RadioGroup } from 'bits-ui';
  import type { Icon } from './icon';

  interface Props {
    label: string;
    options: readonly { value: Value; label: string; icon?: Icon }[];
    value: Value;
    /** Shows the icons alone. */
    isCompact?: boolean;
    onchange?: (value: Value) => void;
  }

  let { label, options, value = $bindable(), isCompact, onchange }: Props = $props();

  function choose(chosen: string): void {
    value = chosen as Value;
    onchange?.(value);
  }
</script>

<RadioGroup.Root bind:value={() => value, choose} orientation="horizontal" aria-label={label}>
  {#snippet child({ props })}
    <div {...props} class="segmented">
      {#each options as option (option.value)}
        <RadioGroup.Item value={option.value} title={isCompact ? option.label : undefined}>
          {#if option.icon}<option.icon size={15} />{/if}
          <span class={{ unseen: isCompact }}>{option.label}</span>
        </RadioGroup.Item>
      {/each}
    </div>
  {/snippet}
</RadioGroup.Root>

<style>
  .segmented {
    display: flex;
    height: var(--control-height);
    padding: 2px;
    border-radius: calc(var(--radius) + 1px);
    background: var(--hover);
  }

  .segmented :global(button) {
    display: flex;
    flex: auto;
    align-items: center;
    justify-content: center;
    gap: 6px;
    padding: 0 var(--space-3);
    border-radius: calc(var(--radius) - 1px);
    color: var(--text-muted);
    font-weight: 500;
    white-space: nowrap;
  }

  .segmented :global(button:hover) {
    color: var(--text);
  }

  .segmented :global([aria-checked='true']) {
    background: light-dark(var(--surface), var(--line-strong));
    box-shadow: 0 1px 2px rgb(0 0 0 / 18%);
    color: var(--text);
  }
</style>
