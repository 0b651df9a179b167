<script lang="ts">
  import { onDestroy } from 'svelte';
  import type { DocumentSummary } from '#shared/app/library';
  import { api, onAppEvent } from '../app/api';
  import { settings } from '../app/settings.svelte';
  import Filmstrip from '../capture/Filmstrip.svelte';
  import IntakeFrame from '../capture/IntakeFrame.svelte';
  import Button from '../ui/Button.svelte';
  import { loaded } from '../ui/loaded.svelte';
  import QrCode from '../ui/QrCode.svelte';
  import Select from '../ui/Select.svelte';

  const { document }: { document: DocumentSummary } = $props();

  /** Milliseconds without a visit after which the help opens by itself. */
  const PATIENCE = 25_000;

  const invitation = loaded(
    () => ({ documentId: document.id, address: settings.current.phoneAddress }),
    api.invitePhone,
  );
  let visited = $state<string>();
  let isOverdue = $state(false);
  const isConnected = $derived(visited !== undefined && visited === invitation.value?.url);

  const timer = setTimeout(() => (isOverdue = true), PATIENCE);
  const stopListening = onAppEvent('phone-connected', () => (visited = invitation.value?.url));
  onDestroy(() => {
    clearTimeout(timer);
    stopListening();
    void api.dismissPhone();
  });
</script>

<IntakeFrame {document}>
  <div class="invitation">
    <div class="code">
      {#if invitation.value}<QrCode code={invitation.value.code} label="QR code for the phone" />{/if}
    </div>
    <div class="words stack">
      <h2>Scan with a phone</h2>
      <p>Point the phone’s camera at the code, and open the link. There is nothing to install.</p>
      {#if invitation.error}
        <p class="error" role="alert">{invitation.error}</p>
        <Button onclick={() => settings.change({ phoneAddress: null })}>Use the Usual Network</Button>
      {:else if invitation.value}
        {@const { url, address, choices, isUsualPort } = invitation.value}
        <p role="status" class={isConnected ? 'connected' : 'muted'}>
          {isConnected ? 'A phone is connected. Keep this screen open while it sends.' : 'Waiting for a phone…'}
        </p>
        {#if address.reach === 'this-computer' && !isConnected}
          <p class="error">No phone can reach this address. Join the phone’s Wi-Fi, and choose it below.</p>
        {:else if address.reach === 'public'}
          <p class="error">This address may be open to the internet.</p>
        {/if}
        {#if !isUsualPort}
          <p class="hint">
            Another program has Flatleaf’s usual port. Photos that a phone still holds from earlier are offered again
            once it is free.
          </p>
        {/if}
        <Select
          label="Network"
          value={address.address}
          options={choices.map(({ name, address }) => ({ value: address, label: `${name} (${address})` }))}
          onchange={(phoneAddress: string) => settings.change({ phoneAddress })}
        />
        <p class="hint">Photos cross the network unencrypted, so use one that you trust.</p>
        <details open={isOverdue && !isConnected}>
          <summary>The phone cannot connect</summary>
          <ul class="muted">
            <li>Put both on the same Wi-Fi, and turn off any VPN.</li>
            <li>Guest, hotel and campus networks keep devices apart. Join this computer to the phone’s hotspot.</li>
            <li>Let Flatleaf accept connections in this computer’s firewall.</li>
            <li>Try another network above, or type the address: <code>{url}</code></li>
          </ul>
        </details>
      {/if}
    </div>
  </div>
  {#snippet dock()}<Filmstrip placeholder="Photos appear here as they arrive." />{/snippet}
</IntakeFrame>

<style>
  .invitation {
    display: flex;
    flex: 1;
    align-items: safe center;
    justify-content: center;
    gap: var(--space-6);
    min-height: 0;
    padding: var(--space-5);
    overflow: auto;
  }

  .code {
    flex: none;
    width: 296px;
    height: 296px;
  }

  .words {
    width: 380px;
  }

  h2 {
    font-size: var(--text-display);
    letter-spacing: -0.02em;
  }

  .connected {
    color: var(--accent);
    font-weight: 600;
  }

  ul {
    padding: var(--space-2) 0 0 var(--space-4);
    list-style: disc;
  }

  code {
    overflow-wrap: anywhere;
    user-select: all;
  }
</style>
