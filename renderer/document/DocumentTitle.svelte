<script lang="ts">
  import Sparkles from '@lucide/svelte/icons/sparkles';
  import type { DocumentSummary } from '#shared/library';
  import { api } from '../app/api';
  import { library } from '../app/library.svelte';
  import Button from '../ui/Button.svelte';
  import { provideCommands } from '../ui/commands.svelte';
  import { loaded } from '../ui/loaded.svelte';

  const { document }: { document: DocumentSummary } = $props();
  const { id, title } = $derived(document);
  const suggestion = loaded(
    () => ({ id, version: library.version }),
    (input) => api.suggestTitle(input.id),
  );
  let draft = $derived(title);
  let field: HTMLInputElement;

  provideCommands(() => ({ rename: () => [field.focus(), field.select()] }));

  function rename(wanted: string): void {
    draft = wanted.trim() || title;
    if (draft !== title) void api.renameDocument({ id, title: draft });
  }

  function keydown({ key }: KeyboardEvent): void {
    if (key === 'Escape') draft = title;
    if (key === 'Escape' || key === 'Enter') field.blur();
  }
</script>

<h1 class="unseen">{title}</h1>
<div class="grow row">
  <input
    aria-label="Title"
    title="Rename"
    maxlength="500"
    bind:this={field}
    bind:value={draft}
    onchange={() => rename(draft)}
    onkeydown={keydown}
  />
  {#if suggestion.value}
    {@const suggested = suggestion.value}
    <Button variant="quiet" icon={Sparkles} label="Rename to “{suggested}”" onclick={() => rename(suggested)} />
  {/if}
</div>

<style>
  input {
    min-width: 80px;
    margin-left: calc(-1 * var(--space-2));
    border-color: transparent;
    background: none;
    font-size: var(--text-title);
    font-weight: 600;
    text-overflow: ellipsis;
    field-sizing: content;
  }

  input:is(:hover, :focus) {
    border-color: var(--line-strong);
    background: var(--surface);
  }
</style>
