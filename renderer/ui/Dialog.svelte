<script lang="ts">
  import { Dialog } from 'bits-ui';
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    description?: string;
    /** In pixels. */
    width?: number;
    /** Escape, or a click outside. */
    onclose: () => void;
    /** Enter, or a button of type "submit". */
    onsubmit?: () => void;
    children?: Snippet;
    actions: Snippet;
  }

  const { title, description, width = 440, onclose, onsubmit = onclose, children, actions }: Props = $props();
  let form = $state<HTMLFormElement>();

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    onsubmit();
  }

  /** Starts where Enter does the expected thing, unless a control asks for the focus. */
  function focusFirst(event: Event): void {
    const first =
      form?.querySelector<HTMLElement>('[data-autofocus]') ?? form?.querySelector<HTMLElement>('[type=submit]:enabled');
    if (!first) return;
    event.preventDefault();
    requestAnimationFrame(() => first.focus());
  }
</script>

<Dialog.Root bind:open={() => true, onclose}>
  <Dialog.Portal>
    <div class="scrim">
      <Dialog.Content preventScroll={false} onOpenAutoFocus={focusFirst}>
        {#snippet child({ props })}
          <div {...props} class="dialog" style:width="{width}px">
            <form bind:this={form} onsubmit={submit}>
              <div class="heading">
                <Dialog.Title level={2} class="dialog-title">{title}</Dialog.Title>
                {#if description}<Dialog.Description class="muted">{description}</Dialog.Description>{/if}
              </div>
              {#if children}<div class="body stack">{@render children()}</div>{/if}
              <div class="actions row">{@render actions()}</div>
            </form>
          </div>
        {/snippet}
      </Dialog.Content>
    </div>
  </Dialog.Portal>
</Dialog.Root>

<style>
  .scrim {
    position: fixed;
    inset: 0;
    z-index: 10;
    display: grid;
    place-items: center;
    background: var(--scrim);
  }

  .dialog {
    max-width: calc(100vw - 2 * var(--space-5));
    border-radius: var(--radius-large);
    outline: none;
    background: var(--surface);
    box-shadow: var(--shadow-float);
  }

  form {
    display: flex;
    flex-direction: column;
    max-height: calc(100vh - 2 * var(--space-5));
  }

  .heading {
    display: grid;
    gap: var(--space-1);
    padding: 20px var(--space-5) var(--space-3);
    overflow-wrap: anywhere;
  }

  .heading :global(.dialog-title) {
    font-size: 17px;
    font-weight: 600;
  }

  .body {
    padding: var(--space-1) var(--space-5);
    overflow-y: auto;
  }

  .actions {
    justify-content: flex-end;
    padding: var(--space-4) var(--space-5) 20px;
  }
</style>
