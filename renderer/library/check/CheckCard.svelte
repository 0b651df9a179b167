<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import type { Check as ToCheck, DocumentSummary } from '#shared/app/library';
  import { REVIEW_WORDS } from '#shared/page/review';
  import Button from '../../ui/Button.svelte';
  import Thumbnail from '../../ui/Thumbnail.svelte';
  import FactInput from '../FactInput.svelte';
  import { FIELD_LABELS } from '../fields';
  import PageCrop from './PageCrop.svelte';
  import { checkQueue as queue, keyOf } from './queue.svelte';

  const { check, document, isCurrent }: { check: ToCheck; document: DocumentSummary; isCurrent: boolean } = $props();

  const CROP = { width: 176, height: 76 };

  function follow(card: HTMLElement): void {
    if (isCurrent) card.scrollIntoView({ block: 'nearest' });
  }

  function selectText({ target }: FocusEvent): void {
    queue.choose(check);
    if (target instanceof HTMLInputElement) target.select();
  }
</script>

<li
  id="check-{keyOf(check)}"
  class="row"
  aria-current={isCurrent}
  onpointerdown={() => queue.choose(check)}
  onfocusin={selectText}
  {@attach follow}
>
  <div class="crop">
    {#if check.kind !== 'page' && check.box}
      <PageCrop page={check.page} box={check.box} {...CROP} />
    {:else}
      <Thumbnail page={check.page} width={CROP.width} height={CROP.height - 8} />
    {/if}
  </div>
  <div class="grow question">
    <p class="hint truncate" title={document.title}>
      <strong>{check.kind === 'page' ? 'Page' : FIELD_LABELS[check.kind]}</strong> · {document.title}
    </p>
    <div class="row">
      {#if check.kind === 'page'}
        <p class="grow">{check.reasons.map((reason) => REVIEW_WORDS[reason]).join(' ')}</p>
      {:else}
        <div class="grow"><FactInput {document} field={check.kind} /></div>
      {/if}
      <Button
        variant={isCurrent ? 'primary' : 'plain'}
        icon={Check}
        label={check.kind === 'page' ? 'The page is fine (Y)' : 'That is right (Y)'}
        onclick={() => queue.accept(check)}
      />
    </div>
  </div>
</li>

<style>
  li {
    gap: var(--space-3);
    margin-bottom: var(--space-2);
    padding: 10px;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
    outline-offset: -1px;
  }

  [aria-current='true'] {
    outline: 2px solid var(--accent);
  }

  .crop {
    display: grid;
    flex: none;
    align-items: center;
    height: 76px;
    overflow: hidden;
    border-radius: var(--radius);
    background: var(--stage);
    box-shadow: 0 0 0 1px var(--line);
  }

  .question {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
  }

  strong {
    color: var(--text);
    font-weight: 600;
  }
</style>
