<script lang="ts">
  import { Switch } from 'bits-ui';

  interface Props {
    label: string;
    hint?: string;
    checked: boolean;
    disabled?: boolean;
    /** Without `bind:checked`, the switch moves only when its owner changes `checked`. */
    onchange?: (checked: boolean) => void;
  }

  let { label, hint, checked = $bindable(), disabled, onchange }: Props = $props();
  const id = $props.id();
</script>

<div class="switch row">
  <div class="grow">
    <label for={id}>{label}</label>
    {#if hint}<p class="hint" id="{id}-hint">{hint}</p>{/if}
  </div>
  <Switch.Root
    {id}
    {disabled}
    aria-describedby={hint && `${id}-hint`}
    bind:checked={() => checked, (next) => (onchange ? onchange(next) : (checked = next))}
  >
    <Switch.Thumb />
  </Switch.Root>
</div>

<style>
  .switch :global(button) {
    flex: none;
    width: 34px;
    height: 20px;
    padding: 2px;
    border-radius: 10px;
    background: var(--line-strong);
    transition: background var(--quick);
  }

  .switch :global(button[aria-checked='true']) {
    background: var(--accent);
  }

  .switch :global(button:disabled) {
    opacity: 0.42;
  }

  .switch :global(button span) {
    display: block;
    width: 16px;
    height: 16px;
    border-radius: 50%;
    background: white;
    box-shadow: 0 1px 2px rgb(0 0 0 / 30%);
    transition: translate var(--quick);
  }

  .switch :global([aria-checked='true'] span) {
    translate: 14px;
  }
</style>
