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
  let chosen = $derived(choices[0].id);
</script>

<Dialog {title} {description} onclose={() => close()} onsubmit={() => close(chosen)}>
  <div role="radiogroup" aria-label={title}>
    {#each choices as { id, label, detail }, index (id)}
      <label class="row">
        <input type="radio" name="choice" value={id} bind:group={chosen} data-autofocus={index === 0 || undefined} />
        <span class="grow truncate">{label}</span>
        <span class="hint">{detail}</span>
      </label>
    {/each}
  </div>
  {#snippet actions()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button type="submit" variant="primary">{action}</Button>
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

  input {
    height: auto;
    margin: 0;
  }
</style>
