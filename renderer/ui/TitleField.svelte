<script lang="ts">
  import { provideCommands } from './commands.svelte';

  interface Props {
    label: string;
    title: string;
    maxlength: number;
    onrename: (title: string) => void;
  }

  const { label, title, maxlength, onrename }: Props = $props();
  // In two steps, so that a refresh which brings the same title leaves the field alone.
  const saved = $derived(title);
  /** The title when the field took the focus. A document that names itself meanwhile must not undo the typing. */
  let held = $state<string>();
  const shown = $derived(held ?? saved);
  let draft = $derived(shown);
  let field: HTMLInputElement;

  provideCommands(() => ({ rename: () => [field.focus(), field.select()] }));

  function commit(): void {
    draft = draft.trim() || shown;
    if (draft !== shown) onrename(draft);
  }

  function keydown({ key }: KeyboardEvent): void {
    if (key === 'Escape') draft = shown;
    if (key === 'Escape' || key === 'Enter') field.blur();
  }
</script>

<!-- A screen's heading, which is renamed by typing in it. -->
<h1 class="unseen">{saved}</h1>
<input
  aria-label={label}
  title="Rename"
  {maxlength}
  bind:this={field}
  bind:value={draft}
  onfocus={() => (held = saved)}
  onblur={() => (held = undefined)}
  onchange={commit}
  onkeydown={keydown}
/>

<style>
  input {
    min-width: 80px;
    margin-left: calc(-1 * var(--space-2));
    border-color: transparent;
    background: none;
    font-size: var(--text-title);
    font-weight: 600;
    text-overflow: ellipsis;
    field-sizing: content;
  }

  input:is(:hover, :focus) {
    border-color: var(--line-strong);
    background: var(--surface);
  }
</style>
