<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Icon } from '../ui/icon';

  interface Props {
    label: string;
    icon: Icon;
    isCurrent?: boolean;
    count?: number;
    /** The count is of things that want attention. */
    isWarning?: boolean;
    onclick: (event: MouseEvent) => unknown;
    /** A control that takes the count's place under the pointer. */
    children?: Snippet;
  }

  const { label, icon: Glyph, isCurrent = false, count = 0, isWarning, onclick, children }: Props = $props();
  const id = $props.id();
</script>

<!-- A line of the sidebar. -->
<li class={{ 'has-control': children }}>
  <button
    class="row"
    aria-label={label}
    aria-describedby={count > 0 ? id : undefined}
    aria-current={isCurrent && 'page'}
    {onclick}
  >
    <Glyph size={16} />
    <span class="grow truncate">{label}</span>
    {#if count > 0}<span {id} class={['count', { warning: isWarning }]}>{count.toLocaleString('en')}</span>{/if}
  </button>
  {#if children}<div class="control">{@render children()}</div>{/if}
</li>

<style>
  li {
    position: relative;
  }

  button {
    width: 100%;
    height: var(--control-height);
    padding: 0 var(--space-2);
    border-radius: var(--radius);
    outline-offset: -2px;
  }

  li:hover button {
    background: var(--hover);
  }

  li button[aria-current='page'] {
    background: var(--accent-soft);
  }

  .count {
    color: var(--text-muted);
    font-size: var(--text-small);
    font-variant-numeric: tabular-nums;
  }

  .warning {
    margin-right: -3px;
    padding: 0 7px;
    border-radius: 9px;
    background: var(--warning-soft);
    color: var(--warning);
    font-weight: 600;
    line-height: 18px;
  }

  .control {
    --control-height: 24px;
    position: absolute;
    inset: 4px 4px auto auto;
    opacity: 0;
  }

  li:is(:hover, :has(:focus-visible)) .control {
    opacity: 1;
  }

  .has-control:is(:hover, :has(:focus-visible)) .count {
    visibility: hidden;
  }
</style>
