<script lang="ts">
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import { api } from './api';

  const { name, wrong }: { name: string; wrong: boolean } = $props();
  let password = $state('');
  const skip = (): Promise<void> => api.answerPassword(null);
</script>

<Dialog
  title="“{name}” is locked"
  description="The library keeps an unlocked copy. The password itself is not stored."
  onclose={skip}
  onsubmit={() => api.answerPassword(password)}
>
  <input
    type="password"
    aria-label="Password"
    placeholder="Password"
    aria-invalid={wrong}
    data-autofocus
    bind:value={password}
  />
  {#if wrong}<p class="error" role="alert">That password did not open it.</p>{/if}
  {#snippet actions()}
    <Button onclick={skip}>Skip This File</Button>
    <Button type="submit" variant="primary">Unlock</Button>
  {/snippet}
</Dialog>
