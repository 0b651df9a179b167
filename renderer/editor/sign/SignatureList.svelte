<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import { onMount } from 'svelte';
  import Button from '../../ui/Button.svelte';
  import SignaturePicture from './SignaturePicture.svelte';
  import { signatures } from './signatures.svelte';
  import { desk } from './signing.svelte';

  onMount(() => void signatures.refresh());

  function choose(id: number): void {
    signatures.chosenId = id;
    desk.instrument = 'signature';
  }

  async function make(): Promise<void> {
    if (await signatures.make()) desk.instrument = 'signature';
  }
</script>

<div class="stack">
  <h3>Signatures</h3>
  {#each signatures.all as { id, drawing }, index (id)}
    <div class="row">
      <button
        class="grow signature"
        aria-label="Use signature {index + 1}"
        aria-pressed={desk.instrument === 'signature' && signatures.chosen?.id === id}
        onclick={() => choose(id)}
      >
        <SignaturePicture {drawing} />
      </button>
      <Button variant="quiet" icon={Trash} label="Erase signature {index + 1}" onclick={() => signatures.erase(id)} />
    </div>
  {/each}
  <div class="pair">
    <Button onclick={make}>New…</Button>
    <Button aria-pressed={desk.instrument === 'lift'} onclick={() => (desk.instrument = 'lift')}>From This Page</Button>
  </div>
  <p class="hint">A signature here is a picture, not a certificate. It does not prove who signed.</p>
</div>

<style>
  .signature {
    height: 56px;
    padding: var(--space-2);
    border: 2px solid var(--line);
    border-radius: var(--radius);
    background: white;
  }

  .signature[aria-pressed='true'] {
    border-color: var(--accent);
  }
</style>
