<script lang="ts" generics="Value extends string | number | null">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';

  interface Props {
    label: string;
    /** What no choice is called. */
    any: string;
    options: readonly { value: Value; label: string; count: number }[];
    value: Value | undefined;
    /** What a value is called, should it be none of the options. */
    current: string;
    onchange: (value: Value | undefined) => void;
  }

  const { label, any, options, value, current, onchange }: Props = $props();
  const chosen = $derived(options.findIndex((option) => option.value === value));
</script>

<!-- The system's own list, unseen over a pill that is only as wide as the choice. -->
<div class={['row', { set: value !== undefined }]}>
  <span class="truncate" aria-hidden="true">{value === undefined ? label : current}</span>
  <ChevronDown size={14} />
  <select
    aria-label={label}
    value={value === undefined ? 'any' : String(chosen)}
    onchange={({ currentTarget }) => onchange(options[Number(currentTarget.value)]?.value)}
  >
    <option value="any">{any}</option>
    {#each options as option, index (option.label + String(option.value))}
      <option value={String(index)}>{option.label} ({option.count})</option>
    {/each}
  </select>
</div>

<style>
  div {
    position: relative;
    gap: var(--space-1);
    min-width: 64px;
    max-width: 190px;
    height: var(--control-height);
    padding: 0 var(--space-2) 0 var(--space-3);
    border: 1px solid var(--line-strong);
    border-radius: 14px;
    background: var(--surface);
    font-weight: 500;
  }

  div:hover {
    box-shadow: inset 0 0 0 100px var(--hover);
  }

  .set {
    border-color: var(--accent);
    background: var(--accent-soft);
    color: var(--accent);
  }

  div:has(:focus-visible) {
    outline: 2px solid var(--accent);
    outline-offset: 2px;
  }

  select {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    color: var(--text);
    opacity: 0;
  }
</style>
