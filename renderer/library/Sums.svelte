<script lang="ts">
  import type { DocumentSummary } from '#shared/app/library';
  import { sumTotals } from '#shared/filing/amounts';
  import { count, money } from '../ui/words';

  interface Props {
    documents: readonly DocumentSummary[];
    label?: string;
    /** Shows those that have no total. */
    onlacking?: () => void;
  }

  const { documents, label = 'Sum', onlacking }: Props = $props();

  const sums = $derived(sumTotals(documents));
  const without = $derived(documents.length - sums.reduce((all, sum) => all + sum.count, 0));
  const doubtful = $derived(documents.filter(({ doubts }) => doubts.includes('total')).length);
</script>

<!-- A sum is only as good as its totals, so it says which it lacks and which it doubts. -->
{#if sums.length > 0}
  <p class="row" role="status" aria-label="Sum of the totals">
    {#if without > 0}<button type="button" class="hint truncate" disabled={!onlacking} onclick={onlacking}>
        {without.toLocaleString('en')} without a total
      </button>{/if}
    {#if doubtful > 0}<span class="hint truncate doubt">{count(doubtful, 'total')} to check</span>{/if}
    <span class="muted truncate">{label}</span>
    {#each sums as { total, currency, count: documentCount } (currency)}
      <strong title="The sum of {count(documentCount, 'total')}">{money(total, currency)}</strong>
    {/each}
  </p>
{/if}

<style>
  p {
    gap: var(--space-3);
    min-width: 0;
    overflow-x: auto;
    scrollbar-width: none;
  }

  strong {
    font-weight: 600;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
    user-select: text;
  }

  button {
    outline-offset: -2px;
  }

  button:enabled:hover {
    text-decoration: underline;
  }

  .doubt {
    color: var(--warning);
  }
</style>
