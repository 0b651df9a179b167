<script lang="ts">
  import Button from './Button.svelte';
  import Dialog from './Dialog.svelte';

  interface Props {
    title: string;
    description: string;
    /** The verb on the button. */
    action: string;
    close: (confirmed?: true) => void;
  }

  const { title, description, action, close }: Props = $props();
</script>

<Dialog {title} {description} onclose={() => close()} onsubmit={() => close(true)}>
  {#snippet actions()}
    <Button data-autofocus onclick={() => close()}>Cancel</Button>
    <Button type="submit" variant="danger">{action}</Button>
  {/snippet}
</Dialog>
