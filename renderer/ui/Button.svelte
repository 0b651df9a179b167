<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import type { Icon } from './icon';

  interface Props extends HTMLButtonAttributes {
    variant?: 'plain' | 'primary' | 'quiet' | 'danger' | 'warning';
    icon?: Icon;
    /** The name of a button that shows only its icon. */
    label?: string;
  }

  const { variant = 'plain', icon: Glyph, label, children, ...rest }: Props = $props();
</script>

<button type="button" aria-label={label} title={label} {...rest} class={[variant, { square: !children }]}>
  {#if Glyph}<Glyph size={16} />{/if}
  {@render children?.()}
</button>

<style>
  button {
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 6px;
    height: var(--control-height);
    padding: 0 var(--space-3);
    border-radius: var(--radius);
    font-weight: 500;
    white-space: nowrap;
    transition: box-shadow var(--quick);
  }

  .square {
    width: var(--control-height);
    padding: 0;
  }

  .plain,
  .danger {
    border: 1px solid var(--line-strong);
    background: var(--surface);
  }

  .danger {
    color: var(--danger);
  }

  .primary {
    background: var(--accent);
    color: var(--on-accent);
  }

  .warning {
    background: var(--warning-soft);
    color: var(--warning);
  }

  button:enabled:hover {
    box-shadow: inset 0 0 0 100px var(--hover);
  }

  button:enabled:active,
  button:is([aria-expanded='true'], [aria-pressed='true']) {
    box-shadow: inset 0 0 0 100px var(--pressed);
  }

  .primary:enabled:hover {
    background: var(--accent-hover);
  }

  button:disabled {
    opacity: 0.42;
  }
</style>
