<script lang="ts" module>
  export interface Choice {
    /** What the dialog answers with. */
    id: number;
    label: string;
    detail?: string;
  }
</script>

<script lang="ts">
  import Button from './Button.svelte';
  import Dialog from './Dialog.svelte';

  interface Props {
    title: string;
    description?: string;
    action: string;
    choices: Choice[];
    close: (id?: number) => void;
  }

  const { title, description, action, choices, close }: Props = $props();

  /** Beyond the first, the list can be narrowed by typing. No more than the second are drawn. */
  const LENGTH = { short: 12, most: 100 };

  let wanted = $state('');
  const matching = $derived(choices.filter(({ label }) => label.toLowerCase().includes(wanted.trim().toLowerCase())));
  let chosen = $derived(matching.at(0)?.id);
</script>

<Dialog {title} {description} onclose={() => close()} onsubmit={() => close(chosen)}>
  {#if choices.length > LENGTH.short}
    <input type="search" placeholder="Find" aria-label="Find" data-autofocus bind:value={wanted} />
  {/if}
  <div role="radiogroup" aria-label={title}>
    {#each matching.slice(0, LENGTH.most) as { id, label, detail }, index (id)}
      <label class="row">
        <input type="radio" name="choice" value={id} bind:group={chosen} data-autofocus={index === 0 || undefined} />
        <span class="grow truncate">{label}</span>
        <span class="hint">{detail}</span>
      </label>
    {/each}
  </div>
  {#snippet actions()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={chosen === undefined}>{action}</Button>
  {/snippet}
</Dialog>

<style>
  label {
    height: 36px;
    padding: 0 var(--space-3);
    border-radius: var(--radius);
  }

  label:hover {
    background: var(--hover);
  }

  label:has(:checked) {
    background: var(--accent-soft);
  }

  [type='search'] {
    flex: none;
  }

  [type='radio'] {
    height: auto;
    margin: 0;
  }
</style>
