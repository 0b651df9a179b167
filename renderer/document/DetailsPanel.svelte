<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import type { DocumentSummary } from '#shared/app/library';
  import { FACT_KINDS } from '#shared/filing/facts';
  import { api } from '../app/api';
  import DocumentTags from '../library/DocumentTags.svelte';
  import FactInput from '../library/FactInput.svelte';
  import { FIELD_LABELS } from '../library/fields';
  import Button from '../ui/Button.svelte';
  import { provideCommands } from '../ui/commands.svelte';
  import { when } from '../ui/words';

  const { document }: { document: DocumentSummary } = $props();
  const id = $derived(document.id);
  const ids = $derived([id]);
  let panel: HTMLElement;

  const focus = (selector: string): void => panel.querySelector<HTMLElement>(selector)?.focus();
  provideCommands(() => ({ editDetails: () => focus('input'), tag: () => focus('[data-autofocus]') }));
</script>

<section aria-label="Details" bind:this={panel}>
  {#each FACT_KINDS as kind (kind)}
    {@const isDoubtful = document.doubts.includes(kind)}
    <div class="field">
      <h3>
        {FIELD_LABELS[kind]}{#if isDoubtful}<span>&nbsp;· may be misread</span>{/if}
      </h3>
      <div class="row">
        <div class="grow"><FactInput {document} field={kind} /></div>
        {#if isDoubtful}<Button
            icon={Check}
            label="The {kind} is right"
            onclick={() => api.confirmFact({ id, kind })}
          />{/if}
      </div>
    </div>
  {/each}
  <div class="field">
    <h3>Tags</h3>
    <DocumentTags {ids} />
  </div>
  <p class="hint">Added {when(document.createdAt)}</p>
</section>

<style>
  section {
    display: flex;
    flex: none;
    flex-direction: column;
    gap: var(--space-4);
    width: clamp(220px, 20vw, 300px);
    padding: var(--space-4);
    overflow-y: auto;
    border-left: 1px solid var(--line);
  }

  .field {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
  }

  h3 span {
    color: var(--warning);
    font-weight: 400;
  }

  p {
    margin-top: auto;
  }
</style>
