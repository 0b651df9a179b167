<script lang="ts">
  import Languages from '@lucide/svelte/icons/languages';
  import ScanText from '@lucide/svelte/icons/scan-text';
  import { untrack } from 'svelte';
  import { api } from '../app/api';
  import { library } from '../app/library.svelte';
  import { navigation } from '../app/navigation.svelte';
  import { settings } from '../app/settings.svelte';
  import { toasts } from '../app/toasts.svelte';
  import { checkQueue } from '../library/check/queue.svelte';
  import SettingsDialog from '../settings/SettingsDialog.svelte';
  import Button from '../ui/Button.svelte';
  import { ask } from '../ui/dialogs';
  import { loaded } from '../ui/loaded.svelte';
  import Spinner from '../ui/Spinner.svelte';
  import { fileSize } from '../ui/words';

  /** The documents at the head of To Check that are looked at. */
  const FIRST_TO_CHECK = 10;

  const screen = $derived(navigation.view.screen);
  /** A text, so that it changes only when the person goes elsewhere. */
  const place = $derived(`${screen === 'check' ? screen : 'document'} ${navigation.documentId}`);
  const documentIds = $derived.by(() => {
    if (screen === 'check') return untrack(() => checkQueue.documents.slice(0, FIRST_TO_CHECK).map(({ id }) => id));
    return (screen === 'document' || screen === 'reader') && navigation.documentId ? [navigation.documentId] : [];
  });
  const isFlagged = $derived(
    library.pages.some(({ review }) => review.some(({ reason }) => reason === 'other-language')),
  );

  // Outside the reading view it is offered only on arrival, so that nothing moves under a person's hand.
  const advice = loaded(
    () =>
      documentIds.length > 0
        ? { documentIds, place, screen, isFlagged, version: screen === 'reader' ? library.version : 0 }
        : undefined,
    (input) => api.readingAdvice(input.documentIds),
  );
  const { reader, otherLanguage } = $derived(
    (documentIds.length > 0 && advice.input?.place === place && advice.value) || {},
  );

  let isFetching = $state(false);
  let settledFor = $state<string>();

  async function fetching(request: Promise<void>, then: () => void): Promise<void> {
    isFetching = true;
    try {
      await request;
      then();
      toasts.show('Your pages will be read again.');
    } catch (error) {
      toasts.showError(error);
    }
    isFetching = false;
  }

  const settleLanguage = (): void => void (settledFor = place);
  const settleReader = (): void => settings.change({ readerOffered: true });
</script>

{#if otherLanguage && settledFor !== place}
  {@const { guess } = otherLanguage}
  <section class="row" aria-label="Another language">
    <Languages size={16} />
    <p class="grow">A page seems to be in {guess?.name ?? 'a language that is not on'}, so its text may be wrong.</p>
    {#if isFetching}<Spinner />{/if}
    {#if guess}
      <Button
        disabled={isFetching}
        onclick={() => fetching(api.useLanguage({ id: guess.id, isOn: true }), settleLanguage)}
      >
        {guess.bytesToFetch > 0 ? `Download ${guess.name} (${fileSize(guess.bytesToFetch)})` : `Turn On ${guess.name}`}
      </Button>
    {/if}
    <Button onclick={() => ask(SettingsDialog, { startAt: 'languages' })}>Choose Language…</Button>
    <Button variant="quiet" onclick={settleLanguage}>Not Now</Button>
  </section>
{:else if reader && !settings.current.readerOffered}
  <section class="row" aria-label="A better reader">
    <ScanText size={16} />
    <p class="grow">
      Some of this text was hard to read. {reader.name} reads receipts and handwriting better, on this computer.
    </p>
    {#if isFetching}<Spinner />{/if}
    <Button disabled={isFetching} onclick={() => fetching(api.fetchReader(), settleReader)}>
      Download ({fileSize(reader.bytesToFetch)})
    </Button>
    <Button
      variant="quiet"
      onclick={() => {
        void api.stopFetchingReader();
        settleReader();
        toasts.show('It is under Settings ▸ Languages, should you want it.');
      }}
    >
      No Thanks
    </Button>
  </section>
{/if}

<style>
  section {
    padding: var(--space-2) var(--space-4);
    background: var(--accent-soft);
  }
</style>
