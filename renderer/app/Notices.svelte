<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import Button from '../ui/Button.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import { activity } from './activity.svelte';
  import { api } from './api';
  import { toasts } from './toasts.svelte';

  const toast = $derived(toasts.current);

  function act(run: () => unknown): void {
    toasts.dismiss();
    run();
  }
</script>

<section aria-label="Progress and messages">
  {#each activity.current.tasks as { id, label, done, total } (id)}
    <div class="card task row">
      <span>{label}…</span>
      <ProgressBar {label} {done} {total} />
      <Button variant="quiet" onclick={() => api.cancelTask(id)}>Cancel</Button>
    </div>
  {/each}
  <div role="status">
    {#if toast}
      {@const { action } = toast}
      <div class="card row">
        <p class={{ error: toast.isError }}>{toast.text}</p>
        {#if action}<Button onclick={() => act(action.run)}>{action.label}</Button>{/if}
        <Button variant="quiet" icon={X} label="Dismiss" onclick={() => toasts.dismiss()} />
      </div>
    {/if}
  </div>
</section>

<style>
  section {
    position: absolute;
    inset: auto var(--space-5) var(--space-4);
    z-index: 5;
    display: grid;
    justify-items: center;
    gap: var(--space-2);
    pointer-events: none;
  }

  /* A footer's figures must stay in view. */
  :global(main:has(> footer)) section {
    bottom: 56px;
  }

  .card {
    --control-height: 28px;
    gap: var(--space-3);
    max-width: 620px;
    padding: var(--space-2) var(--space-2) var(--space-2) var(--space-4);
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow-float);
    overflow-wrap: anywhere;
    pointer-events: auto;
  }

  /* Work that is over in a moment should not flash a bar. */
  .task {
    animation: wait 300ms step-end;
  }

  @keyframes wait {
    from {
      visibility: hidden;
    }
  }
</style>
